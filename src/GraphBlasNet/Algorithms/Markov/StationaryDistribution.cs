namespace GraphBlasNet;

/// <summary>
/// The distribution π = πP. With symmetric weights it is each node's share of the weight. Otherwise it is proportional to the
/// expected visits between two visits to one node, the anchor, which is a linear solve and so is not upset by periodicity.
/// </summary>
internal static class StationaryDistribution
{
    private const int MostScoutingSteps = 1000;

    public static double[] Of(Graph graph, MarkovOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        if (classes.Closed.Length != 1)
            throw new NoAnswerException(graph.NodeCount == 0
                ? "A graph without nodes has no stationary distribution."
                : NotUnique(graph, classes));
        return WithinEachClass(graph, options);
    }

    /// <summary>Each node's share of the time in its closed class, and 0 for a transient node.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">The limits.</param>
    /// <param name="isRelative">Whether even tiny shares must be right to many digits, as only a factor makes them.</param>
    public static double[] WithinEachClass(Graph graph, MarkovOptions options, bool isRelative = false)
    {
        var classes = ChainClasses.Of(graph, options);
        var visits = RandomWalk.Of(graph).IsSymmetric
            ? Array.ConvertAll(RandomWalk.Of(graph).Totals.ToArray(missing: 1), Scalars.Widen)
            : Visits(graph, classes, isRelative, options);
        var sums = new Wide[classes.Count];
        for (var node = 0; node < visits.Length; node++)
            sums[classes.ClassOf(node)] += visits[node];
        return [.. visits.Select((count, node) =>
            classes.IsRecurrent(node) ? (count / sums[classes.ClassOf(node)]).ToDouble() : 0)];
    }

    /// <summary>For each closed class, a node where walks gather, so that returns to it are quick.</summary>
    public static int[] Busiest(Graph graph, int[][] groups, int mostSteps, RunOptions options)
    {
        var transitions = new Transitions(graph);
        var mass = FullVectors.Indicator(graph.NodeCount, [.. groups.SelectMany(members => members)]);
        var total = mass.Sum();
        var moved = new double[graph.NodeCount];
        for (var step = 0; step < mostSteps; step++)
        {
            // Half of the walk stays put, or a periodic one would never settle.
            options.Step("Walking", step);
            transitions.Forward(mass, moved);
            FullVectors.AddScaled(moved, -1, mass);
            FullVectors.AddScaled(mass, 0.5, moved);
            if (moved.Sum(Math.Abs) < 1e-3 * total)
                break;
        }

        return Array.ConvertAll(groups, members => members.MaxBy(node => mass[node]));
    }

    /// <summary>The weights of the moves from some nodes to others, added up.</summary>
    public static double[] MovesFrom(Graph graph, int[] sources, int[] targets)
    {
        var rows = RandomWalk.Of(graph).Weights.WeightedNeighbours();
        var weights = new double[graph.NodeCount];
        foreach (var source in sources)
        {
            foreach (var (next, weight) in rows.Of(source))
                weights[next] += weight;
        }

        return FullVectors.Gather(weights, targets);
    }

    /// <summary>Each node's visits over its total weight, if an anchor has as many visits as it has weight.</summary>
    public static Wide[] VisitsPerWeight(AbsorbingSolver solver, double[] firstMoves, double tolerance)
    {
        // A residual at a node miscounts as many visits as a walk from there makes, and the first step's own norm is about their
        // total.
        var norm = new ResidualNorm(solver.TimeBounds(), IsSum: true);
        return solver.Solve(firstMoves, transposed: true, norm, tolerance / 4 * norm.Of(firstMoves));
    }

    /// <summary>Any anchors will do for a factor, but an iteration cannot count the visits between rare returns.</summary>
    private static Wide[] Visits(Graph graph, ChainClasses classes, bool isRelative, MarkovOptions options)
    {
        var groups = Array.ConvertAll(classes.Closed, classes.Members);
        return Around(Busiest(graph, groups, mostSteps: 4, options), mayIterate: false)
            ?? Around(Busiest(graph, groups, MostScoutingSteps, options), mayIterate: !isRelative)
            ?? throw options.TooMuchFill("Finding the share of such rare states", "choose a measure that does not divide by it");

        Wide[]? Around(int[] anchors, bool mayIterate)
        {
            var isOther = Enumerable.Range(0, graph.NodeCount).Select(classes.IsRecurrent).ToArray();
            foreach (var anchor in anchors)
                isOther[anchor] = false;
            var others = isOther.Places();
            using var solver = new AbsorbingSolver(graph, others, options);
            if ((isRelative ? solver.Factorize() : solver.Direct) is null && !mayIterate)
                return null;
            var ratios = VisitsPerWeight(solver, MovesFrom(graph, anchors, others), options.Tolerance);
            var visits = Array.ConvertAll(RandomWalk.Of(graph).Totals.ToArray(missing: 1), Scalars.Widen);
            for (var i = 0; i < others.Length; i++)
                visits[others[i]] *= ratios[i];
            return visits;
        }
    }

    private static string NotUnique(Graph graph, ChainClasses classes)
    {
        string Name(int index) => Labels.Text(graph.LabelOf(classes.Members(classes.Closed[index])[0]));
        return $"The stationary distribution is not unique: the chain has {classes.Closed.Length} closed classes, "
            + $"such as those of '{Name(0)}' and '{Name(1)}'.";
    }
}
