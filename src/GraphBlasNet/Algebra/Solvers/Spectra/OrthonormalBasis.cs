namespace GraphBlasNet.Algebra;

/// <summary>
/// Orthonormal vectors as the rows of one array. Sums go by fixed chunks, so the number of threads changes no digit.
/// </summary>
internal sealed class OrthonormalBasis
{
    private const int Chunk = 2048;
    private const double Rounding = 4e-15;

    private readonly double[] _cells;
    private readonly int _length;
    private readonly int _chunkCount;

    public OrthonormalBasis(int capacity, int length)
    {
        Limits.RequireArray<double>((long)capacity * length, "The search for so many eigenvectors");
        _cells = Buffers.New<double>(capacity * length);
        _length = length;
        _chunkCount = (length + Chunk - 1) / Chunk;
    }

    /// <summary>The number of rows in use. Lowering it drops the last ones.</summary>
    public int Count { get; set; }

    public Span<double> this[int row] => _cells.AsSpan(row * _length, _length);

    public static double Norm(ReadOnlySpan<double> vector) => Math.Sqrt(FullVectors.Dot(vector, vector));

    /// <summary>Adds a vector that is orthogonal to the rows, divided by its norm.</summary>
    public void Add(ReadOnlySpan<double> vector, double norm)
    {
        this[Count].Clear();
        FullVectors.AddScaled(this[Count++], 1 / norm, vector);
    }

    /// <summary>
    /// Takes away a vector's part along the rows, and what else the projection removes. It repeats while a pass takes so much
    /// that its rounding matters. Returns the norm that is left.
    /// </summary>
    public double Orthogonalize(double[] vector, Action<double[]>? project)
    {
        var norm = Norm(vector);
        for (var pass = 0; pass < 4; pass++)
        {
            var before = norm;
            project?.Invoke(vector);
            RemoveFrom(vector, before);
            norm = Norm(vector);
            if (norm >= 0.7 * before)
                return norm;
        }

        return 0;
    }

    /// <summary>Replaces the rows from one on by fewer combinations of them, one for each row of weights.</summary>
    public void Combine(int first, Submatrix weights)
    {
        const int Width = 8 * Chunk;
        var rows = new Submatrix(_cells, first * _length, weights.Columns, _length, _length);
        Submatrix buffer = DenseMatrix<double>.Uninitialized(weights.Rows, Math.Min(Width, _length));
        for (var start = 0; start < _length; start += Width)
        {
            var part = rows.Slice(.., start..Math.Min(start + Width, _length));
            var combined = buffer.Slice(.., ..part.Columns);
            combined.SetProduct(weights, part);
            for (var row = 0; row < weights.Rows; row++)
                combined.Row(row).CopyTo(part.Row(row));
        }

        Count = first + weights.Rows;
    }

    /// <summary>One pass of classical Gram-Schmidt. Most parts are mere rounding beside the norm, and are left alone.</summary>
    private void RemoveFrom(double[] vector, double norm)
    {
        var partial = new double[_chunkCount * Count];
        ForEachChunk((chunk, range) =>
        {
            for (var row = 0; row < Count; row++)
                partial[chunk * Count + row] = FullVectors.Dot(this[row][range], vector.AsSpan(range));
        });

        var along = new double[Count];
        for (var chunk = 0; chunk < _chunkCount; chunk++)
            FullVectors.AddScaled(along, 1, partial.AsSpan(chunk * Count));
        int[] rows = [.. Enumerable.Range(0, Count).Where(row => Math.Abs(along[row]) > Rounding * norm)];
        ForEachChunk((_, range) =>
        {
            foreach (var row in rows)
                FullVectors.AddScaled(vector.AsSpan(range), -along[row], this[row][range]);
        });
    }

    private void ForEachChunk(Action<int, Range> body)
    {
        var parts = Math.Min(_chunkCount, Workers.PartsFor((long)_length * Count / 4, perThread: 2));
        Workers.For(parts, part =>
        {
            var (first, end) = Workers.Share(_chunkCount, part, parts);
            for (var chunk = first; chunk < end; chunk++)
                body(chunk, (chunk * Chunk)..Math.Min((chunk + 1) * Chunk, _length));
        });
    }
}
