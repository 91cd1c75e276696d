namespace GraphBlasNet.IO;

/// <summary>
/// The edges of a matrix that lists every cell: dense rows, or a Matrix Market array. Zero and infinity mean no edge.
/// </summary>
internal sealed class CellSource(TextInput input, CellReader cells, LabelTable labels, GraphReadOptions options) : IEdgeSource
{
    private const int BatchEdges = 1 << 16;

    private readonly EdgeBatch _batch = new();
    private readonly int _first = cells.Header is null ? 0 : 1;
    private readonly List<string> _notes = [];
    private long _batches;
    private bool _hasInfinity;
    private bool _hasRounded;

    public long ListedCount { get; private set; }

    public long WeightsGiven { get; private set; }

    public IReadOnlyList<EdgeBatch> Read()
    {
        _batch.Start(_batches++);
        while (_batch.Count < BatchEdges && cells.Read(options))
        {
            if (cells.RowCount > cells.ColumnCount)
                throw cells.Error(
                    $"a graph needs a square matrix, and this one has more rows than its {cells.ColumnCount} columns");
            if (double.IsNegativeInfinity(cells.Value))
                throw cells.Error($"the weight {Utf8Text.Quote(cells.Text)} is not finite");
            _hasInfinity |= double.IsInfinity(cells.Value);
            if (cells.Value == 0 || double.IsInfinity(cells.Value))
                continue;
            _hasRounded = _hasRounded || cells.IsRounded;
            Add(cells.Row, cells.Column, cells.Value);
            if (cells.Header?.Symmetry == MatrixSymmetry.Skew)
                Add(cells.Column, cells.Row, -cells.Value);
            ListedCount++;
        }

        _batch.Seal(labels);
        WeightsGiven += _batch.WeightsGiven;
        return _batch.Count > 0 ? [_batch] : [];
    }

    public IEnumerable<string> Finish()
    {
        if (cells.RowCount != cells.ColumnCount)
            throw input.Error($"a graph needs a square matrix, and this one is {cells.RowCount} by {cells.ColumnCount}");
        labels.AddRun(_first, (int)cells.RowCount);
        if (_hasInfinity)
            _notes.Add("an infinite cell was read as no edge, as a zero is");
        if (_hasRounded && !options.Unweighted)
            _notes.Add("whole weights past 2^53 were rounded to the nearest double");
        return _notes;
    }

    // A matrix of zeros and ones makes a graph without weights.
    private void Add(long row, long column, double weight)
    {
        if (weight == 1 || options.Unweighted)
            _batch.Add((int)row + _first, (int)column + _first);
        else
            _batch.Add((int)row + _first, (int)column + _first, weight);
    }
}
