using System.Numerics;

namespace GraphBlasNet.Cli;

/// <summary>
/// Places a graph's largest communities as discs, each as near as it fits to those that it has most edges with. A disc's area is
/// its number of nodes, and its best-linked nodes lie in the middle. A point of the plane is a complex number.
/// </summary>
internal sealed class CommunityLayout
{
    private const int MostCommunities = 100;
    private const int MostNodes = 20_000;
    private const int MostEdges = 3_000;
    private const int Directions = 24;
    private const double Margin = 1.12;

    private static readonly double GoldenAngle = Math.PI * (3 - Math.Sqrt(5));

    /// <param name="graph">The graph.</param>
    /// <param name="communities">Of every node, in label order.</param>
    public CommunityLayout(Graph<string> graph, IEnumerable<string> communities)
    {
        var groups = communities.Index().GroupBy(node => node.Item, node => node.Index).OrderByDescending(Enumerable.Count)
            .ToList();
        CommunityCount = groups.Count;
        NodeCount = graph.NodeCount;
        groups = groups[..Math.Min(groups.Count, MostCommunities)];
        var links = CountLinks(graph, groups);
        var degrees = graph.OutDegrees.ToArray().Zip(graph.InDegrees.ToArray(), (leaving, entering) => leaving + entering)
            .ToArray();
        var share = Math.Min(1, (double)MostNodes / groups.Sum(Enumerable.Count));
        var points = new Complex?[graph.NodeCount];
        foreach (var group in groups)
        {
            var radius = Math.Sqrt(group.Count());
            var centre = FindRoom(radius, links[Discs.Count]);
            var shown = group.OrderByDescending(node => degrees[node]).Take((int)Math.Ceiling(share * group.Count())).ToArray();
            foreach (var (rank, node) in shown.Index())
            {
                var outwards = radius * Math.Sqrt((rank + 0.5) / shown.Length);
                points[node] = centre + Complex.FromPolarCoordinates(outwards, rank * GoldenAngle);
            }

            Discs.Add(new(group.Key, centre, radius, [.. shown.Select(node => (graph.Nodes[node], points[node]!.Value))]));
        }

        var edges = graph.Adjacency.Where(edge => graph.IsDirected || edge.Row < edge.Column)
            .Where(edge => points[edge.Row] is not null && points[edge.Column] is not null);
        var step = edges.Count() / MostEdges + 1;
        Edges = [.. edges.Where((_, place) => place % step == 0)
            .Select(edge => (points[edge.Row]!.Value, points[edge.Column]!.Value))];
    }

    public int CommunityCount { get; }

    public int NodeCount { get; }

    /// <summary>Largest first.</summary>
    public List<Disc> Discs { get; } = [];

    /// <summary>An even sample, if there are many.</summary>
    public (Complex From, Complex To)[] Edges { get; }

    private static double[][] CountLinks(Graph graph, List<IGrouping<string, int>> groups)
    {
        int[] groupOf = [.. Enumerable.Repeat(groups.Count, graph.NodeCount)];
        foreach (var (number, group) in groups.Index())
        {
            foreach (var node in group)
                groupOf[node] = number;
        }

        double[][] links = [.. Enumerable.Range(0, groups.Count + 1).Select(_ => new double[groups.Count + 1])];
        foreach (var (from, to, _) in graph.Adjacency)
        {
            links[groupOf[from]][groupOf[to]]++;
            links[groupOf[to]][groupOf[from]]++;
        }

        return links;
    }

    private Complex FindRoom(double radius, double[] links)
    {
        // The slight pull to the middle keeps the picture round, and places a community that has no links.
        var pull = Discs.Zip(links, (disc, count) => disc.Centre * count).Aggregate(Complex.Zero, Complex.Add);
        var wanted = pull / (1.25 * links.Take(Discs.Count).Sum() + 0.01);
        var touching =
            from disc in Discs
            from direction in Enumerable.Range(0, Directions)
            let apart = 1.001 * Margin * (disc.Radius + radius)
            select disc.Centre + Complex.FromPolarCoordinates(apart, Math.Tau * direction / Directions);
        return touching.OrderBy(centre => (centre - wanted).Magnitude)
            .FirstOrDefault(centre =>
                Discs.TrueForAll(disc => (centre - disc.Centre).Magnitude >= Margin * (disc.Radius + radius)));
    }

    internal sealed record Disc(string Name, Complex Centre, double Radius, (string Label, Complex Point)[] Nodes);
}
