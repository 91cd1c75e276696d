using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The exact diameter by bounding eccentricities (Takes and Kosters, 2011; Akiba, Iwata and Kawata, 2015), which is direct. Each
/// search bounds how far the nodes around it can reach, and only nodes whose bound beats the best distance so far need their own.
/// </summary>
public static class GraphDiameter
{
    /// <summary>The greatest finite distance from one node to another, with weights as lengths. Without edges it is 0.</summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    public static double Diameter<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        options ??= RunOptions.None;
        var lengths = CheckedWeights.Lengths(Require.NotNull(graph), "the diameter");
        return new Bounds(lengths, StrongComponents.Find(graph.Adjacency, options), options).Run();
    }

    private sealed class Bounds(MatrixView<double> lengths, BlockOrder blocks, RunOptions options)
    {
        private readonly Neighbours<double> _edges = lengths.WeightedNeighbours();
        private readonly bool _isSymmetric = lengths.IsSymmetric();
        private readonly double[] _upper = FullVectors.Filled((int)lengths.RowCount, double.PositiveInfinity);
        private readonly double[] _lower = new double[lengths.RowCount];
        private readonly double[] _reachThrough = FullVectors.Filled(blocks.Count, double.PositiveInfinity);

        // One pair of searches for an outlying node, which may raise the best, and one for a central node, which bounds well.
        private readonly OrderedSearch[] _outward = Pair(lengths);
        private double _best;
        private long _searches;

        private OrderedSearch[] Inward => field ??= _isSymmetric ? _outward : Pair(lengths.T);

        /// <summary>Takes the strong components sinks first, so that all that one leads to has its bounds.</summary>
        [MethodImpl(Compile.Optimized)]
        public double Run()
        {
            var open = new List<int>();
            for (var block = 0; block < blocks.Count; block++)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                var members = blocks.Members(block);
                if (members.Length == 1)
                    _upper[members[0]] = ReachOutside(members[0]);
                else if (!_isSymmetric)
                    BoundFromInside(members[0]);
                open.AddRange(members);
                while (DropSettled(open))
                    Probe(open, members);
            }

            return _best;
        }

        private static OrderedSearch[] Pair(MatrixView<double> lengths)
        {
            var hasOneLength = OrderedSearch.HasOneLength(lengths);
            return [new(lengths.WeightedNeighbours(), hasOneLength), new(lengths.WeightedNeighbours(), hasOneLength)];
        }

        /// <summary>How far a node's edges to other components can lead. The best edge into each component bounds all.</summary>
        [MethodImpl(Compile.Optimized)]
        private double ReachOutside(int node)
        {
            var blockOf = blocks.BlockOf;
            foreach (var (next, length) in _edges.Of(node))
                _reachThrough[blockOf[next]] = Math.Min(_reachThrough[blockOf[next]], length + _upper[next]);
            var reach = 0.0;
            foreach (var next in _edges.Unweighted.Of(node))
                reach = blockOf[next] == blockOf[node] ? reach : Math.Max(reach, _reachThrough[blockOf[next]]);
            foreach (var next in _edges.Unweighted.Of(node))
                _reachThrough[blockOf[next]] = double.PositiveInfinity;
            return reach;
        }

        /// <summary>Bounds a component by searches that never leave it, which keeps a chain of small cycles linear.</summary>
        private void BoundFromInside(int pivot)
        {
            _outward[0].Run(pivot, blocks.BlockOf);
            Inward[0].Run(pivot, blocks.BlockOf);
            var reach = 0.0;
            foreach (var node in _outward[0].Order)
                reach = Math.Max(reach, _outward[0][node] + ReachOutside(node));
            foreach (var node in Inward[0].Order)
                _upper[node] = Inward[0][node] + reach;
        }

        [MethodImpl(Compile.Optimized)]
        private bool DropSettled(List<int> open)
        {
            var kept = 0;
            for (var place = 0; place < open.Count; place++)
            {
                if (_upper[open[place]] > _best)
                    open[kept++] = open[place];
            }

            open.RemoveRange(kept, open.Count - kept);
            return kept > 0;
        }

        private void Probe(List<int> open, ReadOnlySpan<int> members)
        {
            options.Step("Bounding distances", _searches++);
            var outlying = MostOutlying(open);
            int[] starts = open.Count == 1 ? [outlying] : [outlying, MostCentral(members)];
            var inward = Inward;
            Workers.For(starts.Length, probe =>
            {
                _outward[probe].Run(starts[probe]);
                if (!_isSymmetric)
                    inward[probe].Run(starts[probe], blocks.BlockOf);
            });

            for (var probe = 0; probe < starts.Length; probe++)
                Tighten(_outward[probe], inward[probe], open);
            for (var probe = 0; probe < starts.Length; probe++)
                RaiseBest(_outward[probe], inward[probe]);
            _upper[outlying] = Math.Min(_upper[outlying], _best);
        }

        [MethodImpl(Compile.Optimized)]
        private int MostOutlying(List<int> open)
        {
            var outlying = open[0];
            foreach (var node in open)
                outlying = _upper[node] > _upper[outlying] ? node : outlying;
            return outlying;
        }

        [MethodImpl(Compile.Optimized)]
        private int MostCentral(ReadOnlySpan<int> members)
        {
            var central = members[0];
            foreach (var node in members)
            {
                if (_lower[node] < _lower[central] || (_lower[node] == _lower[central] && Degree(node) > Degree(central)))
                    central = node;
            }

            return central;

            int Degree(int node) => _edges.Unweighted.Degree(node);
        }

        [MethodImpl(Compile.Optimized)]
        private void Tighten(OrderedSearch outward, OrderedSearch inward, List<int> open)
        {
            // Where distances are mutual, a longer one needs an open node at both ends.
            var eccentricity = outward[outward.Farthest];
            var reach = _isSymmetric ? 0 : eccentricity;
            foreach (var node in open)
                reach = double.MaxNative(reach, outward[node]);
            foreach (var node in inward.Order)
            {
                _upper[node] = double.MinNative(_upper[node], inward[node] + reach);
                _lower[node] = double.MaxNative(_lower[node], double.MaxNative(inward[node], eccentricity - outward[node]));
            }

            // It must not be chosen again.
            _lower[outward.Order[0]] = double.PositiveInfinity;
        }

        /// <summary>A search back from the far end finds the whole of a long path that the search only joined.</summary>
        private void RaiseBest(OrderedSearch outward, OrderedSearch inward)
        {
            if (outward[outward.Farthest] <= _best)
                return;
            _best = outward[outward.Farthest];
            if (_isSymmetric)
                return;
            inward.Run(outward.Farthest);
            _best = Math.Max(_best, inward[inward.Farthest]);
        }
    }
}
