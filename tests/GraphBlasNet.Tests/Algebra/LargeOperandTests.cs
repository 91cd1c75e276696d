namespace GraphBlasNet.Tests;

/// <summary>Operands big enough for threads, vector lanes and each of the product kernels.</summary>
public class LargeOperandTests
{
    private static readonly (long[] Rows, long[] Columns, double[] Values) Entries = MakeEntries();

    private const int Size = 20_011;

    [Theory, BothEngines]
    public void A_short_row_takes_nothing_from_its_neighbours(EngineKind engine) => Seeded.Check(engine, 3, random =>
    {
        int Length(int row) => row == 100 ? 2_000 : random.Next(7);
        var entries = Enumerable.Range(0, Size)
            .SelectMany(row => Enumerable.Range(random.Next(Size - 2_000), Length(row)).Select(column => (row, column)))
            .Select(place => (Row: (long)place.row, Column: (long)place.column, Value: (double)random.Next(1, 9))).ToArray();
        double[] input = [.. Enumerable.Range(0, Size).Select(place => place % 50 == 0 ? double.PositiveInfinity : place)];
        var expected = new double[Size];
        foreach (var (row, column, value) in entries)
            expected[row] += value * input[column];

        using var matrix = SparseMatrix<double>.FromTuples(Size, Size, [.. entries.Select(entry => entry.Row)],
            [.. entries.Select(entry => entry.Column)], [.. entries.Select(entry => entry.Value)]);
        using var vector = SparseVector<double>.FromDense(input);
        using var product = matrix.Multiply(vector, Semiring<double>.PlusTimes).ToVector();
        Assert.Equal(expected, product.ToArray());
    });

    [Theory, BothEngines]
    public void Vector_products_match_a_loop_at_every_density(EngineKind engine)
    {
        using var weighted = SparseMatrix<double>.FromTuples(Size, Size, Entries.Rows, Entries.Columns, Entries.Values);
        Seeded.Check(engine, 60, random =>
        {
            using var dice = new Dice<double>(random);
            var (semiring, add, multiply) = dice.Semiring();
            var input = Sprinkle(random);
            var mask = Sprinkle(random);
            var isOnes = dice.Coin();
            var isTransposed = dice.Coin();
            var mode = dice.OneOf(WriteMode.All);
            var expected = new double?[Size];
            for (var k = 0; k < Entries.Rows.Length; k++)
            {
                var (from, to) = isTransposed ? (Entries.Columns[k], Entries.Rows[k]) : (Entries.Rows[k], Entries.Columns[k]);
                if (input[from] is { } x && (!mode.HasMask || mask[to].HasValue != mode.IsComplemented))
                    expected[to] = multiply(x, isOnes ? 1 : Entries.Values[k]) is var term && expected[to] is { } sum
                        ? add(sum, term)
                        : term;
            }

            var matrix = isOnes ? weighted.Ones<double>() : weighted;
            var result = dice.Own(new SparseVector<double>(Size));
            var allowed = Vector(dice, mask).Structure;
            result[!mode.HasMask ? default : mode.IsComplemented ? ~allowed : allowed] = Vector(dice, input)
                .Multiply(isTransposed ? matrix.T : matrix, semiring);
            AssertSame(expected, result);
        });
    }

    [Theory, BothEngines]
    public void Element_wise_operations_match_a_loop(EngineKind engine) => Seeded.Check(engine, 24, random =>
    {
        using var dice = new Dice<double>(random);
        var left = Sprinkle(random, 300_007);
        var right = Sprinkle(random, 300_007);
        var (op, combine) = dice.OneOf(dice.Op(), (Op<double>.Plus, (x, y) => x + y), (Op<double>.Divide, (x, y) => x / y));
        var u = Vector(dice, left);
        var v = Vector(dice, right);
        AssertSame([.. left.Zip(right, (x, y) => x is null || y is null ? null : (double?)combine(x.Value, y.Value))],
            dice.Own(u.Intersect(v, op).ToVector()));
        Assert.Equal(left.Zip(right, (x, y) => x * y).Sum(), u.Dot(v, Semiring<double>.PlusTimes));
        u[.., accumulate: op] = v;
        AssertSame([.. left.Zip(right, (x, y) => x is null || y is null ? x ?? y : combine(x.Value, y.Value))], u);
    });

    [Theory, BothEngines(1.0), BothEngines(4.0)]
    public void Accumulating_a_full_product_matches_a_loop_on_even_and_skewed_columns(EngineKind engine, double skew)
    {
        const int Height = 70_001;
        const int Width = 300_003;
        using var scope = Engine.Use(engine);
        var random = new Random(1);
        long[] Draw(int bound, double power) =>
            [.. Enumerable.Range(0, 1_000_000).Select(_ => (long)(bound * Math.Pow(random.NextDouble(), power)) * 7919 % bound)];
        using var links = SparseMatrix<double>.FromTuples(
            Height, Width, Draw(Height, 1), Draw(Width, skew), [1], Op<double>.First);
        double[] Values(int length) => [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(100))];
        var tall = Values(Height);
        var wide = Values(Width);
        using SparseVector<double> y = SparseVector<double>.FromDense(tall);
        using SparseVector<double> x = SparseVector<double>.FromDense(wide);
        y[.., accumulate: Op<double>.Plus] = links.Multiply(x, Semiring<double>.PlusTimes);
        x[.., accumulate: Op<double>.Plus] = y.Multiply(links, Semiring<double>.PlusFirst);
        foreach (var (row, column, _) in links)
            tall[row] += wide[column];
        foreach (var (row, column, _) in links)
            wide[column] += tall[row];
        Assert.True(y.ToArray().AsSpan().SequenceEqual(tall) && x.ToArray().AsSpan().SequenceEqual(wide));
    }

    [Theory, BothEngines]
    public void A_step_of_a_search_names_a_true_neighbour_of_each_node_reached(EngineKind engine)
    {
        using var links = SparseMatrix<double>.FromTuples(Size, Size, Entries.Rows, Entries.Columns, Entries.Values);
        Seeded.Check(engine, 12, random =>
        {
            using var dice = new Dice<double>(random);
            var frontier = Sprinkle(random);
            var parents = dice.Own(
                links.Multiply(dice.Own(Vector(dice, frontier).Positions().ToVector()), Semiring<double>.AnySecond).ToVector());
            Assert.Equal(
                Entries.Rows.Where((_, k) => frontier[Entries.Columns[k]].HasValue).Distinct().Count(), parents.EntryCount);
            Assert.All(parents, entry =>
                Assert.True(frontier[(int)entry.Value].HasValue && links.TryGetValue(entry.Index, (long)entry.Value, out _)));
        });
    }

    [Fact]
    public void The_engines_agree_on_matrix_operations()
    {
        using var a = SparseMatrix<double>.FromTuples(Size, Size, Entries.Rows, Entries.Columns, Entries.Values);
        using var top = a.Extract(..300, ..).ToMatrix();
        Action<SparseMatrix<double>>[] operations =
        [
            c => c[.., ..] = a.Union(a.T, Op<double>.Minus),
            c => c[a.Structure] = a.Multiply(a.T, Semiring<double>.PlusTimes),
            c => c[a.T.Structure] = a.Multiply(a, Semiring<double>.MinPlus),
            c => c[..300, .., ~a.Structure] = top.Multiply(a, Semiring<double>.PlusPair),
            c =>
                c[.., ..] = a.Extract(
                    Indices.Of(new SplitMix(1).Permutation(Size)), Indices.Of(new SplitMix(2).Permutation(Size))),
        ];
        foreach (var operation in operations)
        {
            var results = ((EngineKind[])[EngineKind.Native, EngineKind.Managed]).Select(engine =>
            {
                using var scope = Engine.Use(engine);
                using var c = new SparseMatrix<double>(Size, Size);
                operation(c);
                return c.ToArray();
            }).ToArray();
            Assert.NotEmpty(results[0]);
            Assert.True(results[0].AsSpan().SequenceEqual(results[1]));
        }
    }

    private static (long[], long[], double[]) MakeEntries()
    {
        var random = new Random(5);
        long Skewed() => (long)(Size * Math.Pow(random.NextDouble(), 2));
        var places = Enumerable.Range(0, 300_000).Select(_ => (Row: Skewed(), Column: Skewed())).Distinct().ToArray();
        return ([.. places.Select(place => place.Row)], [.. places.Select(place => place.Column)],
            [.. places.Select(_ => (double)random.Next(4))]);
    }

    private static double?[] Sprinkle(Random random, int length = Size)
    {
        var share = random.GetItems([0.001, 0.02, 0.4, 0.95, 1, 1], 1)[0];
        return [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() < share ? random.Next(1, 4) : (double?)null)];
    }

    private static SparseVector<double> Vector(Dice<double> dice, double?[] values)
    {
        var vector = dice.Own(SparseVector<double>.FromDense([.. values.Select(value => value ?? 0)]));
        vector[vector.NonZero, replace: true] = dice.Coin() ? vector : vector.Select(Selector<double>.Greater(0));
        return vector;
    }

    private static void AssertSame(double?[] expected, VectorView<double> actual) =>
        Assert.True(actual.ToArray(missing: double.NaN).AsSpan()
            .SequenceEqual([.. expected.Select(value => value ?? double.NaN)]));
}
