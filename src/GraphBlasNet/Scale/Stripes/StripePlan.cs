using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>The targets from <paramref name="First"/> on, and the most edges that lead to them.</summary>
internal readonly record struct Stripe(int First, int Width, long MostEdges);

/// <summary>Cuts the targets into stripes whose sums fit in memory, one to a thread, and whose edges are about even.</summary>
internal sealed class StripePlan
{
    /// <summary>Each thread has three buffers for the vectors and three for the matrix.</summary>
    public const int BuffersPerLane = 6;

    private const int WidestStripe = (1 << 27) - 1;
    private const int CachedStripe = (1 << 16) - 1;

    private readonly int _nodeCount;
    private readonly int _widest;
    private readonly int _shift;
    private readonly long[] _edges;
    private readonly int[] _stripeOfBucket;

    /// <param name="nodeCount">The targets.</param>
    /// <param name="sourceCount">The length of the vector that the links read.</param>
    /// <param name="edgeCount">About how many links there are.</param>
    /// <param name="isOnDisk">False if a vector outside the arena is in memory too.</param>
    /// <param name="memory">As much as each job will have.</param>
    public StripePlan(int nodeCount, long sourceCount, long edgeCount, bool isOnDisk, Region memory)
    {
        Lanes = (int)Math.Clamp(memory.Length / (2L * BuffersPerLane * memory.BufferSize), 1, Workers.Count);
        var free = memory.Length - (long)Lanes * (BuffersPerLane * memory.BufferSize + 2 * Region.Alignment) - memory.BufferSize;

        // Every stripe reads the whole old vector, so that stays in memory if it leaves the sums enough.
        var vector = isOnDisk ? sourceCount * sizeof(double) : 0;
        var keepsVector = vector < free / 4 * 3;
        _widest = (int)Math.Min((keepsVector ? free - vector : free) / Lanes / sizeof(double), WidestStripe);

        // More stripes then cost little, as long as each has a link for every source, and narrow ones keep their sums in the
        // cache.
        if (keepsVector)
            _widest = (int)Math.Min(_widest, Math.Max(CachedStripe, nodeCount * sourceCount / Math.Max(1, edgeCount)));
        _shift = BitOperations.Log2((uint)Math.Min(_widest / 4, nodeCount / 4096));
        _nodeCount = nodeCount;
        _edges = new long[(nodeCount >> _shift) + 1];
        _stripeOfBucket = new int[_edges.Length];
    }

    /// <summary>The stripes that are worked on at once.</summary>
    public int Lanes { get; }

    /// <summary>Empty until they are cut.</summary>
    public Stripe[] Stripes { get; private set; } = [];

    /// <summary>Where each stripe's weights start in a store of them.</summary>
    public long[] FirstOrdinals => ProcessGroup.Starts([.. Stripes.Select(stripe => stripe.MostEdges)]);

    [MethodImpl(Compile.Inline)]
    public int StripeOf(int target) => _stripeOfBucket[target >> _shift];

    [MethodImpl(Compile.Inline)]
    public void CountEdgeTo(int target) => _edges[target >> _shift]++;

    /// <summary>Settles the stripes, once every edge is counted.</summary>
    public void Cut()
    {
        var rounds = (_nodeCount + (long)_widest * Lanes - 1) / ((long)_widest * Lanes);
        var share = _edges.Sum() / Math.Max(1, rounds * Lanes) + 1;
        var stripes = new List<Stripe>();
        var open = default(Stripe);
        for (var bucket = 0; bucket < _edges.Length; bucket++)
        {
            var width = Math.Min(1 << _shift, _nodeCount - (bucket << _shift));
            if (width > 0 && (open.MostEdges >= share || open.Width + width > _widest))
            {
                stripes.Add(open);
                open = new(bucket << _shift, 0, 0);
            }

            open = new(open.First, open.Width + width, open.MostEdges + _edges[bucket]);
            _stripeOfBucket[bucket] = stripes.Count;
        }

        Stripes = [.. stripes, open];
    }
}
