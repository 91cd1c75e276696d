using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// The edges of a matrix that lists every cell: dense rows, or a Matrix Market array. Zero and infinity mean no edge.
/// </summary>
internal sealed class CellSource(TextInput input, CellReader cells, LabelTable labels, GraphReadOptions options) : IEdgeSource
{
    private const int BatchEdges = 1 << 16;

    private readonly EdgeBatch _batch = new();
    private readonly int _first = cells.Header is null ? 0 : 1;
    private readonly List<(int Row, int Column, double Weight)> _waiting = [];
    private long _batches;
    private bool _hasEnded;
    private bool _hasInfinity;
    private bool _hasRounded;

    public long ListedCount { get; private set; }

    public long WeightsGiven { get; private set; }

    public IReadOnlyList<EdgeBatch> Read()
    {
        if (_hasEnded)
            return [];
        _batch.Start(_batches++);
        while (_batch.Count < BatchEdges && !_hasEnded)
        {
            if (cells.Read(options))
                AddCell();
            else
                End();
        }

        _batch.Seal(labels);
        WeightsGiven += _batch.WeightsGiven;
        return [_batch];
    }

    public IEnumerable<string> Finish()
    {
        if (_hasInfinity)
            yield return "an infinite cell was read as no edge, as a zero is";
        if (_hasRounded && !options.Unweighted)
            yield return EdgeNotes.Rounded;
        if (cells.RowCount == 0)
            yield return EdgeNotes.Empty(input.Name);
    }

    private void AddCell()
    {
        if (cells.RowCount > cells.ColumnCount)
            throw cells.Error($"a graph needs a square matrix, and this one has more rows than its {cells.ColumnCount} columns");
        if (double.IsNegativeInfinity(cells.Value))
            throw cells.Error($"the weight {Utf8Text.Quote(cells.Text)} is not finite");
        _hasInfinity |= double.IsInfinity(cells.Value);
        if (cells.Value == 0 || double.IsInfinity(cells.Value))
            return;
        _hasRounded = _hasRounded || cells.IsRounded;
        Add((int)cells.Row, (int)cells.Column, cells.Value);
        if (cells.Header?.Symmetry == MatrixSymmetry.Skew)
            Add((int)cells.Column, (int)cells.Row, -cells.Value);
        ListedCount++;
    }

    private void End()
    {
        _hasEnded = true;
        if (cells.RowCount != cells.ColumnCount)
            throw input.Error($"a graph needs a square matrix, and this one is {cells.RowCount} by {cells.ColumnCount}");
        _waiting.ForEach(edge => Add(edge.Row, edge.Column, edge.Weight));
        if (cells.Names is { } names)
            _batch.Lone.AddRange(Enumerable.Range(0, names.Count).Select(KeyOf));
        else
            labels.AddRun(_first, (int)cells.RowCount);
    }

    private void Add(int row, int column, double weight)
    {
        // Where only rows have names, that of a column comes with its row. A matrix of zeros and ones has no weights.
        if (column >= cells.Names?.Count)
            _waiting.Add((row, column, weight));
        else if (weight == 1 || options.Unweighted)
            _batch.Add(KeyOf(row), KeyOf(column));
        else
            _batch.Add(KeyOf(row), KeyOf(column), weight);
    }

    private int KeyOf(int place)
    {
        if (cells.Names is not { } names)
            return place + _first;
        var label = Encoding.UTF8.GetBytes(names[place]);
        return label.Length <= InputLimits.LabelBytes
            ? labels.KeyOf(label, _batch.Texts)
            : throw InputLimits.LongLabel(input.Name);
    }
}
