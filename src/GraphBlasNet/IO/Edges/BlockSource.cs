namespace GraphBlasNet.IO;

/// <summary>
/// Parses rows on all threads. Each takes the next block of lines in turn, small enough to stay in its cache, and parses it
/// alone.
/// </summary>
/// <param name="input">The text after any header.</param>
/// <param name="layout">What its rows mean.</param>
/// <param name="labels">Where labels are looked up.</param>
/// <param name="blockBytes">The size of a block.</param>
/// <param name="countEarlierLines">The lines of the file that come before the input, asked for only to report an error.</param>
/// <param name="mostBlocks">The blocks that are held at once.</param>
internal sealed class BlockSource(
    TextInput input, EdgeLayout layout, LabelTable labels, int blockBytes, Func<long> countEarlierLines, int mostBlocks = 128)
    : IEdgeSource
{
    public const int BlockBytes = 1 << 18;

    private readonly BlockParser?[] _parsers = new BlockParser?[Math.Min(8 * Workers.Count, mostBlocks)];
    private readonly string?[] _remarks = new string?[(int)Remark.FormulaGuard + 1];
    private SpinLock _turn = new(enableThreadOwnerTracking: false);
    private (byte[] Text, long Line, string Fault)? _open;
    private long _blocks;
    private long _edges;
    private int _taken;
    private bool _hasEnded;

    public long ListedCount { get; private set; }

    public long WeightsGiven { get; private set; }

    /// <summary>The first row with an infinite weight, if the layout allows one.</summary>
    public string? InfiniteEntry => _remarks[(int)Remark.InfiniteWeight];

    public IReadOnlyList<EdgeBatch> Read()
    {
        // The first blocks are read alone, so that a small file wakes no thread.
        _taken = 0;
        if (!_hasEnded)
            Workers.For(_blocks < 2 ? 1 : _parsers.Length, _ => Take()?.Parse());
        var batches = new EdgeBatch[_taken];
        for (var i = 0; i < batches.Length; i++)
            batches[i] = Accept(_parsers[i]!);
        return batches.Length == 0 && _open is var (_, line, fault)
            ? throw new InputException(fault, input.Name, countEarlierLines() + line)
            : batches;
    }

    /// <summary>The notes that depend on counts, which for shares must be those of the whole file.</summary>
    public IEnumerable<string> NotesOnTotals(long listed, long edges, long weights)
    {
        if (edges == 0)
            yield return EdgeNotes.Empty(input.Name);
        if (weights > 0 && weights < edges)
            yield return $"{EdgeNotes.Unweighted(edges - weights, edges)}; if the rows list neighbours, pass --input adjacency";
        if (layout.PossibleCount == listed - 1)
            yield return "the first row was read as an edge, though it may give the numbers of nodes and edges; "
                    + "--header skips it, and --input metis reads lines of neighbours after it";
    }

    public IEnumerable<string> Finish()
    {
        foreach (var note in NotesOnTotals(ListedCount, _edges, WeightsGiven))
            yield return note;
        foreach (var (remark, example) in _remarks.Index().Where(pair => pair.Item is not null))
        {
            yield return (Remark)remark switch
            {
                Remark.CommentLikeEdge =>
                    $"{example} and any lines like it were skipped as comments; "
                    + $"put quotes around a first label that starts with # or %",
                Remark.RepeatedHeader => $"the header {example} comes again, and was skipped",
                Remark.OtherAttributes => $"attributes other than 'weight' were ignored, as in {example}",
                Remark.InfiniteWeight => $"the entry {example} is infinite, so the edges can be used but not their weights",
                Remark.RoundedWeight => $"{EdgeNotes.Rounded}, as in {example}",
                _ => $"the apostrophe that keeps a spreadsheet from running a label was dropped, as in {example}",
            };
        }
    }

    private BlockParser? Take()
    {
        var isOurTurn = false;
        try
        {
            _turn.Enter(ref isOurTurn);
            if (_hasEnded)
                return null;
            var parser = _parsers[_taken] ??= new(layout, labels);
            var size = (int)Math.Min(blockBytes, input.File.Length ?? blockBytes);
            var hasBlock = parser.Take(input, size, _blocks++);
            _hasEnded = !hasBlock || parser.Failure is not null;
            _taken = _taken + (hasBlock ? 1 : 0);
            return hasBlock ? parser : null;
        }
        finally
        {
            if (isOurTurn)
                _turn.Exit();
        }
    }

    /// <summary>Checks the blocks in order, so that the first fault is the one reported.</summary>
    private EdgeBatch Accept(BlockParser parser)
    {
        if (parser.Failure is { } failure)
            throw failure is InputException { Line: { } at } unreadable
                ? new InputException(unreadable.Cause, input.Name, countEarlierLines() + at)
                : failure;
        if (_open is var (text, line, _))
            parser.Continue(text, line);
        _open = parser.IsOpen ? (parser.Rest, parser.StopLine, parser.Rows.Fault!) : null;
        if (parser.HasStopped && !parser.IsOpen)
        {
            var fault = parser.Rows.Fault!;
            var place = countEarlierLines() + parser.StopLine;
            throw parser.Rows.IsPastLimit
                ? InputLimits.Exceeded(fault, input.Name, place)
                : new InputException(fault, input.Name, place);
        }

        for (var remark = 0; remark < _remarks.Length; remark++)
            _remarks[remark] ??= parser.Rows.Remarks[remark];
        _edges += parser.Batch.Count;
        ListedCount += parser.Batch.Count - parser.Rows.Mirrored;
        WeightsGiven += parser.Batch.WeightsGiven;
        return parser.Batch;
    }
}
