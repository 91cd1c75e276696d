using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Single-source distances on one matrix, by the method that its weights allow. Any number of threads may use it at once.
/// </summary>
internal sealed class DistanceSolver
{
    private readonly MatrixView<double> _weights;
    private readonly Func<int, object> _labelOf;
    private readonly double _sign;
    private readonly double _least;
    private readonly double _greatest;
    private readonly StepSizes _stepSizes;

    /// <param name="weights">A square matrix of finite weights.</param>
    /// <param name="longest">Whether to seek the greatest sums and not the least.</param>
    /// <param name="labelOf">Names the nodes of a cycle.</param>
    public DistanceSolver(MatrixView<double> weights, bool longest, Func<int, object> labelOf)
    {
        _weights = weights;
        _labelOf = labelOf;
        _sign = longest ? -1 : 1;
        (_least, _greatest) = weights.ValueRange();
        _stepSizes = StepSizes.Of(weights);
    }

    /// <summary>True if distances only grow along a path, so that a search can stop early.</summary>
    public bool SettlesInOrder => _sign > 0 && _least >= 0;

    /// <summary>True if every weight is 1, so that distances are hops.</summary>
    public bool CountsHops => _sign > 0 && _least == 1 && _greatest == 1;

    /// <summary>The graph's solver, with repeated edges merged to suit.</summary>
    public static DistanceSolver For(Graph graph, bool longest) => longest
        ? graph.Cached(
            "Longest paths", static graph => new DistanceSolver(graph.WeightsMergedBy(DuplicateRule.Max), true, graph.LabelOf))
        : graph.Cached(
            "Shortest paths", static graph => new DistanceSolver(graph.WeightsMergedBy(DuplicateRule.Min), false, graph.LabelOf));

    public static OverflowException Overflow() => new("A distance is too large for a double. Scale the weights down.");

    /// <summary>
    /// Each node's distance, with positive infinity for a node that is not reached or is beyond the limit, in longest paths too.
    /// With a target, only its distance and those on a best path to it are sure to be final.
    /// </summary>
    /// <exception cref="CycleException">A cycle on the way makes the distances unbounded.</exception>
    [MethodImpl(Compile.Optimized)]
    public double[] Solve(in DistanceQuery query, RunOptions options)
    {
        var distances = Buffers.New<double>((int)_weights.RowCount);
        Array.Fill(distances, double.PositiveInfinity);
        if (CountsHops)
        {
            CountHops(query, distances, options);
        }
        else if (SettlesInOrder)
        {
            DeltaStepping.Run(_weights, _stepSizes, query, distances, options);
            if (_greatest * distances.Length > double.MaxValue / 2)
                RequireNoOverflow(query, distances);
        }
        else
        {
            RelaxWithAnySign(query, distances, options);
        }

        if (_sign > 0 && double.IsPositiveInfinity(query.Limit))
            return distances;
        foreach (ref var distance in distances.AsSpan())
            distance = double.IsFinite(distance) && _sign * distance <= query.Limit
                ? _sign * distance + 0.0
                : double.PositiveInfinity;
        return distances;
    }

    /// <summary>
    /// The node before each node on a best path, or -1: a breadth-first search over the edges whose weight is just the difference
    /// of their ends' distances. So it takes the fewest edges, and does not depend on the engine or the threads.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public int[] Parents(in DistanceQuery query, double[] distances, RunOptions options)
    {
        var rows = _weights.WeightedNeighbours();
        var parents = Buffers.New<int>(distances.Length);
        var queue = new Queue<int>();
        Array.Fill(parents, -1);
        foreach (var source in query.Sources.Where(source => distances[source] == 0))
            queue.Enqueue(parents[source] = source);
        var horizon = query.Target is { } end && SettlesInOrder ? distances[end] : double.MaxValue;
        for (var done = 0; !(query.Target is { } target && parents[target] >= 0) && queue.TryDequeue(out var node); done++)
        {
            if (done % (1 << 14) == 0)
                options.Step("Tracing", done);
            foreach (var (next, weight) in rows.Of(node))
            {
                var distance = distances[node] + weight;
                if (distance <= horizon && distance == distances[next] && parents[next] < 0)
                {
                    parents[next] = node;
                    queue.Enqueue(next);
                }
            }
        }

        return parents;
    }

    /// <summary>Where <see cref="CountsHops"/>: the nodes reached, or null for all, and their distances.</summary>
    [MethodImpl(Compile.Optimized)]
    public (int[]? Nodes, double[] Distances) Hops(in DistanceQuery query, RunOptions options)
    {
        if (query.Limit < 0)
            return ([], []);
        var limits = new SearchLimits((int)Math.Min(query.Limit, int.MaxValue), query.Target);
        using var levels = LevelSearch.Run(_weights.Ones<bool>(), [.. query.Sources.Distinct()], limits, parents: null, options);
        var hops = levels.StoredValues();
        var distances = Buffers.New<double>(hops.Length);
        for (var i = 0; i < hops.Length; i++)
            distances[i] = hops[i];
        return (levels.StoredPlaces(), distances);
    }

    private void RelaxWithAnySign(in DistanceQuery query, double[] distances, RunOptions options)
    {
        var hasExactSums = Scheduling.PrefersProducts
            && Math.Max(-_least, _greatest) * Scheduling.MostRounds < ExactCounts.Limit
            && _weights.HoldsWholeNumbers();
        if (hasExactSums && ProductRelaxation.TryRun(_weights, _sign, query.Sources, distances, options))
            return;
        if (BellmanFord.Run(_weights, _sign, query, distances, options) is { } cycle)
            throw CycleSearch.Failure($"The graph has a {(_sign > 0 ? "negative" : "positive")} cycle", cycle, _labelOf);
    }

    [MethodImpl(Compile.Optimized)]
    private void CountHops(in DistanceQuery query, double[] distances, RunOptions options)
    {
        var (nodes, hops) = Hops(query, options);
        for (var i = 0; i < hops.Length; i++)
            distances[nodes?[i] ?? i] = hops[i];
    }

    /// <summary>A sum that overflows looks like no path, so look for a node that has a path and no distance.</summary>
    private void RequireNoOverflow(in DistanceQuery query, double[] distances)
    {
        if (double.IsFinite(query.Limit) || (query.Target is { } target && double.IsFinite(distances[target])))
            return;
        var reached = BlockOrder.Of(_weights.Ones<bool>(), query.Sources, RunOptions.None).BlockOf;
        var wanted = query.Target is { } only ? [only] : Enumerable.Range(0, distances.Length);
        if (wanted.Any(node => reached[node] >= 0 && !double.IsFinite(distances[node])))
            throw Overflow();
    }
}
