using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The number of paths between all pairs: C = I + A + A² + …, which is triangular in topological order. A dense graph whose
/// counts all fit a double exactly is closed by Floyd-Warshall over plus-times. Any other solves C = I + AC by substitution, in
/// integers.
/// </summary>
public static class AllPairsCounts
{
    private const int ExactBits = 52;
    private const int StripesPerThread = 2;

    /// <summary>The exact number of paths between every pair of nodes. Weights are ignored, and the empty path counts.</summary>
    /// <exception cref="CycleException">The graph has a cycle.</exception>
    /// <exception cref="LimitExceededException">The table would not fit in memory.</exception>
    public static PathCountTable<TNode> AllPathCounts<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull => Compute(Require.NotNull(graph), options ?? RunOptions.None, AllPairsMethod.Auto);

    internal static PathCountTable<TNode> Compute<TNode>(Graph<TNode> graph, RunOptions options, AllPairsMethod method)
        where TNode : notnull
    {
        var n = graph.NodeCount;
        var blocks = StrongComponents.Find(graph.Adjacency, options);
        if (CycleSearch.Find(graph.Adjacency, blocks, _ => true) is { } cycle)
            throw CycleSearch.Failure("A cycle makes the number of paths infinite", cycle, graph.LabelOf);
        long[] order = [.. Enumerable.Range(0, n).Select(place => (long)blocks.Members(n - 1 - place)[0])];
        using var ordered = graph.Adjacency.Extract(Indices.Of(order), Indices.Of(order)).ToMatrix();
        var links = ordered.Neighbours();

        // A digit leaves room for the sum of one from each successor, and a carry.
        var bits = BitsOfPathsInto(links);
        var mostLinks = Enumerable.Range(0, n).Select(links.Degree).DefaultIfEmpty().Max();
        var digitBits = 63 - BitOperations.Log2((uint)mostLinks + 1);
        var words = bits.Select((most, place) => (place + 1.0) * (Math.Floor(most / digitBits) + 1)).Sum();
        Limits.RequireMemory((Int128)words * sizeof(ulong), $"A table of the path counts between all {n} nodes");

        var isDense = method == AllPairsMethod.Auto ? links.EdgeCount > (long)n * n / 6 : method == AllPairsMethod.FloydWarshall;
        var stripes = isDense && bits.All(most => most < ExactBits)
            ? ByFloydWarshall(ordered, options)
            : BySubstitution(links, digitBits, options);
        return new(graph.Nodes, Array.ConvertAll(blocks.BlockOf, block => n - 1 - block), stripes);
    }

    /// <summary>
    /// The base-2 logarithm of the number of paths that end at each node, which bounds every count in its column.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private static double[] BitsOfPathsInto(Neighbours links)
    {
        var into = links.Reversed;
        var bits = new double[links.NodeCount];
        for (var node = 0; node < bits.Length; node++)
        {
            var most = 0.0;
            foreach (var previous in into.Of(node))
                most = double.MaxNative(most, bits[previous]);
            var sum = Math.Exp(-most * Math.Log(2));
            foreach (var previous in into.Of(node))
                sum += Math.Exp((bits[previous] - most) * Math.Log(2));
            bits[node] = most + Math.Log2(sum);
        }

        return bits;
    }

    private static CountStripe[] ByFloydWarshall(MatrixView<bool> links, RunOptions options)
    {
        var counts = DenseMatrix<double>.FromSparse(links.Ones<double>());
        DenseAlgebra.Close(counts, Semiring<double>.PlusTimes, options, isUpperTriangular: true);
        return Stripes(counts.RowCount, first => CountStripe.Copy(counts, first), options);
    }

    private static CountStripe[] BySubstitution(Neighbours links, int digitBits, RunOptions options) =>
        Stripes(links.NodeCount, first => CountStripe.Solve(links, first, digitBits, options.CancellationToken), options);

    private static CountStripe[] Stripes(int n, Func<int, CountStripe> make, RunOptions options)
    {
        var stripes = new CountStripe[(n + CountStripe.Width - 1) / CountStripe.Width];
        var batch = StripesPerThread * Workers.Count;
        for (var first = 0; first < stripes.Length; first += batch)
        {
            options.Step("Counting", first * CountStripe.Width, Math.Pow((double)first / stripes.Length, 2));
            Workers.For(Math.Min(batch, stripes.Length - first), i => stripes[first + i] = make((first + i) * CountStripe.Width));
        }

        return stripes;
    }
}
