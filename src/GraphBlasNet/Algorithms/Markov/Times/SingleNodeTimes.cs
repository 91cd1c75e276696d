namespace GraphBlasNet;

/// <summary>
/// Hitting times to one node, which are one sparse solve of h = 1 + Ph, and from one node, which need a solve for every target.
/// </summary>
internal static class SingleNodeTimes
{
    private const int MostSparseSolves = 32;

    public static double[] To(Graph graph, int target, MarkovOptions options)
    {
        // Arrival is certain unless the walk can first stray to a node that does not reach the target.
        var backwards = RandomWalk.LinksOf(graph).T;
        var isUncertain = Reach.From(backwards, Reach.From(backwards, [target], options).Places(false), options, avoided: target);
        isUncertain[target] = true;
        var certain = isUncertain.Places(false);

        using var solver = new AbsorbingSolver(graph, certain, options);
        var times = FullVectors.Scatter(solver.Times(), certain, FullVectors.Filled(graph.NodeCount, double.PositiveInfinity));
        times[target] = 0;
        return times;
    }

    public static double Commute(Graph graph, int first, int second, MarkovOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        if (first == second || classes.ClassOf(first) != classes.ClassOf(second) || !classes.IsRecurrent(first))
            return first == second ? 0 : double.PositiveInfinity;
        var members = classes.Members(classes.ClassOf(first));
        var total = Between(first, second) + Between(second, first);
        return double.IsFinite(total) ? total : throw AbsorbingSystem.BeyondRange();

        double Between(int source, int target)
        {
            var others = Array.FindAll(members, node => node != target);
            using var solver = new AbsorbingSolver(graph, others, options);
            return solver.Times()[Array.BinarySearch(others, source)];
        }
    }

    /// <summary>The times from a node, or there and back. A refusal ends by suggesting <paramref name="instead"/>.</summary>
    public static double[] From(Graph graph, int source, bool roundTrip, string instead, MarkovOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        var times = FullVectors.Filled(graph.NodeCount, double.PositiveInfinity);
        times[source] = 0;
        if (roundTrip && !classes.IsRecurrent(source))
            return times;

        var reached = classes.IsRecurrent(source)
            ? classes.Members(classes.ClassOf(source))
            : Reach.From(RandomWalk.LinksOf(graph), [source], options).Places();
        if (!classes.IsRecurrent(source) && reached.Length > options.DirectSize)
        {
            // From a transient node of a large graph, such as a web page, few nodes or none are certain to be hit.
            var destination = classes.DestinationOf(source);
            int[] targets = [.. new Bottlenecks(graph, classes, options).After(source), .. destination < 0
                ? []
                : classes.Members(destination)];
            if (targets.Length <= MostSparseSolves)
                return FullVectors.Scatter(
                    Array.ConvertAll(targets, target => To(graph, target, options)[source]), targets, times);
        }

        options.RequireDense(reached.Length, $"Finding the {(roundTrip ? "commute" : "hitting")} time to every node", instead);
        using var part = Subgraphs.Induced(graph, reached);
        return FullVectors.Scatter(
            AllPairsTimes.Of(part, roundTrip, options).Row(Array.BinarySearch(reached, source)), reached, times);
    }
}
