using System.Text;

namespace GraphBlasNet.IO;

/// <summary>The edges of a <see cref="GraphDocument"/>, in batches.</summary>
internal sealed class DocumentSource : IEdgeSource
{
    private const int BatchSize = 1 << 16;

    private readonly EdgeBatch _batch = new();
    private readonly GraphDocument _document;
    private readonly LabelTable _labels;
    private readonly string _fileName;
    private readonly byte[][]? _names;
    private readonly double[]? _weights;
    private long _batches;
    private int _nodesTaken;

    public DocumentSource(DocumentFormat format, TextInput input, LabelTable labels, GraphReadOptions options)
    {
        _document = new(input, options);
        _labels = labels;
        _fileName = input.Name;
        format.Read(input, _document);
        _names = _document.Labels()?.Select(Encoding.UTF8.GetBytes).ToArray();
        _weights = _document.Attributes.Weights(_document.Edges.Count);
        IsUndirected = options.Undirected || _document.IsUndirected;
        if (_names is null)
            labels.AddRun(1, _document.NumberedCount ?? 0);
    }

    public bool IsUndirected { get; }

    public long ListedCount { get; private set; }

    public long WeightsGiven { get; private set; }

    public IReadOnlyList<EdgeBatch> Read()
    {
        _batch.Start(_batches++);
        while (_batch.Count < BatchSize && ListedCount < _document.Edges.Count)
            Add((int)ListedCount++);
        while (_batch.Lone.Count < BatchSize && _nodesTaken < _names?.Length)
            _batch.Lone.Add(KeyOf(_nodesTaken++));
        _batch.Seal(_labels);
        return _batch.Count + _batch.Lone.Count > 0 ? [_batch] : [];
    }

    public IEnumerable<string> Finish() => EdgeNotes.OnTotals(_fileName, ListedCount, WeightsGiven);

    private int KeyOf(int node) => _names is null ? node + 1 : _labels.KeyOf(_names[node], _batch.Texts);

    private void Add(int edge)
    {
        var (from, to, isUndirected) = _document.Edges[edge];
        var weight = _weights?[edge] is { } given && !double.IsNaN(given) ? given : (double?)null;
        WeightsGiven += weight is null ? 0 : 1;
        _batch.Add(KeyOf(from), KeyOf(to), weight);
        if (isUndirected && !IsUndirected && from != to)
            _batch.Add(KeyOf(to), KeyOf(from), weight);
    }
}
