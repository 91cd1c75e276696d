namespace GraphBlasNet;

/// <summary>The forms of a graph's file. Any of them may be gzipped.</summary>
public enum GraphFormat
{
    /// <summary>In reading, what the content shows. In writing, what the extension names.</summary>
    Auto,

    /// <summary>A line for each edge, <c>from to [weight]</c>, with any usual delimiter. It is written with tabs.</summary>
    Edges,

    /// <summary>Read like <see cref="Edges"/>; written with commas and a header.</summary>
    Csv,

    /// <summary>A line for each node, <c>node neighbour...</c>.</summary>
    Adjacency,

    /// <summary>The rows of a square matrix. Nodes count from 0, and zero means no edge.</summary>
    Dense,

    /// <summary>Matrix Market. Nodes count from 1.</summary>
    MatrixMarket,

    /// <summary>The binary <c>.gbn</c>, which keeps everything and loads fastest.</summary>
    Binary,

    /// <summary>Graphviz's DOT, which is written but not read.</summary>
    Dot,
}

/// <summary>How to read a graph from a file.</summary>
public sealed record GraphReadOptions : GraphOptions
{
    /// <summary>Labels to include even if no edge names them.</summary>
    public IEnumerable<string>? Nodes { get; init; }

    /// <summary>Turns every edge round as it is read.</summary>
    public bool Transpose { get; init; }

    /// <summary>The file's form, if it should not be detected.</summary>
    public GraphFormat Format { get; init; }

    /// <summary>
    /// An edge list's source, target and optionally weight columns, each by its name in the header or its number from 1.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The encoding, delimiter, decimal mark or header, if they should not be detected.</summary>
    public TextFormat? Text { get; init; }
}
