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

    /// <summary>Graphviz's DOT.</summary>
    Dot,

    /// <summary>GraphML.</summary>
    GraphML,

    /// <summary>Gephi's GEXF.</summary>
    Gexf,

    /// <summary>The Graph Modelling Language.</summary>
    Gml,

    /// <summary>Pajek's <c>.net</c>.</summary>
    Pajek,

    /// <summary>Lists of nodes and links in JSON. An array or lines of edges are read too.</summary>
    Json,

    /// <summary>METIS, for undirected graphs. Nodes count from 1.</summary>
    Metis,

    /// <summary>The formats of the DIMACS challenges. Nodes count from 1.</summary>
    Dimacs,

    /// <summary>The Large Graph Layout format, which is read but not written.</summary>
    Lgl,

    /// <summary>Cytoscape's Simple Interaction Format, which is read but not written.</summary>
    Sif,

    /// <summary>A table of edges in Apache Parquet. Like those after it, it needs the package GraphBlasNet.Formats.</summary>
    Parquet,

    /// <summary>A table of edges in an Apache Arrow file, also called Feather.</summary>
    Arrow,

    /// <summary>A table of edges in an Excel workbook.</summary>
    Xlsx,

    /// <summary>A sparse matrix as SciPy saves it. Nodes count from 0.</summary>
    Npz,

    /// <summary>A dense matrix as NumPy saves it. Nodes count from 0.</summary>
    Npy,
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
