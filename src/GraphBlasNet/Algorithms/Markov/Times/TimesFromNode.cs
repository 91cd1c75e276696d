namespace GraphBlasNet;

/// <summary>
/// Hitting and commute times from one node s to all. With Z the inverse of the system that ends at s, Z[j,j] counts the returns
/// to j before s, and so the commute time is Z[j,j] over j's stationary share per weight. The hitting time is that less the way
/// back. Where the difference would lose digits, and from a transient node, <see cref="OutwardTimes{T}"/> finds it instead.
/// </summary>
internal static class TimesFromNode
{
    private const int MostSeparateSolves = 32;

    /// <summary>What rounding may leave in a time from the factor, relative to it.</summary>
    private const double Rounding = 1e-13;

    /// <summary>The times, null where arrival is not certain. A refusal ends by suggesting <paramref name="instead"/>.</summary>
    public static Wide?[] Find(Graph graph, int source, bool roundTrip, string instead, MarkovOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        var times = new Wide?[graph.NodeCount];
        times[source] = 0;
        if (classes.IsRecurrent(source))
        {
            var members = classes.Members(classes.ClassOf(source));
            Fill(members, members, WithinClass(graph, members, source, roundTrip, options));
        }
        else if (!roundTrip)
        {
            // From a transient node of a large graph, such as a web page, few nodes or none are certain to be hit.
            var reached = Reach.From(RandomWalk.LinksOf(graph), [source], options).Places();
            int[] bottlenecks = [.. new Bottlenecks(graph, classes, options).After(source).Order()];
            var transient = Array.FindAll(reached, node => !classes.IsRecurrent(node));
            Fill(transient, bottlenecks, OneByOne(transient, bottlenecks)
                ?? Outward(graph, transient, source, bottlenecks, options));

            var members = classes.DestinationOf(source) is var closed and >= 0 ? classes.Members(closed) : [];
            Fill(reached, members, OneByOne(reached, members) ?? IntoClass(graph, reached, source, members, options));
        }

        return times;

        Wide[]? OneByOne(int[] nodes, int[] targets) =>
            targets.Length == 0 || (targets.Length <= MostSeparateSolves && nodes.Length > options.DirectSize)
                ? Array.ConvertAll(targets, target => SingleNodeTimes.Between(graph, source, target, options)!.Value)
                : null;

        void Fill(int[] nodes, int[] targets, Wide[]? found)
        {
            if (found is null)
            {
                throw options.TooMuchFill(
                    $"Finding the {(roundTrip ? "commute" : "hitting")} time to each of {nodes.Length} nodes",
                    $"allow a relative error with Approximation (--approximate 0.1), or {instead}");
            }

            for (var i = 0; i < targets.Length; i++)
                times[targets[i]] = found[i];
        }
    }

    /// <summary>
    /// The total stationary weight if the source has its own, and each other node's share per weight on that scale.
    /// </summary>
    public static (Wide Volume, Wide[] Shares) Stationary(
        Graph graph, AbsorbingSolver solver, int source, int[] others, double tolerance)
    {
        var walk = RandomWalk.Of(graph);
        var shares = walk.IsSymmetric
            ? Array.ConvertAll(others, _ => (Wide)1)
            : StationaryDistribution.VisitsPerWeight(
                solver, StationaryDistribution.MovesFrom(graph, [source], others), tolerance);
        Wide volume = walk.Totals[source];
        for (var i = 0; i < others.Length; i++)
            volume = volume.PlusProduct(shares[i], solver.Totals[i]);
        return (volume, shares);
    }

    private static Wide[]? WithinClass(Graph graph, int[] members, int source, bool roundTrip, MarkovOptions options)
    {
        if (members.Length == 1)
            return [0];
        var others = Array.FindAll(members, node => node != source);
        using var solver = new AbsorbingSolver(graph, others, options);
        if (solver.Direct is null && options.Approximation is not null)
            return SampledTimes.Find(graph, members, source, members, roundTrip, options);
        if (solver.Factorize() is not { } direct)
            return null;

        var (volume, shares) = Stationary(graph, solver, source, others, options.Tolerance);
        var times = direct.InverseDiagonal(options);
        for (var i = 0; i < times.Length; i++)
            times[i] = times[i] * volume / shares[i];
        if (!roundTrip)
            SubtractWayBack(times, solver, OriginAt(graph, source, others), options);
        var place = Array.BinarySearch(members, source);
        return [.. times.AsSpan(..place), 0, .. times.AsSpan(place..)];
    }

    private static void SubtractWayBack(Wide[] times, AbsorbingSolver solver, Origin origin, MarkovOptions options)
    {
        var back = solver.Times();
        var isDoubtful = new bool[times.Length];
        for (var i = 0; i < times.Length; i++)
        {
            var share = 1 - (back[i] / times[i]).ToDouble();
            isDoubtful[i] = share * options.Tolerance < Rounding || times.Length <= options.DirectSize;
            times[i] *= Math.Max(share, 0);
        }

        if (!isDoubtful.Contains(true))
            return;
        var exact = Outward(solver.Direct!, origin, isDoubtful, options);
        foreach (var place in isDoubtful.Places())
            times[place] = exact[place];
    }

    private static Wide[]? IntoClass(Graph graph, int[] reached, int source, int[] members, MarkovOptions options) =>
        Outward(graph, reached, source, members, options, mayDecline: options.Approximation is not null)
        ?? (options.Approximation is null ? null : SampledTimes.Find(graph, reached, source, members, roundTrip: false, options));

    /// <summary>
    /// A walk that leaves the nodes starts again at the source, which changes no time to a node that it must pass.
    /// </summary>
    private static Wide[]? Outward(
        Graph graph, int[] nodes, int source, int[] targets, MarkovOptions options, bool mayDecline = false)
    {
        var others = Array.FindAll(nodes, node => node != source);
        using var system = AbsorbingSystem.Of(graph, others);
        var plan = EliminationPlan.Complete(system.Matrix, options.LargestFront, options);
        if (plan is null || (mayDecline && !plan.IsCheap))
            return null;
        var isTarget = Array.ConvertAll(others, node => Array.BinarySearch(targets, node) >= 0);
        var times = Outward(new(system.Matrix, plan), OriginAt(graph, source, others), isTarget, options);
        return Array.ConvertAll(isTarget.Places(), place => times[place]);
    }

    private static Wide[] Outward(DirectSolver solver, Origin origin, bool[] isTarget, RunOptions options)
    {
        var isSafe = solver.Matrix.IsSafe() && Scalars.AreSafe<double>(origin.Moves) && Scalars.AreSafe<double>(origin.Durations);
        return (isSafe ? OutwardTimes<double>.Find(solver.Matrix, solver.Plan, origin, isTarget, options) : null)
            ?? OutwardTimes<Wide>.Find(solver.Matrix, solver.Plan, origin, isTarget, options)!;
    }

    private static Origin OriginAt(Graph graph, int source, int[] others) => new(
        StationaryDistribution.MovesFrom(graph, [source], others),
        FullVectors.Gather(RandomWalk.Of(graph).Totals.ToArray(), [.. others, source]));
}
