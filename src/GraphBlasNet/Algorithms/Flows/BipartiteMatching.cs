using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Maximum matching of sources to targets by push and relabel (Kaya, Langguth, Manne and Uçar, 2013), which is direct. A source
/// without a partner takes the target that seems nearest to a free one, and whoever held that target looks again.
/// </summary>
public static class BipartiteMatching
{
    /// <summary>
    /// The most edges of which no two share a source or a target, in label order. A node may be the source of one edge and the
    /// target of another. Weights are ignored.
    /// </summary>
    public static IReadOnlyList<(TNode From, TNode To)> MaximumMatching<TNode>(
        this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        var targetOf = new Bidding(Require.NotNull(graph).Adjacency.Neighbours()).Run(options ?? RunOptions.None);
        var from = new long[targetOf.Length - targetOf.Count(Bidding.None)];
        var to = new long[from.Length];
        var count = 0;
        for (var source = 0; source < targetOf.Length; source++)
        {
            if (targetOf[source] == Bidding.None)
                continue;
            from[count] = source;
            to[count++] = targetOf[source];
        }

        return new NodePairs<TNode>(graph.Nodes, from, to);
    }

    private sealed class Bidding(Neighbours links)
    {
        public const int None = -1;

        private readonly int[] _targetOf = [.. Enumerable.Repeat(None, links.NodeCount)];
        private readonly int[] _sourceOf = [.. Enumerable.Repeat(None, links.NodeCount)];
        private readonly int[] _queue = Buffers.New<int>(links.NodeCount);

        // For each target, a lower bound on how many sources must change partners to free it.
        private readonly int[] _prices = new int[links.NodeCount];
        private readonly int _unaffordable = links.NodeCount;
        private long _work;

        [MethodImpl(Compile.Optimized)]
        public int[] Run(RunOptions options)
        {
            var workBetweenSearches = (long)links.NodeCount + links.EdgeCount;
            var single = Enumerable.Range(0, links.NodeCount).ToArray().AsSpan();
            for (var searches = 0; !single.IsEmpty; searches++)
            {
                options.Step("Matching", searches);
                if (searches > 0)
                    MeasurePrices();
                _work = 0;
                while (!single.IsEmpty && _work <= workBetweenSearches + (searches == 0 ? links.EdgeCount : 0))
                    single = single[..BidEach(single)];
            }

            return _targetOf;
        }

        /// <summary>Puts the sources that lose their partners at the front, and counts them.</summary>
        [MethodImpl(Compile.Optimized)]
        private int BidEach(Span<int> sources)
        {
            var count = 0;
            foreach (var source in sources)
            {
                var displaced = Bid(source);
                if (displaced == None)
                    continue;
                _targetOf[displaced] = None;
                sources[count++] = displaced;
            }

            return count;
        }

        /// <summary>Takes the cheapest target, if any can be freed, and returns the source that held it.</summary>
        [MethodImpl(Compile.Inline)]
        private int Bid(int source)
        {
            var best = None;
            var least = _unaffordable;
            var second = _unaffordable;
            _work += 1 + links.Degree(source);
            foreach (var target in links.Of(source))
            {
                var price = _prices[target];
                if (price >= second)
                    continue;
                second = Math.Max(price, least);
                best = price < least ? target : best;
                least = Math.Min(price, least);
                if (second == 0)
                    break;
            }

            if (best == None)
                return None;
            var displaced = _sourceOf[best];
            _sourceOf[best] = source;
            _targetOf[source] = best;
            _prices[best] = second + 1;
            return displaced;
        }

        /// <summary>Makes the prices exact, by a search from the free targets.</summary>
        [MethodImpl(Compile.Optimized)]
        private void MeasurePrices()
        {
            var entering = links.Reversed;
            var count = 0;
            for (var target = 0; target < _prices.Length; target++)
            {
                _prices[target] = _sourceOf[target] == None ? 0 : _unaffordable;
                if (_sourceOf[target] == None)
                    _queue[count++] = target;
            }

            for (var place = 0; place < count; place++)
            {
                var price = _prices[_queue[place]] + 1;
                foreach (var source in entering.Of(_queue[place]))
                {
                    var held = _targetOf[source];
                    if (held == None || _prices[held] != _unaffordable)
                        continue;
                    _prices[held] = price;
                    _queue[count++] = held;
                }
            }
        }
    }
}
