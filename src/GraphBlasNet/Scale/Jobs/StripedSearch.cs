using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Scale;

/// <summary>
/// Hops or distances: the fixed point of d = d min (d min.+ W). While the frontier is thin, the product is masked to its nodes,
/// nearest first, which for one process is Dijkstra's method. Once it outgrows what a scan of all links would cost, a step is the
/// whole product. A checkpoint needs only d, since a whole product finds the frontier again.
/// </summary>
internal sealed class StripedSearch
{
    /// <summary>Finding a node's links in one stripe takes about as long as scanning this many.</summary>
    private const int LookUpCost = 200;

    /// <summary>A process follows up to this many of its own nodes before it tells the others.</summary>
    private const int LongestLead = 1024;

    private const int FewestWaiting = 64;

    private readonly StripedMatrix _lengths;
    private readonly StripedVectors _vectors;
    private readonly ProcessGroup _processes;
    private readonly RunOptions _options;
    private readonly double _limit;
    private readonly long _nodesPerStep;
    private readonly Frontier _frontier;
    private readonly Store _distances;
    private readonly Store _reached;
    private readonly Reached[] _followed;
    private readonly Reached[] _shared;
    private MaskedProduct<Least, Extend>? _masked;
    private bool _isWide;

    /// <param name="lengths">Without weights, the search counts hops.</param>
    /// <param name="edgeCount">Those of the whole graph.</param>
    /// <param name="limit">No link is followed from farther than this.</param>
    /// <param name="options">For progress and cancellation.</param>
    public StripedSearch(StripedMatrix lengths, long edgeCount, double limit, RunOptions options)
    {
        _lengths = lengths;
        _vectors = lengths.Vectors;
        _processes = _vectors.Processes;
        _options = options;
        _limit = limit;

        // With weights a whole product settles fewer of the nodes that wait, so more must wait before it pays.
        var scanCost = (edgeCount + 4L * _vectors.Labels.NodeCount) / _processes.Size / lengths.File.Lanes;
        var worthScanning = scanCost / LookUpCost / lengths.File.Stripes.Length * (lengths.Weights is null ? 1 : 8);
        _nodesPerStep = _processes.Gather(Math.Max(worthScanning, FewestWaiting)).Max();
        var mostWaiting = Math.Max(_nodesPerStep / _processes.Size, FewestWaiting);
        _frontier = new(_vectors.Take(Math.Min(mostWaiting * Unsafe.SizeOf<Reached>(), _vectors.FreeBytes)));
        _distances = _vectors.New();
        _reached = _vectors.New();
        _followed = new Reached[Math.Clamp(16 * LongestLead / _processes.Size, 1, LongestLead)];
        _shared = new Reached[_followed.Length * _processes.Size];
    }

    /// <summary>Leaves infinity at the nodes not reached, and <see cref="double.MaxValue"/> where a sum overflowed.</summary>
    public Outcome Run(int[] sources, CheckpointFile? checkpoint)
    {
        var resumed = checkpoint?.Load(_distances, _vectors);
        _isWide = resumed is not null;
        if (resumed is null)
            Start(sources);

        var steps = resumed?.Steps ?? 0;
        while (_isWide ? MultiplyWhole() : MultiplyMasked())
        {
            steps++;
            _options.Step("Searching", steps);
            checkpoint?.SaveIfDue(new(steps, 0), _distances, _vectors);
        }

        if (double.IsPositiveInfinity(_limit)
            && _vectors.Sweep(null, _distances, null, static (_, _, distances, _) => distances.Count(double.MaxValue)) > 0)
            throw DistanceSolver.Overflow();
        return new(_distances, new(steps + 1, 0), resumed?.Steps ?? 0);
    }

    private void Start(int[] sources)
    {
        _vectors.Fill(_distances, double.PositiveInfinity);
        foreach (var place in sources.Select(source => source - _vectors.First).Where(place => (uint)place < _vectors.Count))
        {
            _distances.Write<double>(place, [0]);
            Await(place, 0);
        }
    }

    private void Await(int place, double distance)
    {
        if (distance <= _limit)
            _frontier.Add(new(distance, place));
    }

    /// <summary>Follows every link. True if any node came nearer.</summary>
    private bool MultiplyWhole()
    {
        _masked = null;
        _frontier.Clear();
        _lengths.MultiplyForward<Least, Extend>(_distances, _reached);
        var improved = _vectors.Sweep(_distances, _reached, null, KeepNearer, readsOld: true);
        _isWide = _processes.Gather(_frontier.HasOverflowed).Contains(true);
        MemoryBudget.SweepGarbage();
        return improved > 0;
    }

    [MethodImpl(Compile.Optimized)]
    private double KeepNearer(int firstNode, Span<double> distances, ReadOnlySpan<double> reached, ReadOnlySpan<double> unused)
    {
        var improved = 0;
        for (var i = 0; i < distances.Length; i++)
        {
            if (reached[i] >= distances[i] || reached[i] > _limit)
                continue;
            distances[i] = reached[i];
            improved++;
            if (_frontier.HasOverflowed)
                continue;
            lock (_frontier)
                Await(firstNode - _vectors.First + i, reached[i]);
        }

        return improved;
    }

    /// <summary>
    /// Follows the links of the frontier's nodes for about as long as a whole product takes. False if none is left.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private bool MultiplyMasked()
    {
        var product = _masked ??= new(_lengths, _distances, Await);
        var isLeft = true;
        for (var done = 0L; done < _nodesPerStep && isLeft && !_isWide;)
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            var count = FollowOwn(product);
            var counts = _processes.Gather(_frontier.HasOverflowed ? -1L : count);
            _isWide = counts.Contains(-1);
            isLeft = _isWide || counts.Sum() > 0;
            if (!_isWide)
                done += FollowOthers(product, counts);
            MemoryBudget.SweepGarbage();
        }

        product.Flush();
        return isLeft;
    }

    [MethodImpl(Compile.Optimized)]
    private int FollowOwn(MaskedProduct<Least, Extend> product)
    {
        var count = 0;
        while (count < _followed.Length && !_frontier.HasOverflowed && _frontier.TryTake(out var nearest))
        {
            if (nearest.Distance > product[nearest.Node])
                continue;
            var node = _vectors.First + nearest.Node;
            _followed[count++] = new(nearest.Distance, node);
            product.AddRow(node, nearest.Distance);
        }

        return count;
    }

    /// <summary>
    /// Follows the links that lead here from the nodes that the others have taken, and returns how many all took.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private long FollowOthers(MaskedProduct<Least, Extend> product, long[] counts)
    {
        var starts = ProcessGroup.Starts(counts);
        var first = (int)starts[_processes.Rank];
        var end = (int)starts[_processes.Rank + 1];
        var all = _shared.AsSpan(0, (int)starts[^1]);
        _followed.AsSpan(0, end - first).CopyTo(all[first..]);
        _processes.GatherInPlace(all, counts);
        for (var i = 0; i < all.Length; i++)
        {
            if (i < first || i >= end)
                product.AddRow(all[i].Node, all[i].Distance);
        }

        return all.Length;
    }

    /// <summary>The lesser of two numbers, without the branch that minding NaN takes.</summary>
    private readonly struct Least : IMonoid<double>
    {
        public static double Identity => double.PositiveInfinity;

        [MethodImpl(Compile.Inline)]
        public static double Invoke(double left, double right) => double.MinNative(left, right);
    }

    /// <summary>A sum that stops at the greatest double, so that an overflow is not taken for a node out of reach.</summary>
    private readonly struct Extend : IBinaryOperator<double>
    {
        [MethodImpl(Compile.Inline)]
        public static double Invoke(double left, double right) =>
            double.MaxNative(left, double.MinNative(left + right, double.MaxValue));
    }
}
