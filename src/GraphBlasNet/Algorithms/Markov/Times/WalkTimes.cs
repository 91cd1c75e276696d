namespace GraphBlasNet;

/// <summary>
/// How long a random walk takes between nodes. It follows edges in proportion to their weights, and stays at a dead end. A time
/// is 0 from a node to itself, and infinite where arrival is not certain. A negative weight throws <see cref="InputException"/>,
/// and a finite time beyond the range of doubles <see cref="OverflowException"/>.
/// </summary>
public static class WalkTimes
{
    /// <summary>
    /// The expected steps from each node to the first arrival at the target. One sparse solve, for graphs of any size.
    /// </summary>
    /// <exception cref="ConvergenceException">The solve did not converge.</exception>
    public static NodeValues<TNode, double> HittingTimesTo<TNode>(
        this Graph<TNode> graph, TNode target, MarkovOptions? options = null)
        where TNode : notnull =>
        Label(Require.NotNull(graph), SingleNodeTimes.To(graph, graph.Nodes.IndexOf(target), MarkovOptions.Checked(options)));

    /// <summary>
    /// The expected steps from one node to the first arrival at another. It is given even if other times are beyond doubles.
    /// </summary>
    /// <exception cref="ConvergenceException">The solve did not converge.</exception>
    public static double HittingTime<TNode>(this Graph<TNode> graph, TNode source, TNode target, MarkovOptions? options = null)
        where TNode : notnull =>
        SingleNodeTimes.ToDouble(SingleNodeTimes.Between(
            Require.NotNull(graph), graph.Nodes.IndexOf(source), graph.Nodes.IndexOf(target), MarkovOptions.Checked(options)));

    /// <summary>The expected steps from the source to the first arrival at each node.</summary>
    /// <exception cref="LimitExceededException">
    /// The sparse factor would be too dense, and no <see cref="MarkovOptions.Approximation"/> is allowed.
    /// </exception>
    public static NodeValues<TNode, double> HittingTimesFrom<TNode>(
        this Graph<TNode> graph, TNode source, MarkovOptions? options = null)
        where TNode : notnull => Label(Require.NotNull(graph), TimesFromNode.Find(
            graph, graph.Nodes.IndexOf(source), roundTrip: false, "ask for one target or for truncated times",
            MarkovOptions.Checked(options)));

    /// <summary>The expected steps from one node to another and back, on graphs of any size.</summary>
    /// <exception cref="ConvergenceException">A solve did not converge.</exception>
    public static double CommuteTime<TNode>(this Graph<TNode> graph, TNode first, TNode second, MarkovOptions? options = null)
        where TNode : notnull =>
        SingleNodeTimes.ToDouble(SingleNodeTimes.Commute(
            Require.NotNull(graph), graph.Nodes.IndexOf(first), graph.Nodes.IndexOf(second), MarkovOptions.Checked(options)));

    /// <summary>The expected steps from the source to each node and back.</summary>
    /// <exception cref="LimitExceededException">
    /// The sparse factor would be too dense, and no <see cref="MarkovOptions.Approximation"/> is allowed.
    /// </exception>
    public static NodeValues<TNode, double> CommuteTimesFrom<TNode>(
        this Graph<TNode> graph, TNode source, MarkovOptions? options = null)
        where TNode : notnull => Label(Require.NotNull(graph), TimesFromNode.Find(
            graph, graph.Nodes.IndexOf(source), roundTrip: true, "ask for one pair", MarkovOptions.Checked(options)));

    /// <summary>The hitting time for every pair of nodes.</summary>
    /// <exception cref="LimitExceededException">There are more nodes than <see cref="MarkovOptions.DenseLimit"/>.</exception>
    public static WalkTimeTable<TNode> AllHittingTimes<TNode>(this Graph<TNode> graph, MarkovOptions? options = null)
        where TNode : notnull => AllPairs(Require.NotNull(graph), roundTrip: false, MarkovOptions.Checked(options));

    /// <summary>The commute time for every pair of nodes.</summary>
    /// <exception cref="LimitExceededException">There are more nodes than <see cref="MarkovOptions.DenseLimit"/>.</exception>
    public static WalkTimeTable<TNode> AllCommuteTimes<TNode>(this Graph<TNode> graph, MarkovOptions? options = null)
        where TNode : notnull => AllPairs(Require.NotNull(graph), roundTrip: true, MarkovOptions.Checked(options));

    /// <summary>Exactly E[min(steps, <paramref name="maxSteps"/>)] from each node to the target, by that many products.</summary>
    public static NodeValues<TNode, double> TruncatedHittingTimesTo<TNode>(
        this Graph<TNode> graph, TNode target, int maxSteps, RunOptions? options = null)
        where TNode : notnull =>
        new(Require.NotNull(graph).Nodes,
            TruncatedTimes.To(graph, graph.Nodes.IndexOf(target), NotNegative(maxSteps), options ?? RunOptions.None));

    /// <summary>
    /// Exactly E[min(steps, <paramref name="maxSteps"/>)] from the source to each node, by that many products for each within
    /// reach.
    /// </summary>
    /// <exception cref="LimitExceededException">That is more work than <see cref="MarkovOptions.DenseLimit"/> allows.</exception>
    public static NodeValues<TNode, double> TruncatedHittingTimesFrom<TNode>(
        this Graph<TNode> graph, TNode source, int maxSteps, MarkovOptions? options = null)
        where TNode : notnull =>
        new(Require.NotNull(graph).Nodes, TruncatedTimes.From(
            graph, graph.Nodes.IndexOf(source), NotNegative(maxSteps), MarkovOptions.Checked(options)));

    /// <summary>
    /// An estimate of the truncated times from the source, in one pass. It is no bound: it can be too high or too low.
    /// </summary>
    public static NodeValues<TNode, double> EstimatedHittingTimesFrom<TNode>(
        this Graph<TNode> graph, TNode source, int maxSteps, RunOptions? options = null)
        where TNode : notnull =>
        new(Require.NotNull(graph).Nodes, TruncatedTimes.Estimate(
            graph, graph.Nodes.IndexOf(source), NotNegative(maxSteps), options ?? RunOptions.None));

    private static WalkTimeTable<TNode> AllPairs<TNode>(Graph<TNode> graph, bool roundTrip, MarkovOptions options)
        where TNode : notnull
    {
        options.RequireDense(graph.NodeCount, "Finding the time for every pair", "ask for one target or one pair");
        return new(graph.Nodes, AllPairsTimes.Of(graph, roundTrip, options));
    }

    private static NodeValues<TNode, double> Label<TNode>(Graph<TNode> graph, Wide?[] times)
        where TNode : notnull => new(graph.Nodes, Array.ConvertAll(times, SingleNodeTimes.ToDouble));

    private static int NotNegative(int steps) =>
        steps >= 0
            ? steps
            : throw new ArgumentOutOfRangeException(null, $"The number of steps must not be negative, but is {steps}.");
}
