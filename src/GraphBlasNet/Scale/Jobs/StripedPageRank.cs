using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Scale;

/// <summary>
/// The power iteration v' = d vP + (1 - d) s on vectors in stripes, whether those lie on disk or on other ranks.
/// As in <see cref="RandomWalk"/>, vP = (v / totals) W, and a dead end has a total of zero.
/// </summary>
internal sealed class StripedPageRank
{
    private readonly StripedMatrix _weights;
    private readonly StripedVectors _vectors;
    private readonly PageRankOptions _options;
    private readonly int _nodeCount;
    private readonly Store _shares;
    private readonly Store _sums;
    private readonly Store _totals;
    private readonly Store _ranks;
    private (int Node, double Weight)[]? _seeds;
    private double _uniform;

    public StripedPageRank(StripedMatrix weights, Distribution? seeds, PageRankOptions options)
    {
        var vectors = weights.Vectors;
        _weights = weights;
        _vectors = vectors;
        _options = options;
        _nodeCount = vectors.Labels.NodeCount;
        _uniform = 1.0 / _nodeCount;

        // The first asked for are the likeliest to be in memory. Writing costs a file more than reading.
        _shares = vectors.New();
        _ranks = vectors.New();
        _sums = vectors.New();
        _totals = vectors.New();
        _seeds = seeds is null ? null : [.. seeds.Positions.Zip(seeds.Weights).Order()];
    }

    private bool Deletes => _options.DeadEnds == DeadEndRule.Delete;

    /// <summary>Extreme weights are first divided by the largest in their row, so that the totals stay in range.</summary>
    public Outcome Run(CheckpointFile? checkpoint, bool hasExtremeWeights)
    {
        if (hasExtremeWeights)
        {
            _vectors.Fill(_shares, 1);
            _weights.MultiplyBackward<Max<double>, Second<double>>(_shares, _totals);
            _weights.DivideRows(_totals);
        }

        FindTotals(_totals);
        var layers = Deletes ? DeleteDeadEnds() : 0;
        var state = checkpoint?.Load(_ranks, _vectors) ?? Start();
        if (state.Steps > _options.Iterations)
            throw new InputException(
                $"the checkpoint has taken {state.Steps} steps, more than the {_options.Iterations} asked for", checkpoint!.Path);

        var resumedAfter = state.Steps;
        while (_options.Continues(state.Steps, state.Residual))
        {
            state = new(state.Steps + 1, Step());
            if (!double.IsFinite(state.Residual))
                throw new OverflowException(
                    "The weights that are left after deleting dead ends are too small beside the deleted ones to divide by.");
            checkpoint?.SaveIfDue(state, _ranks, _vectors);
            MemoryBudget.SweepGarbage();
        }

        if (layers > 0)
            Restore(layers);
        return new(_ranks, state, resumedAfter);
    }

    private IterationState Start()
    {
        _vectors.Sweep(_ranks, _totals, null, (first, ranks, totals, _) =>
        {
            ranks.Clear();
            AddSeeds(first, ranks, 1);
            for (var i = 0; i < ranks.Length && _seeds is null; i++)
                ranks[i] = Deletes && totals[i] == 0 ? 0 : _uniform;
            return 0;
        });
        return default;
    }

    private double Step()
    {
        var damping = _options.Damping;
        var stranded = Spread(_totals, damping);
        var restarting = 1 - damping + (_options.DeadEnds == DeadEndRule.Teleport ? damping * stranded : 0);
        var everywhere = _seeds is null ? restarting * _uniform : 0;
        if (_seeds is not null)
        {
            _vectors.Sweep(_sums, null, null, readsOld: true, step: (first, sums, _, _) =>
            {
                AddSeeds(first, sums, restarting);
                return 0;
            });
        }

        return _vectors.Sweep(_ranks, _sums, Deletes ? _totals : null,
            readsOld: true, step: [MethodImpl(Compile.Optimized)] (_, ranks, sums, totals) =>
        {
            var change = 0.0;
            for (var i = 0; i < ranks.Length; i++)
            {
                var next = totals.IsEmpty || totals[i] > 0 ? sums[i] + everywhere : 0;
                change += Math.Abs(next - ranks[i]);
                ranks[i] = next;
            }

            return change;
        });
    }

    /// <summary>sums = factor (ranks / totals) W. Returns the rank at dead ends.</summary>
    private double Spread(Store divisors, double factor)
    {
        var stranded = _vectors.Sweep(
            _shares, _ranks, divisors, (_, shares, ranks, totals) => Share(shares, ranks, totals, factor));
        _weights.MultiplyForward<Plus<double>, Times<double>>(_shares, _sums);
        return stranded;
    }

    [MethodImpl(Compile.Optimized)]
    private static double Share(Span<double> shares, ReadOnlySpan<double> ranks, ReadOnlySpan<double> totals, double factor)
    {
        var stranded = 0.0;
        for (var i = 0; i < shares.Length; i++)
        {
            // Dead ends fall at random, so they are told apart by arithmetic and not by a branch.
            double isDead = Unsafe.BitCast<bool, byte>(totals[i] == 0);
            shares[i] = (1 - isDead) * factor * ranks[i] / (totals[i] + isDead);
            stranded += isDead * ranks[i];
        }

        return stranded;
    }

    private void AddSeeds(int first, Span<double> block, double factor)
    {
        if (_seeds is null)
            return;
        for (var i = ~Array.BinarySearch(_seeds, (first, -1.0)); i < _seeds.Length && _seeds[i].Node - first < block.Length; i++)
            block[_seeds[i].Node - first] += factor * _seeds[i].Weight;
    }

    private void FindTotals(Store totals)
    {
        _vectors.Fill(_shares, 1);
        _weights.MultiplyBackward<Plus<double>, Times<double>>(_shares, totals);
    }

    /// <summary>
    /// Peels a layer of dead ends with each product, and leaves each total at the weight that leads to what is left.
    /// </summary>
    private int DeleteDeadEnds()
    {
        var layers = 0;
        var left = (double)_nodeCount;
        for (double alive; (alive = _vectors.Sweep(_shares, _totals, null, MarkAlive)) < left; left = alive)
        {
            _weights.MultiplyBackward<Plus<double>, Times<double>>(_shares, _totals);
            _options.Step("Deleting dead ends", ++layers);
            MemoryBudget.SweepGarbage();
        }

        if (left == 0)
            throw new NoAnswerException(
                "Deleting dead ends leaves no node, because the graph has no cycle. Let dead ends teleport or leak instead.");
        _uniform = 1 / left;
        if (_seeds is not null)
            KeepLiveSeeds();
        return layers;

        static double MarkAlive(int first, Span<double> alive, ReadOnlySpan<double> totals, ReadOnlySpan<double> unused)
        {
            for (var i = 0; i < alive.Length; i++)
                alive[i] = totals[i] > 0 ? 1 : 0;
            return alive.Count(1.0);
        }
    }

    /// <summary>Keeps this process's seeds that were not deleted, scaled so that all those sum to 1.</summary>
    private void KeepLiveSeeds()
    {
        _seeds = [.. _seeds!.Where(seed => (uint)(seed.Node - _vectors.First) < _vectors.Count && TotalAt(seed.Node) > 0)];
        var total = _vectors.Processes.Sum(_seeds.Sum(seed => seed.Weight));
        if (total == 0)
            throw new NoAnswerException("Deleting dead ends deletes every seed. Let dead ends teleport or leak instead.");
        _seeds = [.. _seeds.Select(seed => (seed.Node, seed.Weight / total))];

        double TotalAt(int node) => _totals.View<double>(node - _vectors.First, stackalloc double[1])[0];
    }

    /// <summary>
    /// Each product with the whole graph's P settles one more layer of the deleted nodes, the last deleted first.
    /// </summary>
    private void Restore(int layers)
    {
        var wholeTotals = _vectors.New();
        FindTotals(wholeTotals);
        for (var layer = 1; layer <= layers; layer++)
        {
            Spread(wholeTotals, 1);
            _vectors.Sweep(_ranks, _sums, _totals, readsOld: true, step: static (_, ranks, sums, totals) =>
            {
                for (var i = 0; i < ranks.Length; i++)
                    ranks[i] = totals[i] > 0 ? ranks[i] : sums[i];
                return 0;
            });
            _options.Step("Restoring dead ends", layer, (double)layer / layers);
            MemoryBudget.SweepGarbage();
        }
    }
}
