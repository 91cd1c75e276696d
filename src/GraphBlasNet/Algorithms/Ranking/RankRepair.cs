using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Corrects ranks that are wrong mostly near a few nodes, as after some changes to the graph. Direct. Each sweep pushes only the
/// residuals that are large for their number of edges (Gauss-Southwell), for as long as that gains more than whole steps would.
/// </summary>
internal sealed class RankRepair : IDisposable
{
    /// <summary>A push costs about as much as this many of its edges.</summary>
    private const int PushCost = 8;

    /// <summary>An edge of a push costs about as much as this many in a power step.</summary>
    private const double EdgeCost = 3;

    /// <summary>A sweep makes the pushes that gain at least this part of what those of the sweep before did on average.</summary>
    private const double Selectivity = 0.125;

    private const int Samples = 101;

    private readonly Surfer _surfer;
    private readonly Neighbours<double> _edges;
    private readonly int _nodeCount;
    private readonly double _relaxation;
    private readonly double _leastGain;
    private double[] _residual;

    private RankRepair(Graph graph, Surfer surfer)
    {
        var walk = RandomWalk.Of(graph);
        var damping = surfer.Damping;
        _surfer = surfer;
        _edges = walk.Weights.WeightedNeighbours();
        _nodeCount = graph.NodeCount;
        _residual = Buffers.Rent<double>(_nodeCount);

        // With symmetric weights it is safe to push too far (Young, 1950), and the rival is conjugate gradients.
        var symmetricRatio = damping / (1 + Math.Sqrt(1 - damping * damping));
        _relaxation = walk.IsSymmetric ? 1 + symmetricRatio * symmetricRatio : 1;
        _leastGain = -Math.Log(walk.IsSymmetric ? symmetricRatio : damping);
    }

    private Span<double> Residual => _residual.AsSpan(0, _nodeCount);

    public static void Apply(Graph graph, Surfer surfer, SolverBudget budget)
    {
        using var repair = new RankRepair(graph, surfer);
        repair.FindResidual();
        repair.Reduce(budget, stepCost: (graph.EdgeCount + (double)PushCost * graph.NodeCount) / EdgeCost);
        surfer.AdoptSolution();
    }

    public void Dispose() => Buffers.Return(ref _residual);

    /// <summary>
    /// r = c s + d vP - v. Any c gives the same ranks up to their scale, so it takes the one that the start has at most nodes.
    /// Otherwise a new node or dead end would leave a residual everywhere.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private void FindResidual()
    {
        _surfer.Product.Accumulate();
        var residual = Residual;
        TensorPrimitives.Subtract<double>(_surfer.Product.Sums, _surfer.Ranks, residual);
        double[] implied = [.. Enumerable.Range(0, Samples).Select(sample => (int)((long)sample * _nodeCount / Samples))
            .Where(node => _surfer.Restart(node) > 0).Select(node => -_residual[node] / _surfer.Restart(node)).Order()];
        var usual = _surfer.Restarting;
        var median = implied.Length > 0 ? implied[implied.Length / 2] : usual;
        var restarting = Math.Abs(median - usual) < usual / 16 ? median : usual;
        for (var node = 0; node < residual.Length; node++)
            residual[node] += restarting * _surfer.Restart(node);
    }

    /// <summary>Sweeps for the time of a power step, again and again while the residual shrinks quickly enough.</summary>
    private void Reduce(SolverBudget budget, double stepCost)
    {
        var threshold = Math.Abs(TensorPrimitives.MaxMagnitude<double>(Residual)) / (4 * PushCost);
        var left = TensorPrimitives.SumOfMagnitudes<double>(Residual);
        var isGaining = true;
        while (budget.Spend(1, left) && isGaining)
        {
            var work = 0.0;
            while (work < stepCost)
            {
                var (moved, cost) = Sweep(threshold);
                threshold = cost == 0 ? threshold * Selectivity : Math.Min(threshold, Selectivity * moved / cost);
                work += cost + _nodeCount / 8.0;
            }

            var before = left;
            left = TensorPrimitives.SumOfMagnitudes<double>(Residual);
            isGaining = Math.Log(before / left) > _leastGain * work / stepCost;
        }
    }

    /// <summary>
    /// Pushes each residual that is above the threshold times its cost. Returns their sum, and that of the costs.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private (double Moved, long Cost) Sweep(double threshold)
    {
        var residual = Residual;
        var edges = _edges;
        var least = threshold * PushCost;
        var moved = 0.0;
        var work = 0L;
        for (var node = NextAbove(residual, 0, least); node < residual.Length; node = NextAbove(residual, node + 1, least))
        {
            var targets = edges.Of(node);
            var cost = PushCost + targets.Length;
            if (Math.Abs(residual[node]) <= threshold * cost)
                continue;
            moved += Math.Abs(residual[node]);
            work += cost;
            var amount = _relaxation * residual[node];
            residual[node] -= amount;
            _surfer.Ranks[node] += amount;
            var share = amount * _surfer.Scales[node];
            foreach (var (target, weight) in targets)
                residual[target] += share * weight;
        }

        return (moved, work);
    }

    [MethodImpl(Compile.Inline)]
    private static int NextAbove(Span<double> values, int place, double least)
    {
        if (place < values.Length && Math.Abs(values[place]) > least)
            return place;
        var bounds = new Vector<double>(least);
        for (; place <= values.Length - Vector<double>.Count; place += Vector<double>.Count)
        {
            var lane = Vector.IndexOfWhereAllBitsSet(Vector.GreaterThan(Vector.Abs(Vector.LoadUnsafe(in values[place])), bounds));
            if (lane >= 0)
                return place + lane;
        }

        while (place < values.Length && Math.Abs(values[place]) <= least)
            place++;
        return place;
    }
}
