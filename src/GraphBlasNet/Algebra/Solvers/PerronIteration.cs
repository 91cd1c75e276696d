using System.Numerics.Tensors;

namespace GraphBlasNet.Algebra;

/// <summary>
/// The greatest eigenvalue of an irreducible matrix with no negative entry, symmetric or not, and its positive eigenvector under
/// a product. It is Arnoldi's method with thick restarts (Morgan, 1996), which keeps AV = VH + vbᵀ for an orthonormal basis V.
/// </summary>
internal sealed class PerronIteration(FullProduct product, double tolerance, int maxIterations, RunOptions options)
{
    private const int MostVectors = 20;
    private const int KeptVectors = 8;
    private const int StepsPerCheck = 4;

    // This much of every vector of the basis fits in a core's cache.
    private const int StripLength = 4096;

    private readonly int _length = product.Input.Length;
    private readonly double[][] _basis = new double[MostVectors + 1][];

    // The columns of H, each with its entry of b at the end.
    private readonly List<double[]> _columns = [];

    private int Size => _columns.Count;

    private int StripCount => (_length + StripLength - 1) / StripLength;

    public (double Value, double[] Vector) Run()
    {
        _basis[0] = FullVectors.Filled(_length, 1 / Math.Sqrt(_length));
        var residual = 1.0;
        for (var steps = 1; steps <= maxIterations; steps++)
        {
            options.Step("Finding the eigenvector", steps, residual: residual);
            var remainder = Extend() / Math.Abs(_columns[0][0]);

            // Only a fresh start measures its residual, where the later steps estimate theirs.
            if (Size == 1 && remainder <= tolerance)
                return (_columns[0][0], Array.ConvertAll(_basis[0], Math.Abs));
            var isExhausted = Size == _length || remainder <= tolerance;
            var mayBeDone = Size % StepsPerCheck == 0 && residual * residual < tolerance;
            if (Size < MostVectors && !mayBeDone && !isExhausted)
                continue;

            var (value, vectors) = LeadingRitzVectors();
            residual = Math.Abs(FullVectors.Dot(vectors[0], [.. _columns.Select(column => column[Size])]) / value);
            if (residual <= tolerance / 2 || isExhausted)
                StartAfresh(vectors[0]);
            else if (Size == MostVectors)
                Shrink(vectors);
        }

        throw new ConvergenceException("The eigenvector", maxIterations, residual, tolerance);
    }

    /// <summary>Adds the next product to the basis, and returns the length of what was new in it.</summary>
    private double Extend()
    {
        var count = Size + 1;
        var column = new double[MostVectors + 1];
        var next = _basis[count] ??= Buffers.New<double>(_length);
        _basis[count - 1].CopyTo(product.Input);
        product.Sums.Clear();
        product.Accumulate();
        product.Sums.CopyTo(next);

        // The last two vectors hold most of it. With those gone, one pass over all mostly leaves it orthogonal.
        var length = Project(next, Math.Max(count - 2, 0), count, column);
        double before;
        do
        {
            before = length;
            length = Project(next, 0, count, column);
        }
        while (length < before / 2);

        column[count] = length;
        _columns.Add(column);
        if (length > 0)
            TensorPrimitives.Multiply(next, 1 / length, next);
        return length;
    }

    /// <summary>Moves a vector's parts along some of the basis into a column, and returns the length that is left.</summary>
    private double Project(double[] vector, int first, int end, double[] column)
    {
        var shares = new double[StripCount, end];
        ForEachStrip((strip, range) =>
        {
            for (var index = first; index < end; index++)
                shares[strip, index] = FullVectors.Dot(_basis[index].AsSpan(range), vector.AsSpan(range));
        });

        var parts = new double[end];
        for (var index = first; index < end; index++)
        {
            for (var strip = 0; strip < StripCount; strip++)
                parts[index] += shares[strip, index];
            column[index] += parts[index];
        }

        var squares = new double[StripCount];
        ForEachStrip((strip, range) =>
        {
            for (var index = first; index < end; index++)
                FullVectors.AddScaled(vector.AsSpan(range), -parts[index], _basis[index].AsSpan(range));
            squares[strip] = TensorPrimitives.SumOfSquares<double>(vector.AsSpan(range));
        });
        return Math.Sqrt(squares.Sum());
    }

    /// <summary>H's rightmost eigenvalue, and an orthonormal basis for its leading eigenvectors with that one's first.</summary>
    private (double Value, List<double[]> Vectors) LeadingRitzVectors()
    {
        var projected = new DenseMatrix<double>(Size, Size);
        for (var cell = 0; cell < Size * Size; cell++)
            projected[cell / Size, cell % Size] = _columns[cell % Size][cell / Size];
        var system = DenseFactorizations.Eigen(projected, isSymmetric: false, RunOptions.None)
            ?? throw new NoAnswerException("The QR iteration for the eigenvalues did not converge.");

        // The two halves of a complex eigenvector stay together.
        int[] order = [.. Enumerable.Range(0, Size).OrderByDescending(index => system.Real[index])];
        var least = system.Real[order[Math.Min(KeptVectors, Size) - 1]];
        var vectors = new List<double[]>();
        foreach (var index in order.TakeWhile(index => system.Real[index] >= least).Take(MostVectors - StepsPerCheck))
            AddOrthonormal(vectors, [.. Enumerable.Range(0, Size).Select(place => system.Vectors[index, place])]);
        return (system.Real[order[0]], vectors);
    }

    private static void AddOrthonormal(List<double[]> vectors, double[] vector)
    {
        var length = TensorPrimitives.Norm<double>(vector);
        foreach (var other in vectors.Concat(vectors))
            FullVectors.AddScaled(vector, -FullVectors.Dot(other, vector), other);
        var left = TensorPrimitives.Norm<double>(vector);
        if (left > 1e-8 * length)
            vectors.Add(Array.ConvertAll(vector, entry => entry / left));
    }

    private void StartAfresh(double[] ritzVector)
    {
        Combine([ritzVector]);
        TensorPrimitives.Abs<double>(_basis[0], _basis[0]);
        TensorPrimitives.Divide(_basis[0], TensorPrimitives.Norm<double>(_basis[0]), _basis[0]);
        _columns.Clear();
    }

    /// <summary>V = VQ, H = QᵀHQ and b = Qᵀb.</summary>
    private void Shrink(List<double[]> kept)
    {
        Combine(kept);
        (_basis[kept.Count], _basis[Size]) = (_basis[Size], _basis[kept.Count]);
        var columns = kept.ConvertAll(vector =>
        {
            var image = new double[MostVectors + 1];
            for (var index = 0; index < Size; index++)
                FullVectors.AddScaled(image, vector[index], _columns[index]);
            var column = new double[MostVectors + 1];
            for (var index = 0; index < kept.Count; index++)
                column[index] = FullVectors.Dot(kept[index], image);
            column[kept.Count] = image[Size];
            return column;
        });
        _columns.Clear();
        _columns.AddRange(columns);
    }

    /// <summary>Replaces the first vectors of the basis by these combinations of it.</summary>
    private void Combine(List<double[]> combinations) => ForEachStrip((_, range) =>
    {
        var length = range.GetOffsetAndLength(_length).Length;
        var sums = Buffers.Rent<double>(combinations.Count * length);
        sums.AsSpan().Clear();
        for (var target = 0; target < combinations.Count; target++)
        {
            for (var index = 0; index < Size; index++)
                FullVectors.AddScaled(
                    sums.AsSpan(target * length, length), combinations[target][index], _basis[index].AsSpan(range));
        }

        for (var target = 0; target < combinations.Count; target++)
            sums.AsSpan(target * length, length).CopyTo(_basis[target].AsSpan(range));
        Buffers.Return(ref sums);
    });

    private void ForEachStrip(Action<int, Range> body) =>
        Workers.For(StripCount, strip => body(strip, (strip * StripLength)..Math.Min((strip + 1) * StripLength, _length)));
}
