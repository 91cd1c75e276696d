using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>
/// A matrix on disk as out-links, cut into stripes by target (the block-stripe update of Leskovec, Rajaraman and Ullman, Mining
/// of Massive Datasets). A link is one 32-bit word: the low bits place its target in the stripe, and the high bits say how far
/// its source lies beyond the last link's, so reading needs no branch on degrees. A longer gap is bridged by links to a spare
/// place past the targets.
/// </summary>
internal sealed class StripeFile : IDisposable
{
    private readonly StripePlan _plan;
    private readonly int[] _stripeOfBucket;
    private readonly long[] _starts;
    private Cursor[] _cursors = [];

    public StripeFile(StripePlan plan, int nodeCount, bool hasWeights, Func<Store> newStore)
    {
        _plan = plan;
        (Stripes, _stripeOfBucket) = plan.Cut();
        Widest = Stripes.Max(stripe => stripe.Width);
        TargetBits = BitOperations.Log2((uint)Widest) + 1;
        _starts = new long[Stripes.Length + 1];
        for (var i = 0; i < Stripes.Length; i++)
            _starts[i + 1] = _starts[i] + Stripes[i].MostEdges + nodeCount / LongestGap;
        Words = newStore();
        Weights = hasWeights ? newStore() : null;
    }

    public Stripe[] Stripes { get; }

    public int Lanes => _plan.Lanes;

    /// <summary>The width of the widest stripe, and so the spare place.</summary>
    public int Widest { get; }

    public int TargetBits { get; }

    public Store Words { get; }

    /// <summary>One for each word, or null if all are 1.</summary>
    public Store? Weights { get; }

    private uint LongestGap => uint.MaxValue >> TargetBits;

    /// <summary>Where a stripe's words lie.</summary>
    public (long Start, long End) RangeOf(int stripe) => (_starts[stripe], _cursors[stripe].Words.Position / sizeof(uint));

    public void StartWriting(Region memory)
    {
        var size =
            Math.Clamp(memory.Length / Stripes.Length / (Weights is null ? 1 : 2), Region.Alignment, memory.BufferSize)
                & -Region.Alignment;
        _cursors = new Cursor[Stripes.Length];
        for (var i = 0; i < _cursors.Length; i++)
        {
            _cursors[i].Words = new(Words, memory.Take(size), _starts[i] * sizeof(uint));
            _cursors[i].Weights = Weights is null ? null : new(Weights, memory.Take(size), _starts[i] * sizeof(double));
        }
    }

    /// <summary>Appends a link. Sources must not fall.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Add(int source, int target, double weight)
    {
        var stripe = _stripeOfBucket[_plan.BucketOf(target)];
        ref var cursor = ref _cursors[stripe];
        var gap = (uint)(source - cursor.Source);
        for (; gap > LongestGap; gap -= LongestGap)
        {
            cursor.Words.Write(LongestGap << TargetBits | (uint)Widest);
            cursor.Weights?.Write(0.0);
        }

        cursor.Words.Write(gap << TargetBits | (uint)(target - Stripes[stripe].First));
        cursor.Weights?.Write(weight);
        cursor.Source = source;
    }

    public void FinishWriting()
    {
        foreach (var cursor in _cursors)
        {
            cursor.Words.Flush();
            cursor.Weights?.Flush();
        }
    }

    public void Dispose()
    {
        Words.Dispose();
        Weights?.Dispose();
    }

    private struct Cursor
    {
        public StoreWriter Words;
        public StoreWriter? Weights;
        public int Source;
    }
}
