using CsCheck;

namespace GraphBlasNet.Tests;

/// <summary>
/// A graph as a plain list, for simple versions of the algorithms. It may have self-loops and isolated nodes, but no repeats.
/// </summary>
internal sealed record SmallGraph(int NodeCount, (int From, int To, double Weight)[] Edges, bool IsDirected, bool IsWeighted)
{
    /// <summary>
    /// Directed and undirected, weighted and not, from nearly empty to dense. Undirected edges are listed both ways.
    /// </summary>
    public static Gen<SmallGraph> Any(int maxNodes = 24, int minWeight = 0, int maxWeight = 9) => Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        var n = random.Next(1, maxNodes + 1);
        var isDirected = random.Next(3) > 0;
        var isWeighted = random.Next(2) > 0;
        var chance = random.GetItems([0.5 / n, 1.2 / n, 2.5 / n, 0.2, 0.7], 1)[0];
        var edges = (from i in Enumerable.Range(0, n)
                     from j in Enumerable.Range(0, isDirected ? n : i + 1)
                     where random.NextDouble() < chance
                     select (i, j, isWeighted ? random.Next(minWeight, maxWeight + 1) : 1.0)).ToArray();
        var mirrored = edges.Where(edge => !isDirected && edge.i != edge.j).Select(edge => (edge.j, edge.i, edge.Item3));
        return new SmallGraph(n, [.. edges, .. mirrored], isDirected, isWeighted);
    });

    public Graph<int> Build() =>
        Graph.FromEdges(Edges, new() { Undirected = !IsDirected, Unweighted = !IsWeighted }, Enumerable.Range(0, NodeCount));

    public override string ToString() =>
        $"{NodeCount} nodes, directed {IsDirected}, weighted {IsWeighted}: {string.Join(' ', Edges)}";
}
