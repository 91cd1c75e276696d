namespace GraphBlasNet.Tests;

/// <summary>
/// The C# kernels against GraphBLAS, on matrices large and uneven enough to take their searching, packing and threaded paths.
/// </summary>
public class MatrixKernelTests
{
    [Fact]
    public void Products_agree_under_every_mask() => Seeded.Check(EngineKind.Managed, 12, random =>
    {
        var height = random.Next(1, 200);
        var inner = random.Next(1, 3000);
        var width = random.GetItems([150, 5000, 300_000], 1)[0];
        using SparseMatrix<double> a = Uneven(random, height, inner);
        using SparseMatrix<double> b = Uneven(random, inner, width);
        using SparseMatrix<double> mask = Uneven(random, height, width);
        using SparseMatrix<double> rows = Uneven(random, 150, inner);
        using SparseMatrix<double> pairs = Uneven(random, height, 150, longRows: 1);
        foreach (var semiring in new[]
        {
            Semiring<double>.PlusTimes,
            Semiring<double>.PlusPair,
            Semiring<double>.MinPlus,
            Semiring<double>.AnyPair,
        })
        {
            AssertEnginesAgree(() => a.Multiply(b, semiring).ToMatrix());
            AssertEnginesAgree(() => new(height, width) { [mask.Structure] = a.Multiply(b, semiring) });
            AssertEnginesAgree(() => new(height, width) { [~mask.Structure] = a.Multiply(b, semiring) });
            AssertEnginesAgree(() => new(height, 150) { [pairs.Structure] = a.Multiply(rows.T, semiring) });
        }
    });

    [Fact]
    public void Slices_and_merges_agree() => Seeded.Check(EngineKind.Managed, 12, random =>
    {
        var height = random.Next(1, 400);
        var width = random.Next(1, 400);
        using SparseMatrix<double> a = Uneven(random, height, width);
        using SparseMatrix<double> b = Uneven(random, height, width);
        using SparseMatrix<double> small = Uneven(random, 3, 4);
        var offset = random.Next(-height, width);
        var view = random.Next(2) == 0 ? a : a.Ones<double>();
        Selector<double>[] selectors =
        [
            Selector<double>.LowerTriangle(offset), Selector<double>.UpperTriangle(offset),
            Selector<double>.Diagonal(offset), Selector<double>.OffDiagonal(offset),
        ];
        Assert.All(selectors, selector => AssertEnginesAgree(() => view.Select(selector).ToMatrix()));
        foreach (var (rows, columns) in Choices(random, height)
            .SelectMany(rows => Choices(random, width).Select(columns => (rows, columns))))
            AssertEnginesAgree(() => view.Extract(rows, columns).ToMatrix());
        AssertEnginesAgree(() => view.Intersect(b, Op<double>.Minus).ToMatrix());
        AssertEnginesAgree(() => view.Union(b, Op<double>.Minus).ToMatrix());
        AssertEnginesAgree(() => new(height, width) { [~b.Structure] = view });
        AssertEnginesAgree(() => view.Kronecker(small, Op<double>.Minus).ToMatrix());
    });

    [Fact]
    public void Long_rows_are_sorted_after_a_shuffle_of_very_many_columns()
    {
        var random = new Random(1);
        int[] columns = [.. Enumerable.Range(0, 10_000_000)];
        random.Shuffle(columns.AsSpan(0, 5000));
        using var wide = SparseMatrix<int>.FromCsr(
            columns.Length, [0, 140, 5000], [.. Enumerable.Range(0, 5000)], [.. Enumerable.Range(0, 5000)]);
        using var scope = Engine.Use(EngineKind.Managed);
        using var shuffled = wide.Extract(.., Indices.Of(columns)).ToMatrix();
        Assert.Equal(columns.Take(5000).Select((old, column) => (old < 140 ? 0L : 1L, (long)column, old)).Order(), shuffled);
    }

    private static Indices[] Choices(Random random, int length)
    {
        int[] all = [.. Enumerable.Range(0, length)];
        random.Shuffle(all);
        return [Range.All, random.Next(length / 2)..random.Next(length / 2, length), Indices.Of(all),
            Indices.Of(all.AsSpan(length / 4)),
            Indices.Of([.. all.Skip(length / 2).Order().Select(index => (long)index)]), Indices.Of(random.GetItems(all, length))];
    }

    /// <summary>Mostly short rows and a few long ones, with columns crowded towards the first.</summary>
    private static SparseMatrix<double> Uneven(Random random, int height, int width, int longRows = 12)
    {
        var entries = (from row in Enumerable.Range(0, height)
                       from _ in Enumerable.Range(0, random.Next(longRows) == 0 ? random.Next(300) : random.Next(4))
                       select (Row: (long)row, Column: (long)(width * Math.Pow(random.NextDouble(), 3)),
                           Value: (double)random.Next(-4, 5))).ToArray();
        return SparseMatrix<double>.FromTuples(
            height, width, [.. entries.Select(e => e.Row)], [.. entries.Select(e => e.Column)], [.. entries.Select(e => e.Value)],
            Op<double>.First);
    }

    private static void AssertEnginesAgree(Func<SparseMatrix<double>> compute)
    {
        using var actual = compute();
        using var scope = Engine.Use(EngineKind.Native);
        using var expected = compute();
        Assert.True(
            expected.SequenceEqual(actual), $"{expected.EntryCount} entries in GraphBLAS and {actual.EntryCount} in C# differ.");
    }
}
