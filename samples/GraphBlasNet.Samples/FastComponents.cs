using GraphBlasNet.Algebra;

namespace GraphBlasNet.Samples;

/// <summary>
/// Components by FastSV (Zhang, Azad and Hu, 2020). Each node has a parent, and every round pulls parents down to the least
/// grandparent nearby, until each component is a star.
/// </summary>
public static class FastComponents
{
    /// <summary>For each node of an undirected graph, the least position in its component.</summary>
    public static SparseVector<int> Find(Graph graph)
    {
        var links = graph.Adjacency.Ones<int>();
        var parent = SparseVector<int>.FromDense([.. Enumerable.Range(0, graph.NodeCount)]);
        using var grandparent = parent.Positions().ToVector();
        using var leastNearby = parent.Positions().ToVector();
        using var moved = new SparseVector<int>(graph.NodeCount);
        do
        {
            leastNearby[.., accumulate: Op<int>.Min] = links.Multiply(grandparent, Semiring<int>.MinSecond);

            // Many nodes share a parent, so these indices repeat, and the accumulator takes the least.
            parent[Indices.Of(parent.ToArray()), accumulate: Op<int>.Min] = leastNearby;
            parent[.., accumulate: Op<int>.Min] = leastNearby;
            parent[.., accumulate: Op<int>.Min] = grandparent;

            moved[..] = grandparent;
            grandparent[..] = parent.Extract(Indices.Of(parent.ToArray()));
            moved[..] = moved.Intersect(grandparent, Op<int>.IsNotEqual);
        }
        while (moved.Reduce(Monoid<int>.Max) > 0);
        return parent;
    }

    internal static void Run()
    {
        using var graph = Graph.FromEdges([("ash", "elm"), ("oak", "elm"), ("fir", "yew")], new() { Undirected = true });
        using var roots = Find(graph);
        foreach (var component in graph.Nodes.Label(roots).GroupBy(pair => pair.Value, pair => pair.Key))
            Console.WriteLine(string.Join(", ", component));
    }
}
