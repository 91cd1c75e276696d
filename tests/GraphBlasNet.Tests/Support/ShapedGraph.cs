namespace GraphBlasNet.Tests;

/// <summary>
/// Graphs with the shapes of real ones, just large enough to take each tuned path, and as plain lists for simple versions.
/// </summary>
internal sealed class ShapedGraph
{
    private const int Nodes = 6000;

    private ShapedGraph(IEnumerable<(int From, int To)> edges, bool isDirected, Random weights = null)
    {
        var options = new GraphOptions { Undirected = !isDirected, Unweighted = weights is null, Duplicates = DuplicateRule.Min };
        var weighted = edges.Select(edge => (edge.From, edge.To, (double)(weights?.Next(0, 100) ?? 1))).ToArray();
        Graph = GraphBlasNet.Graph.FromEdges(weighted, options, Enumerable.Range(0, Nodes));
        Edges = [.. Graph.EnumerateEdges()];
        Successors = Edges.ToLookup(edge => edge.From, edge => (edge.To, edge.Weight));
    }

    public static string[] Shapes => ["roads", "social", "web", "stars", "citations"];

    public Graph<int> Graph { get; }

    public (int From, int To, double Weight)[] Edges { get; }

    public ILookup<int, (int To, double Weight)> Successors { get; }

    /// <summary>Each node's neighbours, without direction or self-loops.</summary>
    public HashSet<int>[] Undirected()
    {
        var neighbours = Array.ConvertAll(new int[Nodes], _ => new HashSet<int>());
        foreach (var (from, to, _) in Edges.Where(edge => edge.From != edge.To))
        {
            neighbours[from].Add(to);
            neighbours[to].Add(from);
        }

        return neighbours;
    }

    public static ShapedGraph Of(string shape, int seed)
    {
        var random = new Random(seed);
        var ids = Enumerable.Range(0, Nodes).ToArray();
        if (seed % 2 == 1)
            random.Shuffle(ids);
        int Skewed(int count) => (int)(count * Math.Pow(random.NextDouble(), 4));
        IEnumerable<(int, int)> From(int count, Func<int, int> target) =>
            from node in Enumerable.Range(0, Nodes - 10)
            from _ in Enumerable.Range(0, random.Next(count))
            select (ids[node], ids[target(node)]);

        return shape switch
        {
            "roads" =>
                new(From(5, node => Math.Min(node + random.GetItems([1, 80, 81], 1)[0], Nodes - 11)), isDirected: false, random),
            "social" => new(From(20, _ => Skewed(Nodes - 10)), isDirected: false),
            "web" => new(From(16, node => node % 50 == 0 ? Skewed(Nodes) : node / 6 * 6 + random.Next(6)), isDirected: true),
            "stars" => new(From(5, node => Skewed(node / 100)), isDirected: true),
            _ => new(From(8, node => node % 97 == 0 ? node + 1 : Math.Max(0, node - random.Next(40))), isDirected: true, random),
        };
    }
}
