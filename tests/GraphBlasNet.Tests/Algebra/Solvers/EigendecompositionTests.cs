using System.Numerics;

namespace GraphBlasNet.Tests;

public class EigendecompositionTests
{
    [Theory, BothEngines]
    public void Each_pair_satisfies_its_equation(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 12, minWeight: -4), 300, small =>
    {
        using var graph = small.Build();
        var eigen = Eigendecomposition.Of(graph.Weights);
        Assert.True(small.IsDirected || (eigen.IsSymmetric && eigen.IsDiagonalizable && eigen.ConditionNumber < 1 + 1e-9));
        Assert.Equal(small.Edges.Where(edge => edge.From == edge.To).Sum(edge => edge.Weight),
            eigen.Eigenvalues.Sum(value => value.Real), 1e-9);
        for (var i = 0; i < small.NodeCount && eigen.IsDiagonalizable; i++)
        {
            var vector = eigen.Eigenvector(i);
            var residual = Array.ConvertAll(vector, value => -eigen.Eigenvalues[i] * value);
            foreach (var (from, to, weight) in small.Edges)
                residual[from] += weight * vector[to];
            Assert.Equal(1, vector.Sum(value => value.Magnitude * value.Magnitude), 1e-12);
            Assert.InRange(residual.Max(Complex.Abs), 0, 1e-8);
        }
    });

    [Theory, BothEngines]
    public void A_trusted_row_of_whole_numbers_is_exact(EngineKind engine)
    {
        var trusted = 0;
        var doubted = 0;
        Seeded.Check(engine, SmallGraph.Any(maxNodes: 14, minWeight: -2, maxWeight: 3), 300, small =>
        {
            using var graph = small.Build();
            var eigen = Eigendecomposition.Of(graph.Weights);
            var exact = new BigInteger[small.NodeCount];
            exact[0] = 1;
            for (var exponent = 0; exponent < 60; exponent++)
            {
                if (eigen.TryPowerRow(0, exponent, out var row, out _, out _))
                    Assert.Equal(exact, row.Select(value => new BigInteger(value)));
                _ = row is null ? doubted++ : trusted++;
                var next = new BigInteger[exact.Length];
                foreach (var (from, to, weight) in small.Edges)
                    next[to] += exact[from] * (int)weight;
                exact = next;
            }
        });
        Assert.True(trusted > 3000 && doubted > 3000, $"{trusted} trusted, {doubted} doubted");
    }

    [Theory, BothEngines]
    public void A_cycle_has_complex_eigenvalues_and_any_power(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var eigen = Eigendecomposition.Of(DenseMatrix<double>.FromValues(3, 3, [0, 1, 0, 0, 0, 1, 1, 0, 0]));
        Assert.Equal(Math.Sqrt(0.75), eigen.Eigenvalues[1].Imaginary, 1e-14);
        var near = eigen.Power(1_000_000);
        var far = eigen.Power(long.MaxValue);
        Assert.Null(near.FallbackReason);
        Assert.Contains("rounding", far.FallbackReason, StringComparison.Ordinal);
        Assert.All([near, far], power => Assert.Equal([0, 1, 0, 0, 0, 1, 1, 0, 0], power.Matrix.Values.ToArray()));
    }

    [Theory, BothEngines]
    public void Doubts_are_named_and_the_matrix_is_multiplied_out(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var shear = Eigendecomposition.Of(DenseMatrix<double>.FromValues(2, 2, [1, 1, 0, 1]));
        Assert.False(shear.IsDiagonalizable);
        Assert.Contains("not diagonalisable", shear.Power(9).FallbackReason, StringComparison.Ordinal);
        Assert.Equal([1, 9, 0, 1], shear.Power(9).Matrix.Values.ToArray());

        var fibonacci = Eigendecomposition.Of(DenseMatrix<double>.FromValues(2, 2, [1, 1, 1, 0]));
        Assert.Equal((102_334_155, null), (fibonacci.Power(40).Matrix[0, 1], fibonacci.Power(40).FallbackReason));
        Assert.Equal(2_111_485_077_978_050, fibonacci.Power(75).Matrix[0, 1]);
        Assert.Contains("2^53", fibonacci.Power(100).FallbackReason, StringComparison.Ordinal);
        Assert.Throws<OverflowException>(() => fibonacci.Power(2000));
    }

    [Theory, BothEngines]
    public void Powers_of_a_large_stochastic_matrix_agree_with_squaring(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var random = new Random(1);
        var matrix = DenseMatrix<double>.FromValues(
            120, 120, [.. Enumerable.Range(0, 120 * 120).Select(_ => random.NextDouble() / 60)]);
        var power = Eigendecomposition.Of(matrix).Power(5);
        var expected = matrix.Power(5, Semiring<double>.PlusTimes);
        Assert.Null(power.FallbackReason);
        Assert.All(
            expected.Values.ToArray().Zip(power.Matrix.Values.ToArray()), pair => Assert.Equal(pair.First, pair.Second, 1e-12));
    }

    [Theory, BothEngines]
    public void A_positive_definite_matrix_is_inverted_and_another_refused(EngineKind engine) => Seeded.Check(engine, 6, random =>
    {
        var n = random.Next(1, 400);
        var factor = DenseMatrix<double>.FromValues(
            n, 2 * n, [.. Enumerable.Range(0, 2 * n * n).Select(_ => random.NextDouble() - 0.5)]);
        var matrix = factor.Multiply(factor.Transpose(), Semiring<double>.PlusTimes);
        var inverse = matrix.Copy();
        Assert.True(DenseFactorizations.TryInvertPositiveDefinite(inverse, RunOptions.None));
        var product = matrix.Multiply(inverse, Semiring<double>.PlusTimes).Values.ToArray();
        Assert.InRange(product.Select((value, cell) => Math.Abs(value - (cell % (n + 1) == 0 ? 1 : 0))).Max(), 0, 1e-11);
        matrix[n - 1, n - 1] = -1;
        Assert.False(DenseFactorizations.TryInvertPositiveDefinite(matrix, RunOptions.None));
    });

    [Theory, BothEngines]
    public void Bad_matrices_are_refused_and_an_empty_one_is_not(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        Assert.Throws<ArgumentException>(() => Eigendecomposition.Of(new DenseMatrix<double>(2, 3)));
        Assert.Throws<ArgumentException>(() => Eigendecomposition.Of(new DenseMatrix<double>(2, 2, double.NaN)));
        Assert.Throws<OperationCanceledException>(
            () => Eigendecomposition.Of(new DenseMatrix<double>(2, 2), new() { CancellationToken = new(true) }));
        Assert.Equal(0, Eigendecomposition.Of(new DenseMatrix<double>(0, 0)).Power(3).Matrix.RowCount);
    }
}
