namespace GraphBlasNet.Cli;

/// <summary>
/// How rows of a node and its value are drawn. Rows that start with a pair of nodes are always drawn as a matrix.
/// </summary>
internal enum PlotKind
{
    /// <summary>Bars for the first rows, which the command has ranked.</summary>
    First,

    /// <summary>Bars for the largest values.</summary>
    Largest,

    /// <summary>How many nodes have each value.</summary>
    Histogram,

    /// <summary>Bars for the sizes of the groups that the second column names.</summary>
    Groups,

    /// <summary>The command hands over a matrix or a layout itself, and its rows are not drawn.</summary>
    Matrix,
}

/// <summary>What <c>--plot</c> draws for a command.</summary>
internal sealed record PlotSpec(PlotKind Kind, string Title, string Help)
{
    /// <summary>Whether the command iterates and reports residuals, which <c>--plot-convergence</c> draws.</summary>
    public bool Converges { get; init; }
}

/// <summary>
/// The commands that have <c>--plot</c>. A line here is all that a command needs, since the picture is made from its rows.
/// </summary>
internal static class PlotCatalog
{
    public static PlotSpec? Find(string command) => command switch
    {
        "pagerank" => new(PlotKind.First, "PageRank", "the top ranks") { Converges = true },
        "hits" => new(PlotKind.First, "Hubs and authorities", "the top authorities") { Converges = true },
        "betweenness" => new(PlotKind.First, "Betweenness", "the top scores"),
        "similar" => new(PlotKind.First, "Similar nodes", "the closest nodes"),
        "stationary" => new(PlotKind.Largest, "Stationary distribution", "the likeliest nodes"),
        "distribution" => new(PlotKind.Largest, "Distribution of the walk", "the likeliest nodes"),
        "walks" => new(PlotKind.Largest, "Walks", "the largest counts, or the matrix of all pairs"),
        "triangles" => new(PlotKind.Largest, "Triangles", "the nodes in most triangles"),
        "totals" => new(PlotKind.Largest, "Totals", "the largest totals"),
        "rollup" => new(PlotKind.Largest, "Roll-up", "the largest counts, as a heat map for two fields"),
        "count-paths" => new(PlotKind.Largest, "Paths", "the largest counts, as a heat map for all pairs"),
        "distances" => new(PlotKind.Histogram, "Distances", "a heat map of all pairs, or a histogram from one node"),
        "bfs" => new(PlotKind.Histogram, "Breadth-first search", "the size of each level"),
        "toposort" => new(PlotKind.Histogram, "Topological levels", "the size of each level"),
        "cores" => new(PlotKind.Histogram, "Core numbers", "a histogram"),
        "clustering" => new(PlotKind.Histogram, "Clustering", "a histogram"),
        "hitting-times" => new(PlotKind.Histogram, "Hitting times", "a heat map of all pairs, or a histogram"),
        "commute-times" => new(PlotKind.Histogram, "Commute times", "a heat map of all pairs, or a histogram"),
        "components" => new(PlotKind.Groups, "Components", "the sizes of the largest"),
        "communities" => new(PlotKind.Matrix, "Communities", "the graph coloured by its communities"),
        "centrality" => new(PlotKind.First, "Centrality", "the top scores"),
        "coloring" => new(PlotKind.Histogram, "Colours", "the nodes of each colour"),
        "spanning-forest" => new(PlotKind.Largest, "Spanning forest", "the matrix of its edges"),
        "max-flow" => new(PlotKind.Largest, "Maximum flow", "the matrix of --flows or --cut"),
        "matching" => new(PlotKind.Largest, "Matching", "the sparsity pattern"),
        "reduction" => new(PlotKind.Largest, "Transitive reduction", "the sparsity pattern"),
        "bowtie" => new(PlotKind.Groups, "Bow tie", "the size of each part"),
        "closure" => new(PlotKind.Largest, "Transitive closure", "the sparsity pattern"),
        "truss" => new(PlotKind.Largest, "Truss", "the sparsity pattern"),
        "generate" => new(PlotKind.Largest, "Generated graph", "the sparsity pattern"),
        "info" => new(PlotKind.Matrix, "Adjacency matrix", "the sparsity pattern"),
        "multiply" => new(PlotKind.Matrix, "Product", "the sparsity pattern"),
        "spectrum" => new(PlotKind.Matrix, "Spectral layout", "the graph laid out by two eigenvectors"),
        "power" => new(PlotKind.Matrix, "Power", "the sparsity pattern"),
        _ => null,
    };
}
