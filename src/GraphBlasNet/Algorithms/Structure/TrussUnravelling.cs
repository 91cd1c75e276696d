namespace GraphBlasNet;

/// <summary>
/// Takes away the edges that lack support, and with each of their triangles one support from its other two sides.
/// </summary>
internal sealed class TrussUnravelling : IDisposable
{
    private const int BatchSize = 4096;

    private readonly int _needed;

    // By the number of an edge.
    private readonly long[] _hubEnds;
    private readonly long[] _otherEnds;
    private readonly int[] _support;
    private readonly bool[] _isGone;

    // The number of the edge between two nodes, either way round.
    private readonly SparseMatrix<int> _numbers;
    private readonly Queue<int> _failing;

    private TrussUnravelling(MatrixView<int> support, int needed)
    {
        _needed = needed;
        (_hubEnds, _otherEnds, _support) = support.ToTuples();
        _isGone = new bool[_support.Length];
        int[] edges = [.. Enumerable.Range(0, _support.Length)];
        _failing = new(edges.Where(edge => _support[edge] < needed));
        _numbers = SparseMatrix<int>.FromTuples(support.RowCount, support.RowCount, _hubEnds, _otherEnds, edges);
        _numbers[.., .., accumulate: Op<int>.First] = _numbers.T;
    }

    /// <summary>Each edge's support once no more edges fail. Those that have gone are left with less than is needed.</summary>
    public static SparseMatrix<int> SupportLeft(MatrixView<int> support, int needed, RunOptions options)
    {
        using var edges = new TrussUnravelling(support, needed);
        var removed = 0L;
        while (edges.TakeFailing() is { Length: > 0 } batch)
        {
            removed += batch.Length;
            options.Step("Removing edges", removed);
            edges.Remove(batch);
        }

        return SparseMatrix<int>.FromTuples(support.RowCount, support.RowCount, edges._hubEnds, edges._otherEnds, edges._support);
    }

    public void Dispose() => _numbers.Dispose();

    private int[] TakeFailing() => [.. Enumerable.Range(0, Math.Min(_failing.Count, BatchSize)).Select(_ => _failing.Dequeue())];

    private void Remove(int[] batch)
    {
        var (nearSides, farSides) = OtherSides(batch);
        for (var row = 0; row < batch.Length; row++)
        {
            var near = nearSides.Of(row);
            var far = farSides.Of(row);
            for (var triangle = 0; triangle < near.Length; triangle++)
                BreakTriangle(near[triangle].Weight, far[triangle].Weight);
            _isGone[batch[row]] = true;
        }
    }

    /// <summary>Row r of each result has the number of one more side of each triangle on edge r of the batch.</summary>
    private (Neighbours<int> Near, Neighbours<int> Far) OtherSides(int[] batch)
    {
        var otherEnds = Indices.Of(Array.ConvertAll(batch, edge => _otherEnds[edge]));
        var hubEnds = Array.ConvertAll(batch, edge => (int)_hubEnds[edge]);
        using var near = _numbers.Extract(otherEnds, ..).ToMatrix();
        using var far = Matrices.OneInEachRow<int>(hubEnds, (int)_numbers.RowCount);
        far[near.Structure, replace: true] = far.Multiply(_numbers, Semiring<int>.AnySecond);
        near[.., ..] = near.Intersect(far, Op<int>.First);
        return (near.WeightedNeighbours(), far.WeightedNeighbours());
    }

    private void BreakTriangle(int side, int otherSide)
    {
        if (_isGone[side] || _isGone[otherSide])
            return;
        Weaken(side);
        Weaken(otherSide);
    }

    private void Weaken(int edge)
    {
        _support[edge]--;
        if (_support[edge] == _needed - 1)
            _failing.Enqueue(edge);
    }
}
