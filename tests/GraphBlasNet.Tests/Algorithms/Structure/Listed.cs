using CsCheck;

namespace GraphBlasNet.Tests;

/// <summary>A small graph with some weighted edges listed twice, and simple facts about it in dense tables.</summary>
internal sealed record Listed(SmallGraph Small)
{
    public const double None = double.PositiveInfinity;

    public int Count => Small.NodeCount;

    public IEnumerable<int> Nodes => Enumerable.Range(0, Count);

    public static Gen<Listed> Any(int maxNodes = 24, int minWeight = 0, int maxWeight = 9) =>
        SmallGraph.Any(maxNodes, minWeight, maxWeight).Select(small =>
        {
            var repeats = small.Edges.Where(edge => small.IsWeighted && (edge.From + edge.To) % 4 == 0)
                .Select(edge => edge with { Weight = minWeight + (edge.From * edge.To % (maxWeight - minWeight + 1)) });
            return new Listed(small with { Edges = [.. small.Edges, .. repeats] });
        });

    public static Graph<int> Chain(int length, bool isDirected)
    {
        int[] nodes = [.. Enumerable.Range(0, length)];
        return Graph.FromIds(length, nodes.AsSpan(..^1), nodes.AsSpan(1..), options: new() { Undirected = !isDirected });
    }

    public Graph<int> Build() => Small.Build();

    /// <summary>The least weight listed for each edge, or <see cref="None"/>.</summary>
    public double[,] Lengths() => Table(None, Math.Min);

    public double[,] Sums() => Table(0, (sum, weight) => sum + weight);

    /// <summary>Ignoring direction and self-loops.</summary>
    public HashSet<int> NeighboursOf(int node) =>
        [.. Small.Edges.Where(edge => (edge.From == node) != (edge.To == node)).Select(edge => edge.From + edge.To - node)];

    public double[,] Distances()
    {
        var distances = Lengths();
        foreach (var node in Nodes)
            distances[node, node] = 0;
        foreach (var (via, start, end) in from via in Nodes from start in Nodes from end in Nodes select (via, start, end))
            distances[start, end] = Math.Min(distances[start, end], distances[start, via] + distances[via, end]);
        return distances;
    }

    /// <summary>Every path from a node that repeats none, the empty one too.</summary>
    public List<int[]> SimplePaths(int source)
    {
        var lengths = Lengths();
        List<int[]> paths = [[source]];
        for (var place = 0; place < paths.Count; place++)
        {
            var path = paths[place];
            paths.AddRange(Nodes.Except(path).Where(next => lengths[path[^1], next] != None)
                .Select(next => (int[])[.. path, next]));
        }

        return paths;
    }

    /// <summary>The number of components if only some edges are kept.</summary>
    public int ComponentCount(Func<int, int, bool> keeps)
    {
        var labels = Nodes.ToArray();
        foreach (var (from, to, _) in Small.Edges.Where(edge => keeps(edge.From, edge.To)))
            labels.AsSpan().Replace(labels[from], labels[to]);
        return labels.Distinct().Count();
    }

    private double[,] Table(double empty, Func<double, double, double> merge)
    {
        var table = new double[Count, Count];
        for (var cell = 0; cell < Count * Count; cell++)
            table[cell / Count, cell % Count] = empty;
        foreach (var (from, to, weight) in Small.Edges)
            table[from, to] = merge(table[from, to], weight);
        return table;
    }
}
