namespace GraphBlasNet;

/// <summary>Hitting times to one node, which are one sparse solve of h = 1 + Ph, and the commute time of one pair.</summary>
internal static class SingleNodeTimes
{
    /// <summary>The time from each node, null where arrival is not certain.</summary>
    public static Wide?[] To(Graph graph, int target, MarkovOptions options)
    {
        var certain = CertainToReach(graph, target, options).Places();
        using var solver = new AbsorbingSolver(graph, certain, options);
        var solved = solver.Times();
        var times = new Wide?[graph.NodeCount];
        for (var i = 0; i < certain.Length; i++)
            times[certain[i]] = solved[i];
        times[target] = 0;
        return times;
    }

    /// <summary>Solves only for the nodes that the walk can visit on its way.</summary>
    public static Wide? Between(Graph graph, int source, int target, MarkovOptions options)
    {
        if (source == target)
            return 0;
        if (!CertainToReach(graph, target, options)[source])
            return null;
        var visited = Reach.From(RandomWalk.LinksOf(graph), [source], options, avoided: target).Places();
        using var solver = new AbsorbingSolver(graph, visited, options);
        return solver.Times()[Array.BinarySearch(visited, source)];
    }

    /// <summary>
    /// One factor gives both ways, as in <see cref="TimesFromNode"/>. An iteration bounds the error of each way.
    /// </summary>
    public static Wide? Commute(Graph graph, int first, int second, MarkovOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        if (first == second)
            return 0;
        if (classes.ClassOf(first) != classes.ClassOf(second) || !classes.IsRecurrent(first))
            return null;
        var others = Array.FindAll(classes.Members(classes.ClassOf(first)), node => node != first);
        var place = Array.BinarySearch(others, second);
        using var solver = new AbsorbingSolver(graph, others, options);
        Wide? back = solver.Direct is null ? solver.Times()[place] : (Wide?)null;
        if (solver.Direct is not { } direct)
            return back + Between(graph, first, second, options);
        var (volume, shares) = TimesFromNode.Stationary(graph, solver, first, others, options.Tolerance);
        return direct.Solve(
            FullVectors.Indicator(others.Length, place), transposed: false, options)[place] * volume / shares[place];
    }

    /// <summary>A time as the caller gets it: infinite where arrival is not certain, and never for being too large.</summary>
    public static double ToDouble(Wide? time) => time?.ToDouble() switch
    {
        null => double.PositiveInfinity,
        double.PositiveInfinity => throw AbsorbingSystem.BeyondRange(),
        { } steps => steps,
    };

    /// <summary>Arrival is certain unless the walk can first stray to a node that does not reach the target.</summary>
    private static bool[] CertainToReach(Graph graph, int target, RunOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        bool[] isCertain;
        if (classes.IsRecurrent(target))
        {
            isCertain =
                [.. Enumerable.Range(0, graph.NodeCount).Select(node => classes.DestinationOf(node) == classes.ClassOf(target))];
        }
        else
        {
            var backwards = RandomWalk.LinksOf(graph).T;
            var strays = Reach.From(backwards, [target], options).Places(false);
            isCertain = Array.ConvertAll(Reach.From(backwards, strays, options, avoided: target), mayStray => !mayStray);
        }

        isCertain[target] = false;
        return isCertain;
    }
}
