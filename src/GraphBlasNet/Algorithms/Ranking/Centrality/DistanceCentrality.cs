using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Closeness and harmonic centrality, which are direct. Without weights 64 searches run at once in the bits of a word, and with
/// them each thread runs Dijkstra's from its own nodes.
/// </summary>
public static class DistanceCentrality
{
    /// <summary>
    /// For each node r² / ((n - 1) s), where it reaches r other nodes at distances that sum to s; 0 if it reaches none. Weights
    /// are lengths.
    /// </summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    public static NodeValues<TNode, double> ClosenessCentrality<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        var others = Require.NotNull(graph).NodeCount - 1.0;
        var totals = Totals(graph, isHarmonic: false, options ?? RunOptions.None);
        return new(graph.Nodes, Array.ConvertAll(
            totals, total => total.Reached == 0 ? 0 : total.Reached / others * total.Reached / total.Sum));
    }

    /// <summary>For each node, the sum of 1/d over its distances to the others. Weights are lengths.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    public static NodeValues<TNode, double> HarmonicCentrality<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        var totals = Totals(Require.NotNull(graph), isHarmonic: true, options ?? RunOptions.None);
        return new(graph.Nodes, Array.ConvertAll(totals, total => total.Sum));
    }

    private static (int Reached, double Sum)[] Totals(Graph graph, bool isHarmonic, RunOptions options)
    {
        var lengths = CheckedWeights.Lengths(graph, isHarmonic ? "harmonic centrality" : "closeness");
        if (lengths.ValueRange() == (1, 1))
            return BitSearches.Totals(graph.Adjacency.Neighbours(), isHarmonic, options);

        var totals = new (int Reached, double Sum)[graph.NodeCount];
        var searches = new PerThread<OrderedSearch>(() => new(lengths.WeightedNeighbours(), OrderedSearch.HasOneLength(lengths)));
        var done = 0;
        searches.For(totals.Length, (search, source) =>
        {
            search.Run(source);
            totals[source] = (search.Order.Length - 1, Sum(search, isHarmonic));
            lock (totals)
                options.Step("Measuring distances", ++done, (double)done / totals.Length);
        });
        return totals;
    }

    [MethodImpl(Compile.Optimized)]
    private static double Sum(OrderedSearch search, bool isHarmonic)
    {
        var sum = 0.0;
        foreach (var node in search.Order[1..])
            sum += isHarmonic ? 1 / search[node] : search[node];
        return isHarmonic || double.IsFinite(sum) ? sum : throw DistanceSolver.Overflow();
    }
}
