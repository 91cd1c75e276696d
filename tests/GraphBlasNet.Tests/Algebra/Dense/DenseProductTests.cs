using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Tests;

public class DenseProductTests
{
    [Theory, BothEngines(512), BothEngines(256), BothEngines(128)]
    public void Gemm_honours_strides_transposes_and_factors(EngineKind engine, int bits) => Seeded.Check(engine, 20, random =>
    {
        using var width = VectorWidth.Use(bits);
        var m = Size(random, 20);
        var n = Size(random, 80);
        var k = Size(random, 400);
        var flipA = random.Next(2) == 0;
        var flipB = random.Next(2) == 0;
        var alpha = random.Next(-2, 3);
        var beta = random.Next(-1, 3);
        var aStride = (flipA ? m : k) + random.Next(2);
        var bStride = (flipB ? k : n) + random.Next(2);
        var cStride = n + random.Next(3);
        double[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(-9, 10))];
        var a = Values((flipA ? k : m) * aStride);
        var b = Values((flipB ? n : k) * bStride);
        var c = Values(m * cStride);
        var expected = c.Select((old, cell) => Math.DivRem(cell, cStride) is var (i, j) && j < n
            ? beta * old + alpha * Enumerable.Range(0, k).Sum(p =>
                a[flipA ? p * aStride + i : i * aStride + p] * b[flipB ? j * bStride + p : p * bStride + j])
            : old).ToArray();
        DenseProducts.Gemm(m, n, k, alpha, a, aStride, b, bStride, beta, c, cStride, flipA, flipB);
        Assert.Equal(expected, c);
    });

    [Theory, BothEngines(512), BothEngines(256), BothEngines(128)]
    public void Every_semiring_agrees_with_three_loops(EngineKind engine, int bits) => Seeded.Check(engine, 3, random =>
    {
        using var width = VectorWidth.Use(bits);
        AssertProducts(random, value => (double)value);
        AssertProducts(random, value => (float)value);
        AssertProducts(random, value => value);
        AssertProducts(random, value => value > 6);
    });

    [Theory, BothEngines(6200, 3), BothEngines(3, 6200)]
    public void A_side_longer_than_one_packing_is_covered(EngineKind engine, int m, int n)
    {
        using var scope = Engine.Use(engine);
        var column = DenseMatrix<double>.FromValues(m, 1, [.. Enumerable.Range(0, m).Select(i => (double)i * n)]);
        var row = DenseMatrix<double>.FromValues(1, n, [.. Enumerable.Range(0, n).Select(j => (double)j)]);
        Assert.Equal(
            Enumerable.Range(0, m * n).Select(cell => (double)cell), column.Multiply(row, Semiring<double>.MinPlus).Cells);
    }

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void An_absent_cell_beats_the_opposite_infinity(int bits)
    {
        using var width = VectorWidth.Use(bits);
        var row = DenseMatrix<double>.FromValues(1, 3, [1, double.PositiveInfinity, 7]);
        var column = DenseMatrix<double>.FromValues(3, 1, [2, double.NegativeInfinity, 7]);
        Assert.Equal(3, row.Multiply(column, Semiring<double>.MinPlus)[0, 0]);
        Assert.Equal(14, row.Multiply(column, Semiring<double>.MaxPlus)[0, 0]);
    }

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public unsafe void Fused_and_plain_sums_give_the_same_bits(int bits)
    {
        const int N = 45;
        using var width = VectorWidth.Use(bits);
        var random = new Random(bits);
        double[] cells = [.. Enumerable.Range(0, N * N).Select(_ => random.NextDouble() - 0.5)];
        double[] sums = new double[4 * N * N];
        fixed (double* a = cells, c = sums)
        {
            var operand = new Block<double>(a, N, N, N);
            new TiledProduct<double, VectorMinPlus<double>>(operand, operand, new(c, N, N, N)).Run();
            new TiledProduct<double, VectorMaxPlus<double>>(operand, operand, new(c + N * N, N, N, N)).Run();
            new TiledProduct<double, FusedMinPlus<double>>(operand, operand, new(c + 2 * N * N, N, N, N)).Run();
            new TiledProduct<double, FusedMaxPlus<double>>(operand, operand, new(c + 3 * N * N, N, N, N)).Run();
        }

        Assert.DoesNotContain(0, sums);
        Assert.Equal(sums[..(2 * N * N)], sums[(2 * N * N)..]);
    }

    [Theory, BothEngines(1L << 20), BothEngines(1L << 28)]
    public void Large_integer_products_are_exact_on_either_side_of_the_range_of_doubles(EngineKind engine, long size)
    {
        using var scope = Engine.Use(engine);
        var matrix = new DenseMatrix<long>(21, 21, size + 1);
        Assert.All(
            matrix.Multiply(matrix, Semiring<long>.PlusTimes).Cells, cell => Assert.Equal(21 * (size + 1) * (size + 1), cell));
        matrix.Row(3).Fill(long.MaxValue);
        var sums = matrix.Multiply(matrix, Semiring<long>.MinPlus);
        Assert.Equal((2 * size + 2, long.MaxValue), (sums[2, 5], sums[3, 5]));
    }

    [Theory, BothEngines]
    public void Powers_are_repeated_products_and_integers_never_wrap(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var fibonacci = DenseMatrix<long>.FromValues(2, 2, [1, 1, 1, 0]);
        Assert.Equal([1, 0, 0, 1], fibonacci.Power(0, Semiring<long>.PlusTimes).Cells);
        Assert.NotSame(fibonacci.Cells, fibonacci.Power(1, Semiring<long>.PlusTimes).Cells);
        Assert.Equal(7_540_113_804_746_346_429, fibonacci.Power(91, Semiring<long>.PlusTimes)[0, 0]);
        Assert.Throws<OverflowException>(() => fibonacci.Power(92, Semiring<long>.PlusTimes));
        Assert.Equal([0, long.MaxValue, long.MaxValue, 0], fibonacci.Power(0, Semiring<long>.MinPlus).Cells);
    }

    [Fact]
    public void Copies_keep_every_cell_and_bad_shapes_are_named()
    {
        var matrix = DenseMatrix<int>.FromValues(2, 3, [1, 0, 2, 0, 0, 3]);
        using var sparse = matrix.ToSparse();
        Assert.Equal([1, 0, 0, 0, 2, 3], matrix.Transpose().Cells);
        Assert.Equal([1, -1, 2, -1, -1, 3], DenseMatrix<int>.FromSparse(sparse, absent: -1).Cells);
        Assert.Contains(
            "2 by 3", Assert.Throws<ArgumentException>(() => matrix.Multiply(matrix, Semiring<int>.PlusTimes)).Message);
        Assert.Contains(
            "8 TB", Assert.Throws<LimitExceededException>(() => new DenseMatrix<double>(1_000_000, 1_000_000)).Message);
    }

    private static int Size(Random random, int most) => random.Next(4) == 0 ? random.Next(3) : random.Next(most);

    private static void AssertProducts<T>(Random random, Func<int, T> convert)
        where T : unmanaged
    {
        Semiring<T>[] semirings =
        [
            Semiring<T>.PlusTimes, Semiring<T>.MinPlus, Semiring<T>.MaxPlus, Semiring<T>.MaxTimes, Semiring<T>.MaxMin,
            Semiring<T>.MinMax,
            Semiring<T>.OrAnd, Semiring<T>.AnyPair,
        ];
        foreach (var semiring in semirings)
        {
            var m = Size(random, 14);
            var n = Size(random, 80);
            var depth = Size(random, 40);
            var zero = semiring.Add.Identity;
            var absent = random.GetItems([0, 0.5, 0.95], 1)[0];
            DenseMatrix<T> Random(int rows, int columns) => DenseMatrix<T>.FromValues(rows, columns,
                [.. Enumerable.Range(0, rows * columns)
                    .Select(_ => random.NextDouble() < absent ? zero : convert(random.Next(-9, 10)))]);
            var left = Random(m, depth);
            var right = Random(depth, n);
            var expected = from i in Enumerable.Range(0, m)
                           from j in Enumerable.Range(0, n)
                           select Enumerable.Range(0, depth).Where(k => !left[i, k].Equals(zero) && !right[k, j].Equals(zero))
                               .Select(k => semiring.Multiply.Invoke(left[i, k], right[k, j])).DefaultIfEmpty(zero)
                               .Aggregate(semiring.Add.Op.Invoke);
            Assert.Equal(expected.ToArray(), left.Multiply(right, semiring).Cells);
        }
    }
}
