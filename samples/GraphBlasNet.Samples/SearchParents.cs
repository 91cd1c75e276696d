using GraphBlasNet.Algebra;

namespace GraphBlasNet.Samples;

/// <summary>A breadth-first tree in one product a level: the inner index of a term is the node that the edge came from.</summary>
public static class SearchParents
{
    /// <summary>The parent of each node that the source reaches. The source is its own.</summary>
    public static SparseVector<int> Find(Graph graph, int source)
    {
        var parent = new SparseVector<int>(graph.NodeCount);
        using var frontier = new SparseVector<int>(graph.NodeCount) { [source] = source };
        while (frontier.EntryCount > 0)
        {
            parent[frontier.Structure] = frontier;
            frontier[~parent.Structure, replace: true] = frontier.Multiply(graph.Adjacency, Semiring<int, bool, int>.AnyIndex);
        }

        return parent;
    }

    internal static void Run()
    {
        using var graph = Graph.FromEdges([("home", "shop"), ("home", "blog"), ("shop", "cart"), ("cart", "home")]);
        using var parents = Find(graph, graph.Nodes.IndexOf("home"));
        foreach (var (page, parent) in graph.Nodes.Label(parents))
            Console.WriteLine($"{page} is reached from {graph.Nodes[parent]}");
    }
}
