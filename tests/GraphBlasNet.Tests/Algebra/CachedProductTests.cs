namespace GraphBlasNet.Tests;

public class CachedProductTests
{
    [Theory]
    [InlineData(5000, false)]
    [InlineData(70_000, true)]
    public void A_large_product_with_gaps_has_exactly_the_entries_that_have_a_term(int size, bool isTransposed)
    {
        using var scope = Engine.Use(EngineKind.Managed);
        var random = new Random(1);
        long[] rows = [.. Enumerable.Range(0, 8 * size).Select(_ => random.Next(size) / 8 * 8L + random.Next(7))];
        long[] columns = [.. rows.Select(_ => random.Next(size) / 8 * 8L + random.Next(1, 8))];
        using var matrix = SparseMatrix<double>.FromTuples(size, size, rows, columns, [1], Op<double>.First);
        var view = isTransposed ? matrix.T : matrix;
        using var vector = new SparseVector<double>(size) { [..] = double.NaN };
        vector[..] = vector.Intersect(view.ReduceRows(Monoid<double>.Plus).ToVector(), Op<double>.Second);
        var expected = view.GroupBy(entry => entry.Column, entry => vector[entry.Row])
            .Select(terms => (Index: terms.Key, Sum: terms.Sum())).Order().ToArray();

        vector[..] = vector.Multiply(view, Semiring<double>.PlusTimes);

        Assert.True(expected.SequenceEqual(vector));
        Assert.Equal(expected.Sum(entry => entry.Sum), vector.Reduce(Monoid<double>.Plus));
        vector[.., accumulate: Op<double>.Minus] = 2;
        Assert.Equal(expected.Sum(entry => entry.Sum - 2) + 2 * (size - expected.Length), vector.Reduce(Monoid<double>.Plus));
    }
}
