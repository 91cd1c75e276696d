using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Choices for a spanning forest.</summary>
public sealed record SpanningForestOptions : RunOptions
{
    /// <summary>Seeks the greatest total weight and not the least.</summary>
    public bool Maximum { get; init; }
}

/// <summary>
/// Borůvka's method (1926). Every tree takes the lightest edge that leaves it, which at least halves the trees in each round.
/// Finding those edges is algebraic, and joining the trees is direct.
/// </summary>
public static class SpanningForests
{
    /// <summary>
    /// The edges of least total weight that keep each component joined, in label order with the first label first. Direction is
    /// ignored, weights may be zero or negative, and among equal weights the edge that comes first in label order is preferred.
    /// </summary>
    public static IReadOnlyList<(TNode From, TNode To, double Weight)> SpanningForest<TNode>(
        this Graph<TNode> graph, SpanningForestOptions? options = null)
        where TNode : notnull
    {
        options ??= new();
        var merged = Require.NotNull(graph).WeightsMergedBy(options.Maximum ? DuplicateRule.Max : DuplicateRule.Min);
        var weights = CheckedWeights.Finite(graph, merged);
        using var negated = options.Maximum ? weights.Apply(UnaryOp<double>.Negate).ToMatrix() : null;
        var costs = negated ?? weights;
        using var mirrored = weights.IsKnownSymmetric() ? null : costs.Union(costs.T, Op<double>.Min).ToMatrix();
        using var forest = Lightest(mirrored ?? costs, options);
        if (options.Maximum)
            forest[.., ..] = forest.Apply(UnaryOp<double>.Negate);
        return new EdgeValues<TNode>(graph.Nodes, forest);
    }

    private static SparseMatrix<double> Lightest(MatrixView<double> costs, RunOptions options)
    {
        var (least, greatest) = costs.ValueRange();
        if (least == greatest && !Scheduling.PrefersProducts)
            return FirstInLabelOrder(costs.Neighbours(), least, options);
        using var exits = new LightestExits(costs);
        return new Growth(exits).Run(options);
    }

    /// <summary>Where all weights are equal, the edges are sorted already, and one pass of Kruskal's method is enough.</summary>
    [MethodImpl(Compile.Optimized)]
    private static SparseMatrix<double> FirstInLabelOrder(Neighbours links, double weight, RunOptions options)
    {
        options.Step("Joining trees", 0);
        int[] joinedTo = [.. Enumerable.Range(0, links.NodeCount)];
        var forest = new RowByRow<double>(links.NodeCount);
        for (var node = 0; node < links.NodeCount; node++)
        {
            var here = Root(joinedTo, node);
            foreach (var target in links.Of(node))
            {
                if (target <= node)
                    continue;
                var there = Root(joinedTo, target);
                if (here == there)
                    continue;
                joinedTo[Math.Max(here, there)] = Math.Min(here, there);
                here = Math.Min(here, there);
                forest.Add(target, weight);
            }

            forest.EndRow();
        }

        return forest.ToMatrix();
    }

    [MethodImpl(Compile.Inline)]
    private static int Root(int[] joinedTo, int tree)
    {
        while (joinedTo[tree] != tree)
        {
            joinedTo[tree] = joinedTo[joinedTo[tree]];
            tree = joinedTo[tree];
        }

        return tree;
    }

    /// <summary>The trees so far, each named by one of its nodes.</summary>
    private sealed class Growth(LightestExits exits)
    {
        private readonly int[] _treeOf = [.. Enumerable.Range(0, exits.Targets.Length)];
        private readonly int[] _joinedTo = [.. Enumerable.Range(0, exits.Targets.Length)];
        private readonly int[] _bestNode = [.. Enumerable.Repeat(-1, exits.Targets.Length)];
        private readonly List<int> _growing = new(exits.Targets.Length);
        private readonly List<int> _from = new(exits.Targets.Length);
        private readonly List<int> _to = new(exits.Targets.Length);
        private readonly List<double> _weights = new(exits.Targets.Length);

        public SparseMatrix<double> Run(RunOptions options)
        {
            ArraySegment<int> border = _treeOf.ToArray();
            while (border.Count > 0)
            {
                options.Step("Joining trees", _from.Count, (double)_from.Count / _treeOf.Length);
                exits.Update(_treeOf, border);
                border = border[..ChooseExits(border)];
                JoinTrees();
                RenameTrees();
            }

            return Matrices.FromEntries(_treeOf.Length, [.. _from], [.. _to], [.. _weights], Op<double>.First);
        }

        /// <summary>Finds each tree's best exit. Moves the nodes that have an exit to the front, and counts them.</summary>
        [MethodImpl(Compile.Optimized)]
        private int ChooseExits(Span<int> border)
        {
            var count = 0;
            foreach (var node in border)
            {
                if (exits.Targets[node] < 0)
                    continue;
                border[count++] = node;
                ref var best = ref _bestNode[_treeOf[node]];
                if (best < 0)
                    _growing.Add(_treeOf[node]);
                if (best < 0 || HasBetterExit(node, best))
                    best = node;
            }

            return count;
        }

        [MethodImpl(Compile.Inline)]
        private bool HasBetterExit(int node, int other) =>
            exits.Weights[node] < exits.Weights[other]
            || (exits.Weights[node] == exits.Weights[other] && PlaceOfExit(node) < PlaceOfExit(other));

        [MethodImpl(Compile.Inline)]
        private long PlaceOfExit(int node) =>
            ((long)Math.Min(node, exits.Targets[node]) << 32) + Math.Max(node, exits.Targets[node]);

        [MethodImpl(Compile.Optimized)]
        private void JoinTrees()
        {
            foreach (var tree in _growing)
            {
                var node = _bestNode[tree];
                var target = exits.Targets[node];
                var here = Root(_joinedTo, tree);
                var there = Root(_joinedTo, _treeOf[target]);
                if (here == there)
                    continue;
                _joinedTo[here] = there;
                _from.Add(Math.Min(node, target));
                _to.Add(Math.Max(node, target));
                _weights.Add(exits.Weights[node]);
            }
        }

        [MethodImpl(Compile.Optimized)]
        private void RenameTrees()
        {
            foreach (var tree in _growing)
            {
                _joinedTo[tree] = Root(_joinedTo, tree);
                _bestNode[tree] = -1;
            }

            _growing.Clear();
            foreach (ref var tree in _treeOf.AsSpan())
                tree = _joinedTo[tree];
        }
    }
}
