namespace GraphBlasNet.IO;

/// <summary>What the rows of a file mean. Columns count from 0, and -1 is none.</summary>
internal sealed record EdgeLayout(Dialect Dialect)
{
    public int Source { get; init; }

    public int Target { get; init; } = 1;

    /// <summary>A row that leaves it out has weight 1.</summary>
    public int Weight { get; init; } = 2;

    /// <summary>The column that says whether an edge is directed, as Gephi's Type and the middle of <c>a -- b</c> do.</summary>
    public int Kind { get; init; } = -1;

    /// <summary>A row with fewer fields has lost some.</summary>
    public int LeastWidth { get; init; } = 2;

    /// <summary>A row with more fields has a delimiter inside a value.</summary>
    public int MostWidth { get; init; } = 3;

    public NumberStyle Numbers { get; init; } = NumberStyle.Plain;

    /// <summary>The header row, to know it if it comes again in files that were joined.</summary>
    public SampleRow? Header { get; init; }

    /// <summary>True if the file itself says so.</summary>
    public bool IsUndirected { get; init; }

    /// <summary>Each row is a node and its neighbours, and the columns mean nothing.</summary>
    public bool IsAdjacency { get; init; }

    /// <summary>If this many rows follow the first, that one is likely a line of sizes and not an edge.</summary>
    public long? PossibleCount { get; init; }

    /// <summary>Collections of matrices hold infinities, and their structure is still of use.</summary>
    public bool AllowsInfinity { get; init; }

    public MatrixMarketHeader? Matrix { get; init; }

    /// <summary>Whether an apostrophe before what a spreadsheet would run is only a guard, as in the CSV that we write.</summary>
    public bool HasFormulaGuards => Header is not null && Dialect.Delimiter == ',';

    /// <summary>Whether a label, after any apostrophes, starts like a formula.</summary>
    public static bool NeedsFormulaGuard(ReadOnlySpan<byte> label) =>
        label.TrimStart((byte)'\'') is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@' or (byte)'\t' or (byte)'\r', ..];

    /// <summary>True for undirected, false for directed, null for anything else.</summary>
    public static bool? ReadKind(ReadOnlySpan<byte> kind) =>
        kind.SequenceEqual("--"u8) || kind.SequenceEqual("<->"u8) || kind.SequenceEqual("↔"u8) || Is(kind, "undirected"u8)
            || Is(kind, "mutual"u8) ? true
        : kind.IsEmpty || kind.SequenceEqual("->"u8) || Is(kind, "directed"u8) ? false
        : null;

    private static bool Is(ReadOnlySpan<byte> text, ReadOnlySpan<byte> word) => System.Text.Ascii.EqualsIgnoreCase(text, word);
}
