namespace GraphBlasNet;

/// <summary>
/// The distribution π = πP. With symmetric weights it is each node's share of the weight. Otherwise it is proportional to the
/// expected visits between two visits to one node, which is a linear solve and so is not upset by periodicity.
/// </summary>
internal static class StationaryDistribution
{
    private const int ScoutingSteps = 16;

    public static double[] Of(Graph graph, MarkovOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        if (classes.Closed is not [var closed])
            throw new NoAnswerException(graph.NodeCount == 0
                ? "A graph without nodes has no stationary distribution."
                : NotUnique(graph, classes));
        var members = classes.Members(closed);
        var walk = RandomWalk.Of(graph);
        var shares = new double[graph.NodeCount];
        if (members.Length == 1)
            return FullVectors.Indicator(graph.NodeCount, members);
        if (walk.IsSymmetric)
            return FullVectors.Normalize(walk.Totals.ToArray());

        var anchor = Busiest(graph, members, options);
        var others = Array.FindAll(members, node => node != anchor);
        using var solver = new AbsorbingSolver(graph, others, options);
        using var row = walk.Weights.Row(anchor).ToVector();
        var firstStep = Array.ConvertAll(FullVectors.Gather(row.ToArray(), others), weight => weight / walk.Totals[anchor]);

        // A residual at a node miscounts as many visits as a walk from there makes, and the first step's own norm is about their
        // total.
        var norm = new ResidualNorm(solver.TimeBounds(), IsSum: true);
        var visits = FullVectors.Times(
            solver.Solve(firstStep, transposed: true, norm, options.Tolerance / 4 * norm.Of(firstStep)), solver.Totals);
        shares[anchor] = 1;
        return double.IsFinite(visits.Sum())
            ? FullVectors.Normalize(FullVectors.Scatter(visits, others, shares))
            : throw AbsorbingSystem.BeyondRange();
    }

    private static string NotUnique(Graph graph, ChainClasses classes)
    {
        string Name(int index) => Labels.Text(graph.LabelOf(classes.Members(classes.Closed[index])[0]));
        return $"The stationary distribution is not unique: the chain has {classes.Closed.Length} closed classes, "
            + $"such as those of '{Name(0)}' and '{Name(1)}'.";
    }

    /// <summary>A node where walks gather, so that returns to it are quick and the counts of visits stay in range.</summary>
    private static int Busiest(Graph graph, int[] members, RunOptions options)
    {
        var transitions = new Transitions(graph);
        double[] mass = FullVectors.Indicator(graph.NodeCount, members);
        double[] moved = new double[graph.NodeCount];
        for (var step = 0; step < ScoutingSteps; step++)
        {
            options.Step("Walking", step);
            transitions.Forward(mass, moved);
            FullVectors.AddScaled(mass, 1, moved);
        }

        return members.MaxBy(node => mass[node]);
    }
}
