namespace GraphBlasNet;

/// <summary>
/// Named nodes under their parents: a tree, a forest or, where a node has several parents, a DAG.
/// It never changes, and any number of threads may use it at once.
/// </summary>
public sealed partial class Hierarchy
{
    private readonly Neighbours _parents;

    // For each node, the most links on a way down from it.
    private readonly int[] _heights;
    private volatile MatrixView<bool>? _ancestry;

    private Hierarchy(
        IEnumerable<(string Child, string? Parent)> links, string? source, IReadOnlyList<string> notes, RunOptions options)
    {
        List<string> roots = [];
        using var graph = Graph.FromEdges(LinksWithParents(), new() { CancellationToken = options.CancellationToken }, roots);
        Nodes = IntegerLabels.Of(graph.Nodes) ?? graph.Nodes;
        Notes = notes;
        _parents = graph.Adjacency.Neighbours();
        _heights = TopologicalSort.Levels(graph.Adjacency, options);
        if (_heights.Contains(-1))
        {
            var cycle = CycleException.Describe([.. graph.FindCycle(options)!]);
            throw new InputException($"The hierarchy has a cycle, in which each node is under the next: {cycle}", source);
        }

        IsForest = Enumerable.Range(0, Nodes.Count).All(node => _parents.Degree(node) <= 1);

        IEnumerable<(string, string)> LinksWithParents()
        {
            foreach (var (child, parent) in links)
            {
                if (parent is null)
                    roots.Add(child);
                else
                    yield return (child, parent);
            }
        }
    }

    /// <summary>The nodes, in label order.</summary>
    public NodeIndex<string> Nodes { get; }

    /// <summary>True if no node has more than one parent.</summary>
    public bool IsForest { get; }

    /// <summary>What reading the hierarchy guessed or ignored.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The nodes that have no parent.</summary>
    public IEnumerable<string> Roots => Nodes.Where((_, node) => _parents.Degree(node) == 0);

    /// <summary>True at (i, j) where j is i or an ancestor of i. It is worked out when first needed.</summary>
    /// <exception cref="LimitExceededException">The hierarchy is so deep that the matrix does not fit in memory.</exception>
    public MatrixView<bool> Ancestry => AncestryFor(RunOptions.None);

    private AncestorIndex Index =>
        field ??= IsForest ? AncestorIndex.OfForest(_parents, _heights) : AncestorIndex.OfPairs(Ancestry);

    /// <summary>
    /// A hierarchy of children and their parents. A null parent only declares the child, and a child may come more than once.
    /// </summary>
    /// <exception cref="InputException">The links hold a cycle, which is named.</exception>
    public static Hierarchy FromLinks(IEnumerable<(string Child, string? Parent)> links, RunOptions? options = null) =>
        new(Require.NotNull(links), null, [], options ?? RunOptions.None);

    /// <summary>Whether the first node is the second or lies anywhere below it, in constant time.</summary>
    /// <exception cref="NodeNotFoundException">A node is unknown.</exception>
    public bool IsUnder(string node, string ancestor) => Index.IsUnder(Nodes.IndexOf(node), Nodes.IndexOf(ancestor));

    /// <summary>The nodes directly above a node, in label order.</summary>
    /// <exception cref="NodeNotFoundException">The node is unknown.</exception>
    public IReadOnlyList<string> ParentsOf(string node) => Named(_parents.Of(Nodes.IndexOf(node)));

    /// <summary>The nodes directly below a node, in label order.</summary>
    /// <exception cref="NodeNotFoundException">The node is unknown.</exception>
    public IReadOnlyList<string> ChildrenOf(string node) => Named(_parents.Reversed.Of(Nodes.IndexOf(node)));

    /// <summary>
    /// For every node, the sum of the amounts at or below it, each once. Sums are exact in decimal and rounded once.
    /// </summary>
    /// <exception cref="NodeNotFoundException">An amount names an unknown node.</exception>
    /// <exception cref="OverflowException">A total is too large for a double.</exception>
    public NodeValues<string, double> Totals(IEnumerable<(string Node, double Amount)> amounts, RunOptions? options = null)
    {
        var sums = new DecimalSums(Nodes.Count);
        var count = 0L;
        options ??= RunOptions.None;
        foreach (var (node, amount) in Require.NotNull(amounts))
        {
            if (!double.IsFinite(amount))
                throw new ArgumentException($"The amount of '{node}' is {Labels.Text(amount)}. Amounts must be finite.");
            sums.Add(Nodes.IndexOf(node), amount);
            if (++count % (1 << 16) == 0)
                options.Step("Adding amounts", count);
        }

        using var digits = sums.ToMatrix();
        if (IsForest)
            AncestryClosure.SumUpForest(digits, _parents, options);
        else
            digits[.., ..] = digits.Multiply(AncestryFor(options).Ones<long>(), Semiring<long>.WrappingPlusTimes);
        var totals = DecimalSums.Round(digits);
        return Array.FindIndex(totals, double.IsInfinity) is var large and >= 0
            ? throw new OverflowException($"The total of '{Nodes[large]}' is too large for a double.")
            : new(Nodes, totals);
    }

    internal MatrixView<bool> AncestryFor(RunOptions options) => _ancestry ??= AncestryClosure.Of(_parents, _heights, options);

    private string[] Named(ReadOnlySpan<int> nodes) => Array.ConvertAll(nodes.ToArray(), node => Nodes[node]);
}
