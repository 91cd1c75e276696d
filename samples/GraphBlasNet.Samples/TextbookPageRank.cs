using GraphBlasNet.Algebra;

namespace GraphBlasNet.Samples;

/// <summary>PageRank as its formula, r' = d (r / degree) A + the rest spread evenly, with weights ignored.</summary>
public static class TextbookPageRank
{
    /// <summary>The ranks after some steps from the uniform distribution.</summary>
    public static SparseVector<double> Find(Graph graph, int steps, double damping = 0.85)
    {
        var n = graph.NodeCount;
        var links = graph.Adjacency.Ones<double>();
        using var degree = links.ReduceRows(Monoid<double>.Plus).ToVector();
        using var dampedDegree = degree.Apply(Op<double>.Divide, damping).ToVector();
        using var share = new SparseVector<double>(n);
        var rank = new SparseVector<double>(n) { [..] = 1.0 / n };
        for (var step = 0; step < steps; step++)
        {
            share[..] = rank.Intersect(dampedDegree, Op<double>.Divide);
            rank[..] = share.Multiply(links, Semiring<double>.PlusTimes);

            // What the damping and the dead ends have lost.
            rank[.., accumulate: Op<double>.Plus] = (1 - rank.Reduce(Monoid<double>.Plus)) / n;
        }

        return rank;
    }

    internal static void Run()
    {
        using var graph = Graph.FromEdges([("home", "shop"), ("blog", "shop"), ("shop", "home"), ("shop", "cart")]);
        using var ranks = Find(graph, steps: 50);
        foreach (var (page, rank) in graph.Nodes.Label(ranks).Top())
            Console.WriteLine($"{page}: {rank:0.000}");
    }
}
