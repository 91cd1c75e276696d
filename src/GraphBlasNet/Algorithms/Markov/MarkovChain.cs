namespace GraphBlasNet;

/// <summary>Makes Markov chains.</summary>
public static class MarkovChains
{
    /// <summary>
    /// The walk that leaves each node along an edge chosen in proportion to its weight. A dead end stays where it is.
    /// </summary>
    /// <exception cref="InputException">A weight is negative.</exception>
    public static MarkovChain<TNode> ToMarkovChain<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull => new(Require.NotNull(graph), options ?? RunOptions.None);
}

/// <summary>
/// A finite Markov chain whose states are a graph's nodes. It shares the graph's edges but outlives it, and any number of threads
/// may use it at once. Lists of classes are in the order of their first members, and members are in label order.
/// </summary>
public sealed class MarkovChain<TNode> : IDisposable
    where TNode : notnull
{
    private readonly Graph<TNode> _graph;
    private readonly ChainClasses _classes;

    internal MarkovChain(Graph<TNode> graph, RunOptions options)
    {
        _classes = ChainClasses.Of(graph, options);
        _graph = new(graph.Nodes, graph.Edges);
        _graph.Cached(nameof(ChainClasses), _ => _classes);
    }

    /// <summary>The states, in the order of the matrices' rows and columns.</summary>
    public NodeIndex<TNode> States => _graph.Nodes;

    /// <summary>P: the chance of a step from the row's state to the column's.</summary>
    public MatrixView<double> TransitionMatrix => _graph.Cached(nameof(TransitionMatrix), Transitions.Matrix);

    /// <summary>D - W, where D holds each node's outgoing weight.</summary>
    public MatrixView<double> Laplacian => _graph.Cached(nameof(Laplacian), Laplacians.Plain);

    /// <summary>D^(-1/2) (D - W) D^(-1/2). The row and the column of a dead end are empty.</summary>
    public MatrixView<double> NormalizedLaplacian => _graph.Cached(nameof(NormalizedLaplacian), Laplacians.Normalized);

    /// <summary>The groups of states that all reach each other.</summary>
    public IReadOnlyList<IReadOnlyList<TNode>> CommunicatingClasses => field ??= Named(_classes.All);

    /// <summary>The communicating classes that no walk leaves.</summary>
    public IReadOnlyList<IReadOnlyList<TNode>> ClosedClasses => field ??= Named(_classes.Closed);

    /// <summary>True if there is one communicating class.</summary>
    public bool IsIrreducible => _classes.Count == 1;

    /// <summary>The greatest common divisor of the lengths of the cycles. Null if the chain is reducible.</summary>
    public int? Period => IsIrreducible ? _graph.Cached(nameof(Period), FindPeriod) : null;

    /// <summary>
    /// True if the chain is irreducible with period 1, so that every start converges to the stationary distribution.
    /// </summary>
    public bool IsErgodic => Period == 1;

    /// <summary>Where a walk is after a number of steps, if it starts in proportion to the given weights.</summary>
    public NodeValues<TNode, double> DistributionAfter(
        IReadOnlyDictionary<TNode, double> start, long steps, MarkovOptions? options = null)
    {
        if (steps < 0)
            throw new ArgumentOutOfRangeException(null, $"The number of steps must not be negative, but is {steps}.");
        var (positions, weights) = Distribution.Of(States, Require.NotNull(start), "start").Normalized();
        var mass = FullVectors.Scatter(weights, positions, new double[States.Count]);
        return new(States, Evolution.After(_graph, mass, steps, MarkovOptions.Checked(options)));
    }

    /// <summary>The share of its time that a long walk spends in each state. The chain may be periodic.</summary>
    /// <exception cref="NoAnswerException">There are several closed classes, or the solve did not converge.</exception>
    public NodeValues<TNode, double> Stationary(MarkovOptions? options = null) =>
        new(States, StationaryDistribution.Of(_graph, MarkovOptions.Checked(options)));

    /// <summary>The chance that a walk from a state ends in each closed class, named by its first member.</summary>
    /// <exception cref="ConvergenceException">The solve did not converge.</exception>
    public NodeValues<TNode, double> AbsorptionFrom(TNode source, MarkovOptions? options = null) => new(
        States, Absorption.From(_graph, States.IndexOf(source), MarkovOptions.Checked(options)),
        Array.ConvertAll(_classes.Closed, closed => _classes.Members(closed)[0]));

    /// <summary>
    /// For each state, the chance that a walk from it ends in the closed class that holds <paramref name="member"/>.
    /// </summary>
    /// <exception cref="NoAnswerException">That state is in no closed class, or the solve did not converge.</exception>
    public NodeValues<TNode, double> AbsorptionInto(TNode member, MarkovOptions? options = null) =>
        new(States, Absorption.Into(_graph, States.IndexOf(member), MarkovOptions.Checked(options)));

    /// <summary>Frees the chain's matrices. Other results that came from it stay valid.</summary>
    public void Dispose() => _graph.Dispose();

    private static int FindPeriod(Graph graph) => LongRun.Phases(graph, RunOptions.None).Periods[0];

    private IReadOnlyList<TNode>[] Named(int[] classes) =>
        Array.ConvertAll<int, IReadOnlyList<TNode>>(
            classes, block => Array.ConvertAll(_classes.Members(block), node => States[node]));
}
