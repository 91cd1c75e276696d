namespace GraphBlasNet.Tests;

internal static class ProductChecks
{
    public static void Run(MpiWorld world)
    {
        Semiring<double>[] semirings =
        [
            Semiring<double>.PlusTimes, Semiring<double>.MinPlus, Semiring<double>.MaxPlus,
                Semiring<double>.MaxTimes, Semiring<double>.MaxMin,
            Semiring<double>.OrAnd, Semiring<double>.AnyPair, Semiring<double>.PlusPair,
                Semiring<double>.MinFirst, Semiring<double>.PlusSecond,
        ];
        for (var seed = 0; seed < 2 * semirings.Length; seed++)
        {
            using var engine = Engine.Use(seed % 2 == 0 ? EngineKind.Managed : EngineKind.Native);
            ProductsEqualLocalOnes(world, new Random(seed), semirings[seed / 2]);
        }

        TheCheaperMethodIsChosen(world);
    }

    private static void ProductsEqualLocalOnes(MpiWorld world, Random random, Semiring<double> semiring)
    {
        // Some have fewer rows than there are ranks, and some have their entries spread over vast dimensions.
        var sizes = random.GetItems([1, 2, 9, 30], 3);
        var spread = random.Next(4) == 0 ? 1L << 40 : 1;
        var (left, a) = Draw(sizes[0], sizes[1]);
        var (right, b) = Draw(sizes[1], sizes[2]);
        using var product = a.Multiply(b, semiring).ToMatrix();
        foreach (var method in Enum.GetValues<ProductMethod>())
        {
            using var shared = left.Multiply(right, semiring, new() { Method = method });
            Assert.Equal(product.EntryCount, shared.EntryCount);
            Assert.Equal(world.Rank == 0 ? product.ToArray() : [], shared.StreamEntries().ToArray());
        }

        using var x = b.T.Row(0).ToVector();
        using var expected = a.Multiply(x, semiring).ToVector();
        using var striped = DistributedVector<double>.FromEntries(
            world, x.Length, x.Where((_, i) => i % world.Size == world.Rank));
        using var stripedProduct = left.Multiply(striped, semiring);
        using SparseVector<double> fromWhole = left.Multiply(x, semiring);
        using SparseVector<double> fromStripes = stripedProduct.Gather();
        Assert.Equal(expected.AsEnumerable(), fromWhole);
        Assert.Equal(expected.AsEnumerable(), fromStripes);
        Array.ForEach<IDisposable>([left, right, a, b], owned => owned.Dispose());

        (DistributedMatrix<double>, SparseMatrix<double>) Draw(int rows, int columns)
        {
            (long Row, long Column, double Value)[] entries =
                [.. Enumerable.Range(0, random.Next(rows * columns + 2))
                    .Select(_ => (random.Next(rows) * spread, random.Next(columns) * spread, random.Next(-3, 9)))];
            return (
                DistributedMatrix<double>.FromEntries(world, rows * spread, columns * spread,
                    entries.Where((_, i) => i % world.Size == world.Rank), Op<double>.Plus),
                SparseMatrix<double>.FromTuples(
                    rows * spread, columns * spread, [.. entries.Select(e => e.Row)],
                        [.. entries.Select(e => e.Column)], [.. entries.Select(e => e.Value)], Op<double>.Plus));
        }
    }

    private static void TheCheaperMethodIsChosen(MpiWorld world)
    {
        // Tall times wide has a large result from small factors. Wide times tall has the reverse.
        Assert.Equal("One pass", MethodFor(60, 4, 60));
        Assert.Equal(world.Size > 1 ? "Two passes" : "One pass", MethodFor(4, 200, 20));

        string MethodFor(int rows, int inner, int columns)
        {
            using DistributedMatrix<double> left = Full(rows, inner);
            using DistributedMatrix<double> right = Full(inner, columns);
            var heard = new LastStage();
            left.Multiply(right, Semiring<double>.PlusTimes, new() { Progress = heard }).Dispose();
            return heard.Stage;
        }

        DistributedMatrix<double> Full(int rows, int columns) => DistributedMatrix<double>.FromEntries(
            world, rows, columns,
                Enumerable.Range(0, world.Rank == 0 ? rows * columns : 0)
                    .Select(cell => ((long)cell / columns, (long)cell % columns, 1.0)));
    }

    private sealed class LastStage : IProgress<ProgressReport>
    {
        public string Stage { get; private set; }

        public void Report(ProgressReport value) => Stage = value.Stage;
    }
}
