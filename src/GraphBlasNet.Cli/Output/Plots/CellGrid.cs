namespace GraphBlasNet.Cli;

/// <summary>The rows or the columns of a matrix that is to be drawn.</summary>
internal sealed record MatrixAxis(string Name, long Length, Func<long, string> LabelAt)
{
    private const int MostBlocks = 320;

    /// <summary>How many neighbours share a block, so that each block gets a few pixels.</summary>
    public long Span { get; } = Math.Max((Length + MostBlocks - 1) / MostBlocks, 1);

    public int Blocks => (int)((Length + Span - 1) / Span);
}

/// <summary>A matrix of any size, shrunk to blocks that fit a picture.</summary>
/// <param name="rows">Downwards.</param>
/// <param name="columns">Across.</param>
/// <param name="valueName">Null if only the pattern matters.</param>
internal sealed class CellGrid(MatrixAxis rows, MatrixAxis columns, string? valueName)
{
    private readonly (long Count, double Mean)[,] _blocks = new (long, double)[rows.Blocks, columns.Blocks];

    public MatrixAxis Rows => rows;

    public MatrixAxis Columns => columns;

    public string? ValueName => valueName;

    public long EntryCount { get; private set; }

    /// <summary>What was left out, if anything was.</summary>
    public string? Remark { get; init; }

    public bool IsShrunk => rows.Span > 1 || columns.Span > 1;

    public IEnumerable<(int Row, int Column)> Places =>
        from row in Enumerable.Range(0, rows.Blocks) from column in Enumerable.Range(0, columns.Blocks) select (row, column);

    /// <summary>A block's mean value or, for a pattern, its number of entries. NaN if it has none.</summary>
    public double this[int row, int column] =>
        _blocks[row, column] is ( > 0 and var count, var mean) ? valueName is null ? count : mean : double.NaN;

    public void Add(long row, long column, double value)
    {
        if (!double.IsFinite(value))
            return;
        ref var block = ref _blocks[row / rows.Span, column / columns.Span];
        block.Count++;
        block.Mean += (value / block.Count) - (block.Mean / block.Count);
        EntryCount++;
    }
}
