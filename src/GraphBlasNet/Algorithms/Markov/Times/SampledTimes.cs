using System.Globalization;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Times from a node s to all, within a relative error, where a factor is out of reach. Let Z be the inverse of the system that
/// ends at a busy node r, h the times to r, and c[j] a node's total weight over its stationary share. Then the time from s to j
/// is (Z[j,j] - Z[s,j]) c[j] + h[s] - h[j]. A few solves give all of that but the diagonal, which is sampled directly: while
/// Wilson's algorithm grows a random tree towards r, its visits to j are geometric with the mean Z[j,j] times j's weight.
/// </summary>
internal sealed class SampledTimes
{
    private const double ChanceOfFailure = 1e-3;
    private const int MostExactSolves = 16;

    private readonly Neighbours<double> _moves;
    private readonly double[] _runningWeights;
    private readonly int[] _members;
    private readonly int _root;
    private readonly MarkovOptions _options;
    private readonly long[] _visits;
    private long _trees;

    private SampledTimes(Graph graph, int[] members, int root, MarkovOptions options)
    {
        _moves = RandomWalk.Of(graph).Weights.WeightedNeighbours();
        _runningWeights = graph.IsWeighted ? RunningWeights(_moves) : [];
        _members = members;
        _root = root;
        _options = options;
        _visits = new long[graph.NodeCount];
    }

    /// <summary>The times to the members of the closed class in which walks from the source end, by way of these nodes.</summary>
    public static Wide[] Find(Graph graph, int[] nodes, int source, int[] members, bool roundTrip, MarkovOptions options)
    {
        var allowed = options.Approximation!.Value;
        var root = StationaryDistribution.Busiest(graph, [members], mostSteps: 100, options)[0];
        var formulas = Formulas(graph, nodes, source, members, root, roundTrip, options);
        var sampler = new SampledTimes(graph, members, root, options);
        var times = new Wide[members.Length];
        List<int> doubtful;
        var round = 0;
        do
        {
            // The chances of failure in all rounds and for all nodes add up to no more than is promised.
            var noise = allowed * Math.Pow(0.75, ++round);
            sampler.GrowUntil(TreesFor(noise, Math.ScaleB(ChanceOfFailure, -round) / members.Length));
            doubtful = [];
            foreach (var (i, formula) in formulas.Index().Where(pair => members[pair.Index] != source))
            {
                var scaled = formula.Factor * sampler._visits[members[i]] / sampler._trees;
                var time = scaled + formula.Offset;
                var error = scaled * noise + formula.Error;
                if (error <= allowed * (time - error) && double.IsFinite(time))
                    times[i] = time;
                else
                    doubtful.Add(i);
            }
        }
        while (doubtful.Count > MostExactSolves << (round - 1));

        foreach (var i in doubtful)
        {
            times[i] = (roundTrip
                ? SingleNodeTimes.Commute(graph, source, members[i], options)
                : SingleNodeTimes.Between(graph, source, members[i], options))!.Value;
        }

        return times;
    }

    /// <summary>
    /// How many trees put the true mean within this share of the sampled one. The mean of k geometric variables strays to λ times
    /// its expectation with a chance of at most exp(-k (λ - 1 - ln λ)), by Chernoff's method.
    /// </summary>
    private static double TreesFor(double noise, double chance)
    {
        var ratio = 1 / (1 + noise);
        return Math.Log(2 / chance) / Math.Max(ratio - 1 - Math.Log(ratio), 1e-30);
    }

    private static Formula[] Formulas(
        Graph graph, int[] nodes, int source, int[] members, int root, bool roundTrip, MarkovOptions options)
    {
        // Shares come with an absolute error, and are divided by.
        const double Tolerance = 1e-14;
        var others = Array.FindAll(nodes, node => node != root);
        var totals = RandomWalk.Of(graph).Totals.ToArray();
        using var solver = new AbsorbingSolver(graph, others, options with { Tolerance = Tolerance });
        var (volume, shares) = TimesFromNode.Stationary(graph, solver, root, others, Tolerance);
        var scales = ByNode(Array.ConvertAll(shares, share => volume / (Scalars.IsPositive(share) ? share : 1e-300)));
        var toRoot = ByNode(solver.Times());
        var unit = FullVectors.Gather(FullVectors.Indicator(totals.Length, source), others);
        var row = ByNode(solver.Solve(unit, transposed: true, new(FullVectors.Filled(unit.Length, 1), IsSum: true), Tolerance));
        var column = roundTrip
            ? ByNode(solver.Solve(unit, transposed: false, solver.PerStep(toRoot.Max()), Tolerance / totals[source]))
            : [];
        return Array.ConvertAll(members, node =>
        {
            var back = roundTrip ? (column[source] - column[node]) * scales[source] : toRoot[source] - toRoot[node];
            var returning = roundTrip ? column[source] * scales[source] * scales[source] / totals[source] : toRoot[source];
            var factor = scales[node] / totals[node];
            var error = 100 * Tolerance * (factor * factor + returning + toRoot[node]);
            return new Formula(factor, back - row[node] * scales[node], error);
        });

        double[] ByNode(Wide[] values) =>
            FullVectors.Scatter(Array.ConvertAll(values, value => value.ToDouble()), others, new double[totals.Length]);
    }

    private static double[] RunningWeights(Neighbours<double> moves)
    {
        var running = new double[moves.EdgeCount];
        var edge = 0;
        for (var node = 0; node < moves.NodeCount; node++)
        {
            var sum = 0.0;
            foreach (var (_, weight) in moves.Of(node))
                running[edge++] = sum += weight;
        }

        return running;
    }

    /// <summary>Each tree has a stream of its own, so the answer is the same on any number of threads.</summary>
    private void GrowUntil(double count)
    {
        const int Batch = 64;
        var mostSteps = (long)Math.Min(_options.MostOperations / 16 / count, long.MaxValue / 2);
        while (_trees < count)
        {
            _options.Step("Sampling", _trees, _trees / count);
            var parts = Math.Min(Workers.Count, Batch);
            Workers.For(parts, part =>
            {
                var nodes = new TreeNode[_visits.Length];
                for (var tree = part; tree < Batch; tree += parts)
                    GrowTree(new SplitMix(seed: 1, _trees + tree), nodes, mark: tree + 1, mostSteps);
                lock (_visits)
                {
                    foreach (var member in _members)
                        _visits[member] += nodes[member].Visits;
                }
            });
            _trees += Batch;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void GrowTree(SplitMix random, TreeNode[] nodes, int mark, long stepsLeft)
    {
        nodes[_root].Mark = mark;
        foreach (var start in _members)
        {
            for (var node = start; nodes[node].Mark != mark; node = nodes[node].Next)
            {
                nodes[node].Visits++;
                nodes[node].Next = Step(node, ref random);
                if (--stepsLeft % (1 << 20) == 0)
                    CheckProgress(stepsLeft);
            }

            // Following each node's last exit erases the loops.
            for (var node = start; nodes[node].Mark != mark; node = nodes[node].Next)
                nodes[node].Mark = mark;
        }
    }

    private void CheckProgress(long stepsLeft)
    {
        _options.CancellationToken.ThrowIfCancellationRequested();
        if (stepsLeft > 0)
            return;
        throw new LimitExceededException(string.Create(CultureInfo.InvariantCulture,
            $"Sampling the times to within {_options.Approximation} needs more steps than the dense limit of "
            + $"{_options.DenseLimit} nodes allows. Raise it, or allow a larger error."));
    }

    [MethodImpl(Compile.Inline)]
    private int Step(int node, ref SplitMix random)
    {
        var targets = _moves.Unweighted.Of(node);
        if (_runningWeights.Length == 0)
            return targets[(int)random.Below(targets.Length)];
        var running = _runningWeights.AsSpan(_moves.Unweighted.FirstEdge(node), targets.Length);
        var drawn = running[^1] * ((random.Next() >> 11) + 1) / (1L << 53);
        var low = 0;
        var high = running.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (running[middle] < drawn)
                low = middle + 1;
            else
                high = middle;
        }

        return targets[low];
    }

    /// <summary>A time is the factor times the node's mean visits, plus the offset, give or take what the solves left.</summary>
    private readonly record struct Formula(double Factor, double Offset, double Error);

    private struct TreeNode
    {
        public long Visits;
        public int Next;
        public int Mark;
    }
}
