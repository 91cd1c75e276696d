namespace GraphBlasNet.IO;

/// <summary>
/// The edges of a graph in any text form, a few batches at a time, in memory that grows with the labels but not with the edges.
/// Edges come as listed: repeats are not merged, and those of an undirected graph are not mirrored.
/// </summary>
/// <example>
/// <code>
/// using var stream = EdgeStream.Open(path, options);
/// foreach (var batch in stream.Batches())
///     Spill(batch.Sources, batch.Targets, batch.Weights);
/// var numbering = stream.Labels.Finish();   // .Nodes, and .Translate(keys) for the spilled keys
/// </code>
/// </example>
internal sealed class EdgeStream : IDisposable
{
    private readonly GraphReadOptions _options;
    private readonly IEdgeSource _source;
    private readonly TextInput _head;
    private readonly TextShare? _range;
    private readonly (int Index, int Count) _share;
    private readonly bool _isBounded;
    private bool _hasEnded;

    private EdgeStream(
        TextInput head, GraphReadOptions options, string? path, (int Index, int Count) share, int blockBytes, bool isBounded)
    {
        _head = head;
        _options = options;
        _share = share;
        _isBounded = isBounded;
        IsUndirected = options.Undirected;
        if (head.File.Rows is ColumnTable { Shape: var (rows, columns, _) } sparse)
        {
            Labels = NewLabels(int.MaxValue);
            Labels.AddRun(0, SquareSize(head, rows, columns, isBounded));
            _source = new TableSource(sparse, new(Dialect.Edges) { Weight = options.Unweighted ? -1 : 2 }, Labels, head.File);
            return;
        }

        var (format, dialect) = FormatDetector.Detect(head, options);
        Matrix = format == GraphFormat.MatrixMarket ? MatrixMarketHeader.Read(head) : null;

        // A bit for each possible integer must not cost more than the file does. Nodes that a file declares are paid for.
        var isNumbered = format is GraphFormat.MatrixMarket or GraphFormat.Metis or GraphFormat.Dimacs or GraphFormat.Pajek;
        Labels = NewLabels(isNumbered ? int.MaxValue : head.File.Length ?? 0);
        if (DocumentFormat.Of(format) is { } grammar)
        {
            var document = new DocumentSource(grammar, head, Labels, options);
            if (isBounded)
                head.Notes.Add($"{grammar.Name} is read whole, outside any limit on memory; a .gbn file or an edge list is not");
            IsUndirected = document.IsUndirected;
            _source = document;
            return;
        }

        Labels.AddRun(1, Matrix is null ? 0 : SquareSize(head, Matrix.RowCount, Matrix.ColumnCount, isBounded));
        IsUndirected |= Matrix?.Symmetry == MatrixSymmetry.Symmetric;
        if (format == GraphFormat.Dense || Matrix is { IsArray: true })
        {
            _source = new CellSource(head, new(head, Matrix, dialect, isGraph: true), Labels, options);
            return;
        }

        var layout = Matrix is not null
            ? LayoutOf(Matrix)
            : format == GraphFormat.Edges ? LayoutDetector.Detect(head, dialect!, options) : AdjacencyLayout(dialect!);
        IsUndirected |= layout.IsUndirected;
        if (head.File.Rows is ColumnTable { Names.Count: > 1 } table
            && layout is { Kind: < 0, IsAdjacency: false, Header: not null })
        {
            _source = new TableSource(table, layout, Labels, head.File);
            return;
        }

        _range = share.Count > 1 && path is not null && head.Offset is { } start
            ? new(path, head, start, share.Index, share.Count)
            : null;
        _source = new BlockSource(_range?.Text ?? head, layout, Labels, blockBytes, _range is null
            ? () => 0
            : _range.CountEarlierLines, isBounded ? 4 : 128);
    }

    public LabelTable Labels { get; }

    /// <summary>True if the options or the file ask for every edge to be mirrored.</summary>
    public bool IsUndirected { get; }

    /// <summary>Whether any edge so far had a weight.</summary>
    public bool IsWeighted => _source.WeightsGiven > 0;

    /// <summary>Complete after the last batch.</summary>
    public IReadOnlyList<string> Notes => _head.Notes;

    /// <summary>The rows read for this share. Their sum over all shares goes to <see cref="CheckTotal"/>.</summary>
    public long ListedCount => _range is not null || _share.Index == 0 ? _source.ListedCount : 0;

    /// <summary>True if this share reads only its own range of bytes.</summary>
    public bool IsRange => _range is not null;

    /// <summary>The first infinite entry of a Matrix Market file. A bounded stream refuses it instead.</summary>
    public string? InfiniteEntry => (_source as BlockSource)?.InfiniteEntry;

    private MatrixMarketHeader? Matrix { get; }

    /// <summary>
    /// Opens a file, or one of several shares that together hold each edge once. A share of plain UTF-8 rows reads only its own
    /// range of bytes, where no quoted field may run past the end; one of any other file parses it all. Negative keys differ
    /// between shares.
    /// </summary>
    public static EdgeStream Open(
        string path, GraphReadOptions options, int share = 0, int shares = 1, int blockBytes = BlockSource.BlockBytes)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)share, (uint)shares, nameof(share));
        return Open(InputFile.Open(path), options, path, (share, shares), blockBytes);
    }

    /// <summary>Takes over the file, and disposes it.</summary>
    public static EdgeStream Open(InputFile file, GraphReadOptions options, int blockBytes = BlockSource.BlockBytes) =>
        Open(file, options, null, (0, 1), blockBytes);

    /// <summary>
    /// Opens a file, which it takes over, in memory that does not grow with the labels either. Nothing is numbered: a negative
    /// key stays a place in its batch's <see cref="EdgeBatch.Texts"/>, and the options' nodes and <see cref="LabelTable.Run"/>
    /// are left to the caller.
    /// </summary>
    public static EdgeStream OpenBounded(InputFile file, GraphReadOptions options, string? path, int share, int shares) =>
        Open(file, options, path, (share, shares), TextInput.SampleBytes, isBounded: true);

    /// <summary>The batches in the file's order. Each is valid until the next is asked for.</summary>
    public IEnumerable<EdgeBatch> Batches()
    {
        while (Read() is { Count: > 0 } batches)
        {
            foreach (var batch in batches.Where(IsOurs))
                yield return batch;
        }
    }

    /// <summary>
    /// The next few batches, or none at the end. Each is first given to <paramref name="visit"/>, on several threads at once.
    /// </summary>
    public IReadOnlyList<EdgeBatch> Read(Action<EdgeBatch>? visit = null)
    {
        (_range?.Text ?? _head).File.Report(_options);
        var batches = _hasEnded ? [] : _source.Read();
        foreach (var batch in _options.Transpose ? batches : [])
            batch.Transpose();
        foreach (var batch in _isBounded ? [] : batches)
        {
            Labels.Reserve(batch.LargestKey);
            Labels.AddMissing(batch.Texts);
        }

        Workers.For(_isBounded ? 0 : batches.Count, part =>
        {
            batches[part].Resolve(Labels);
            visit?.Invoke(batches[part]);
        });
        if (batches.Count == 0 && !_hasEnded)
        {
            _hasEnded = true;
            _head.Notes.AddRange(_range?.Text.Notes ?? []);
            _head.Notes.AddRange(_source.Finish());
            if (_range is null)
                CheckTotal(_source.ListedCount);
        }

        return batches;
    }

    /// <summary>
    /// Refuses a Matrix Market file with more or fewer entries than it declares. A stream that is not a share does this itself.
    /// </summary>
    public void CheckTotal(long listedCount)
    {
        if (Matrix is { IsArray: false } && listedCount != Matrix.EntryCount)
            throw new InputException(Matrix.WrongCount(listedCount), _head.Name, _range is null ? _head.Line : null);
    }

    /// <inheritdoc cref="BlockSource.NotesOnTotals"/>
    public IEnumerable<string> NotesOnTotals(long listed, long edges, long weights) =>
        (_source as BlockSource)?.NotesOnTotals(listed, edges, weights) ?? [];

    public void Dispose()
    {
        _range?.Dispose();
        _head.Dispose();
    }

    private static EdgeStream Open(
        InputFile file, GraphReadOptions options, string? path, (int, int) share, int blockBytes, bool isBounded = false)
    {
        try
        {
            var text = TextInput.Open(file, options.Text);
            var mayBeJson = options.Format is GraphFormat.Auto or GraphFormat.Json || file.Extension is ".json" or ".jsonl";
            return new(mayBeJson ? text.WithJsonAsRows() : text, options, path, share, blockBytes, isBounded);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The number of nodes of a matrix that declares its size.</summary>
    private static int SquareSize(TextInput input, long rows, long columns, bool isBounded)
    {
        const int BytesPerNode = 32;
        var line = input.Line > 0 ? input.Line : (long?)null;
        if (rows != columns)
            throw new InputException($"a graph needs a square matrix, and this one is {rows} by {columns}", input.Name, line);
        if (rows >= Array.MaxLength)
            throw InputLimits.Exceeded(
                $"the file declares {rows} nodes, and the limit is {Array.MaxLength - 1}", input.Name, line);
        Limits.RequireMemory(isBounded ? 0 : rows * BytesPerNode, $"A graph of the {rows} nodes that {input.Name} declares");
        return (int)rows;
    }

    private LabelTable NewLabels(long directLimit)
    {
        var labels = new LabelTable((int)Math.Clamp(directLimit, LabelTable.LeastDirectLimit, int.MaxValue), _isBounded);
        labels.Add(_isBounded ? [] : _options.Nodes ?? []);
        return labels;
    }

    private bool IsOurs(EdgeBatch batch) => _range is not null || batch.Number % _share.Count == _share.Index;

    private EdgeLayout LayoutOf(MatrixMarketHeader matrix)
    {
        var width = matrix.Field == MatrixField.Pattern ? 2 : 3;
        var numbers = _head.Format.DecimalMark == DecimalMark.Auto ? NumberStyle.Plain : NumberStyle.Detect(_head, []);
        var weight = width == 2 || _options.Unweighted ? -1 : 2;
        return new(Dialect.Edges)
        {
            Matrix = matrix,
            Weight = weight,
            LeastWidth = width,
            MostWidth = width,
            Numbers = numbers,
            AllowsInfinity = !_isBounded,
        };
    }

    private EdgeLayout AdjacencyLayout(Dialect dialect)
    {
        // In 'a: b, c' the blanks divide the fields.
        if (_head.Format.Delimiter is null
            && DialectDetector.Sample(_head, Dialect.Rows).TrueForAll(row => row[0].EndsWith(':') && row.Quoted == 0))
            dialect = Dialect.Rows;
        if (_head.Format.HasHeader == true)
            new DelimitedReader(_head, dialect).Read();
        return new(dialect) { IsAdjacency = true };
    }
}

/// <summary>What parses the edges for an <see cref="EdgeStream"/>.</summary>
internal interface IEdgeSource
{
    /// <summary>The edges so far, not counting those that symmetry implies.</summary>
    long ListedCount { get; }

    long WeightsGiven { get; }

    /// <summary>The next sealed batches, or none at the end.</summary>
    IReadOnlyList<EdgeBatch> Read();

    /// <summary>Checks the whole, and returns the notes on it.</summary>
    IEnumerable<string> Finish();
}
