namespace GraphBlasNet.Cli;

/// <summary>A coordinate for each node, in label order.</summary>
internal sealed record LayoutAxis(string Name, double[] Places);

/// <summary>An undirected graph with a place for each node. It outlives the graph.</summary>
internal sealed class GraphLayout
{
    private const int MostLabels = 60;
    private const int MostMarkers = 20_000;
    private const int MostEdges = 100_000;

    private readonly NodeIndex<string> _nodes;
    private readonly LayoutAxis _across;
    private readonly LayoutAxis _up;
    private readonly (int From, int To)[] _edges;
    private readonly int _edgeCount;

    public GraphLayout(Graph<string> graph, LayoutAxis across, LayoutAxis up)
    {
        _nodes = graph.Nodes;
        _across = across;
        _up = up;
        (int, int)[] edges = [.. graph.Weights.Where(edge => edge.Row < edge.Column && edge.Value != 0)
            .Select(edge => ((int)edge.Row, (int)edge.Column))];
        _edgeCount = edges.Length;
        _edges = Thinned(edges, MostEdges);
    }

    public Picture Draw(string title)
    {
        var shown = _edges.Length < _edgeCount ? $", of which {_edges.Length:N0} are drawn" : "";
        var picture = new Picture($"{title}: {_nodes.Count:N0} nodes, {_edgeCount:N0} edges{shown}", height: 800);
        var plot = picture.Plot;
        var ink = Picture.Inks[0].WithAlpha(_edges.Length > 2000 ? 0.25 : 0.6);
        foreach (var (from, to) in _edges)
            plot.Add.Line(_across.Places[from], _up.Places[from], _across.Places[to], _up.Places[to]).LineColor = ink;
        if (_nodes.Count <= MostMarkers)
            plot.Add.ScatterPoints(_across.Places, _up.Places, Picture.Inks[0]).MarkerSize = _nodes.Count > 500 ? 2 : 7;
        for (var node = 0; node < _nodes.Count && _nodes.Count <= MostLabels; node++)
            plot.Add.Text(picture.Label(_nodes[node]), _across.Places[node], _up.Places[node]).OffsetX = 6;
        plot.Axes.Margins(0.12, 0.08);
        plot.XLabel(_across.Name);
        plot.YLabel(_up.Name);
        return picture;
    }

    /// <summary>At most so many, evenly spaced.</summary>
    private static T[] Thinned<T>(T[] items, int most) =>
        items.Length <= most ? items : [.. Enumerable.Range(0, most).Select(i => items[(long)i * items.Length / most])];
}
