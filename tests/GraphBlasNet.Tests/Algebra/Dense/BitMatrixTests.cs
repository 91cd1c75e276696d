using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Tests;

public class BitMatrixTests
{
    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void Both_product_kernels_agree_with_the_definition(int bits) => Seeded.Check(EngineKind.Managed, 15, random =>
    {
        using var width = VectorWidth.Use(bits);
        var m = Size(random, 300);
        var depth = Size(random, 600);
        var n = Size(random, 1100);
        var chance = random.GetItems([0.003, 0.2, 0.9], 1)[0];
        AssertProduct(Random(random, m, depth, chance), Random(random, depth, n, 1 / (chance * depth + 1)));
    });

    [Fact]
    public void Tall_and_wide_products_cross_every_band()
    {
        var random = new Random(1);
        AssertProduct(Random(random, 4200, 70, 0.1), Random(random, 70, 65, 0.1));
        AssertProduct(Random(random, 9, 530, 0.02), Random(random, 530, 8300, 0.05));
    }

    [Fact]
    public void The_transpose_and_the_sparse_form_keep_every_cell() => Seeded.Check(EngineKind.Managed, 10, random =>
    {
        var matrix = Random(random, Size(random, 700), Size(random, 700), 0.03);
        using var sparse = matrix.ToSparse();
        Assert.Equal(Cells(matrix), sparse.Select(entry => ((int)entry.Row, (int)entry.Column)));
        Assert.Equal(Cells(matrix).Select(cell => (cell.Column, cell.Row)).Order(), Cells(matrix.Transpose()));
        Assert.Equal(Cells(matrix), Cells(BitMatrix.FromSparse(sparse)));
        Assert.Equal(Cells(matrix).Count, matrix.Transpose().CountTrue());
    });

    [Theory, InlineData(0), InlineData(1), InlineData(66), InlineData(1_000_000_007)]
    public void A_power_of_a_ring_turns_it(long exponent)
    {
        var ring = new BitMatrix(67, 67);
        for (var i = 0; i < 67; i++)
            ring[i, (i + 1) % 67] = true;
        Assert.Equal(Enumerable.Range(0, 67).Select(i => (i, (int)((i + exponent) % 67))), Cells(ring.Power(exponent)));
    }

    [Fact]
    public void Bad_shapes_and_sizes_are_named()
    {
        var matrix = new BitMatrix(2, 3);
        Assert.Contains("2 by 3", Assert.Throws<ArgumentException>(() => matrix.Multiply(matrix)).Message);
        Assert.Throws<ArgumentException>(() => matrix.Power(2));
        Assert.Throws<ArgumentOutOfRangeException>(() => matrix[0, 3] = true);
        Assert.Contains("12.5 TB", Assert.Throws<LimitExceededException>(() => new BitMatrix(10_000_000, 10_000_000)).Message);
    }

    private static int Size(Random random, int most) =>
        random.Next(6) == 0 ? random.GetItems([0, 1, 64, 128], 1)[0] : random.Next(most);

    private static BitMatrix Random(Random random, int rows, int columns, double chance)
    {
        var matrix = new BitMatrix(rows, columns);
        for (var cell = 0; cell < rows * columns; cell++)
            matrix[cell / columns, cell % columns] = random.NextDouble() < chance;
        return matrix;
    }

    private static List<(int Row, int Column)> Cells(BitMatrix matrix) =>
        [.. Enumerable.Range(0, matrix.RowCount)
            .SelectMany(i => Enumerable.Range(0, matrix.ColumnCount).Where(j => matrix[i, j]).Select(j => (i, j)))];

    private static void AssertProduct(BitMatrix left, BitMatrix right)
    {
        var expected = new BitMatrix(left.RowCount, right.ColumnCount);
        var links = Cells(right).ToLookup(cell => cell.Row, cell => cell.Column);
        foreach (var (i, k) in Cells(left))
        {
            foreach (var j in links[k])
                expected[i, j] = true;
        }

        Assert.True(expected.Words.SequenceEqual(left.Multiply(right).Words));
    }
}
