using System.Collections;

namespace GraphBlasNet;

/// <summary>
/// Jaccard and Adamic-Adar similarity, which are algebraic: shared⟨¬node⟩ = votes · A, where each neighbour of the node has a
/// vote of 1, or of 1/ln(degree). The cost is that of the neighbours' edges.
/// </summary>
internal static class SharedNeighbours
{
    public static IReadOnlyList<KeyValuePair<TNode, double>> MostSimilar<TNode>(
        Graph<TNode> graph, int source, bool isJaccard, SimilarityOptions options)
        where TNode : notnull
    {
        options.Step("Comparing neighbours", 0);
        var adjacency = graph.SelfLoopCount == 0 ? graph.SymmetricAdjacency : WithoutLoops(graph);
        var links = adjacency.Neighbours();
        var voters = links.Of(source).ToArray();
        using var votes = SparseVector<double>.FromTuples(
            graph.NodeCount,
            Array.ConvertAll(voters, voter => (long)voter),
            Array.ConvertAll(voters, voter => isJaccard ? 1 : 1 / Math.Log(Math.Max(links.Degree(voter), 2))));
        using var self = new SparseVector<bool>(graph.NodeCount) { [source] = true };
        using var shared = new SparseVector<double>(graph.NodeCount);
        shared[~self.Structure] = votes.Multiply(adjacency.Ones<double>(), Semiring<double>.PlusFirst);

        var (nodes, scores) = shared.ToTuples();
        for (var place = 0; place < nodes.Length && isJaccard; place++)
            scores[place] /= voters.Length + links.Degree((int)nodes[place]) - scores[place];
        return new Ranking<TNode>(graph.Nodes, source, nodes, scores, Math.Min(options.Count, graph.NodeCount - 1));
    }

    private static SparseMatrix<bool> WithoutLoops(Graph graph) => graph.Cached(
        nameof(SharedNeighbours),
        static graph => graph.SymmetricAdjacency.Select(Selector<bool>.OffDiagonal()).ToMatrix().MarkSymmetric());

    /// <summary>The nodes with a score, best first, and then the others at 0, which are not stored.</summary>
    private sealed class Ranking<TNode>(NodeIndex<TNode> labels, int source, long[] scored, double[] scores, int count)
        : IReadOnlyList<KeyValuePair<TNode, double>>
        where TNode : notnull
    {
        private readonly int[] _order = [.. ValueOrder.Leading(scores, count, largest: true)];

        public int Count => count;

        private long[] Skipped => field ??= [.. scored.Append(source).Order()];

        public KeyValuePair<TNode, double> this[int index] => Require.Index(index, count) < _order.Length
            ? new(labels[(int)scored[_order[index]]], scores[_order[index]])
            : new(labels[Unscored(index - _order.Length)], 0);

        public IEnumerator<KeyValuePair<TNode, double>> GetEnumerator() =>
            Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        /// <summary>The node without a score that has this many such nodes before it.</summary>
        private int Unscored(int rank)
        {
            var low = 0;
            var high = Skipped.Length;
            while (low < high)
            {
                var middle = low + (high - low) / 2;
                if (Skipped[middle] - middle <= rank)
                    low = middle + 1;
                else
                    high = middle;
            }

            return rank + low;
        }
    }
}
