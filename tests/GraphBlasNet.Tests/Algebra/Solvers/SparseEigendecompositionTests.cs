namespace GraphBlasNet.Tests;

public class SparseEigendecompositionTests
{
    [Theory, BothEngines]
    public void Both_ends_agree_with_the_dense_decomposition(EngineKind engine) => Seeded.Check(engine, 20, random =>
    {
        // Copies of one block repeat every eigenvalue.
        var size = random.Next(1, 40);
        var copies = random.Next(1, 4);
        var dense = new DenseMatrix<double>(size * copies, size * copies);
        for (var entry = 0; entry < 2 * size; entry++)
        {
            var row = random.Next(size);
            var column = random.Next(size);
            var value = random.Next(-9, 10);
            for (var first = 0; first < dense.RowCount; first += size)
                dense[first + row, first + column] = dense[first + column, first + row] = value;
        }

        using var matrix = dense.ToSparse();
        var count = random.Next(1, Math.Min(dense.RowCount, 12) + 1);
        var falling = Eigendecomposition.Of(dense).Eigenvalues.Select(value => value.Real);
        var largest = SparseEigendecomposition.Largest(matrix, count);
        var smallest = SparseEigendecomposition.Smallest(matrix, count);
        AssertPairs(matrix, falling.Take(count), largest.Eigenvalues, largest.Eigenvector);
        AssertPairs(matrix, falling.Reverse().Take(count), smallest.Eigenvalues, smallest.Eigenvector);
    });

    [Theory, BothEngines(1.0), BothEngines(-1e200)]
    public void Crowded_eigenvalues_far_from_their_bound_are_found_by_shifts(EngineKind engine, double scale)
    {
        // The square of a path's adjacency, less 3 times that, has the eigenvalues c² - 3c for c = 2 cos(πk / (n + 1)).
        const int Count = 3000;
        using var scope = Engine.Use(engine);
        using var path = Graph.FromEdges(Enumerable.Range(1, Count - 1).Select(i => (i - 1, i)), new() { Undirected = true });
        using var matrix = path.Weights.Multiply(path.Weights, Semiring<double>.PlusTimes).ToMatrix();
        matrix[.., .., accumulate: Op<double>.Plus] = path.Weights.Apply(Op<double>.Times, -3);
        matrix[.., ..] = matrix.Apply(Op<double>.Times, scale);
        var expected = Enumerable.Range(1, Count).Select(k => 2 * Math.Cos(Math.PI * k / (Count + 1))).Select(c => 3 * c - c * c);
        var found = scale > 0 ? SparseEigendecomposition.Smallest(matrix, 3) : SparseEigendecomposition.Largest(matrix, 3);
        ExactChain.AssertClose(expected.OrderDescending().Take(3), found.Eigenvalues.Select(value => -value / scale), 1e-12);
    }

    [Fact]
    public void A_matrix_without_such_eigenvalues_is_refused()
    {
        using var lopsided = DenseMatrix<double>.FromValues(2, 2, [1, 2, 3, 4]).ToSparse();
        using var endless = DenseMatrix<double>.FromValues(1, 1, [double.NaN]).ToSparse();
        using var wide = new SparseMatrix<double>(2, 3);
        Assert.All([lopsided, endless, wide], matrix =>
            Assert.Throws<ArgumentException>(() => SparseEigendecomposition.Largest(matrix, 1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => SparseEigendecomposition.Smallest(lopsided, 3));
    }

    /// <summary>
    /// The values are those expected, and the vectors are orthonormal eigenvectors with their largest entry positive.
    /// </summary>
    internal static void AssertPairs(
        MatrixView<double> matrix, IEnumerable<double> expected, IReadOnlyList<double> values, Func<int, double[]> vectorAt)
    {
        Assert.Equal(expected, values, (want, got) => Math.Abs(want - got) < 1e-8);
        double[][] vectors = [.. values.Select((_, index) => vectorAt(index))];
        foreach (var (index, vector) in vectors.Index())
        {
            var residual = Array.ConvertAll(vector, entry => -values[index] * entry);
            foreach (var (row, column, value) in matrix)
                residual[row] += value * vector[column];
            Assert.InRange(residual.Max(Math.Abs), 0, 1e-7);
            Assert.True(vector.Max() >= -vector.Min());
            Assert.All(vectors, other => Assert.Equal(other == vector ? 1 : 0, other.Zip(vector, (a, b) => a * b).Sum(), 1e-9));
        }
    }
}
