using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The ranks v, and the power step v' = d vP + c s. The restarting share c is 1 - d, and also d times the rank at dead ends
/// unless that leaks. With each node's scale d / total, d vP is the product (v ∘ scales) W.
/// </summary>
internal sealed class Surfer : IDisposable
{
    private readonly double _damping;
    private readonly bool _leaks;
    private readonly double[]? _seeds;
    private readonly double _uniform;

    // Kept, so that a step allocates nothing.
    private readonly Func<Range, (double, double)> _arrive;

    // The rank at dead ends.
    private double _stranded;

    public Surfer(Graph graph, Distribution? restart, Distribution? start, PageRankOptions options)
    {
        var walk = RandomWalk.Of(graph);
        var n = graph.NodeCount;
        _damping = options.Damping;
        _leaks = options.DeadEnds == DeadEndRule.Leak;
        _seeds = restart?.ToArray(n);
        _uniform = 1.0 / n;
        Scales = walk.Scales(_damping);
        Ranks = (start ?? restart)?.ToArray(n) ?? FullVectors.Filled(n, _uniform);
        Product = new(walk.Weights, walk.Step);
        _arrive = Arrive;
        Rescale(1);
    }

    public double[] Ranks { get; }

    /// <summary>Zero at a dead end.</summary>
    public double[] Scales { get; }

    /// <summary>Between steps its input is v ∘ scales, and its sums are zero.</summary>
    public FullProduct Product { get; }

    public double Damping => _damping;

    /// <summary>c.</summary>
    public double Restarting => 1 - _damping + (_leaks ? 0 : _damping * _stranded);

    /// <summary>s at a node.</summary>
    [MethodImpl(Compile.Inline)]
    public double Restart(int node) => _seeds is null ? _uniform : _seeds[node];

    /// <summary>Returns the L1 change.</summary>
    public double Step()
    {
        Product.Accumulate();
        (var change, _stranded) = Passes.Sum(Ranks.Length, _arrive);
        return change;
    }

    /// <summary>
    /// Takes ranks that solve v = d vP + c s for some c, and scales them to the c that the rule for dead ends implies.
    /// </summary>
    public void AdoptSolution()
    {
        var total = Rescale(1);
        Rescale(_leaks ? (1 - _damping) / ((1 - _damping) * total + _damping * _stranded) : 1 / total);
    }

    public void Dispose() => Product.Dispose();

    /// <summary>Scales the ranks, and makes the product ready for a step. Returns their sum.</summary>
    public double Rescale(double factor)
    {
        (var total, _stranded) = Passes.Sum(Ranks.Length, nodes => Rescale(nodes, factor));
        return total;
    }

    [MethodImpl(Compile.Optimized)]
    private (double Total, double Stranded) Rescale(Range nodes, double factor)
    {
        var ranks = Ranks.AsSpan(nodes);
        var scales = Scales.AsSpan(nodes);
        var shares = Product.Input[nodes];
        Product.Sums[nodes].Clear();
        var total = 0.0;
        var stranded = 0.0;
        for (var i = 0; i < ranks.Length; i++)
        {
            // A solver's error may leave a rank that is nearly nothing just below zero.
            var rank = ranks[i] = factor * double.MaxNative(ranks[i], 0);
            shares[i] = rank * scales[i];
            total += rank;
            stranded += rank * Branchless.OneIf(scales[i] <= 0);
        }

        return (total, stranded);
    }

    [MethodImpl(Compile.Optimized)]
    private (double Change, double Stranded) Arrive(Range nodes)
    {
        var restarting = Restarting;
        var sums = Product.Sums[nodes];
        if (_seeds is not null)
            FullVectors.AddScaled(sums, restarting, _seeds.AsSpan(nodes));
        var everywhere = _seeds is null ? restarting * _uniform : 0;
        return PowerStep.Finish(Ranks.AsSpan(nodes), sums, everywhere, Scales.AsSpan(nodes), Product.Input[nodes]);
    }
}
