using System.Numerics.Tensors;

namespace GraphBlasNet.Scale;

/// <summary>Changes a block of one vector in the light of two others, and returns its part of a sum.</summary>
internal delegate double BlockStep<T>(int firstNode, Span<T> block, ReadOnlySpan<T> left, ReadOnlySpan<T> right);

/// <summary>
/// A job's memory, and this process's stripe of each of its vectors: in that memory while there is room, and then in the
/// workspace.
/// </summary>
internal sealed class StripedVectors
{
    private const int BuffersPerLane = StripePlan.BuffersPerLane / 2;

    private readonly Region[] _lanes;
    private Region _free;

    /// <param name="labels">Says which nodes are here.</param>
    /// <param name="file">The matrix whose scans need room.</param>
    /// <param name="valueSize">The bytes of each value.</param>
    /// <param name="workspace">For the vectors that do not fit.</param>
    /// <param name="memory">The whole arena.</param>
    public StripedVectors(StripeLabels labels, StripeFile file, int valueSize, Workspace workspace, Region memory)
    {
        Labels = labels;
        ValueSize = valueSize;
        Workspace = workspace;
        var scans = Math.Min(file.Lanes, file.Stripes.Length) * (file.LaneBytes(valueSize, memory.BufferSize) + Region.Alignment);
        var sharedScan = file.LaneBytes(valueSize, memory.BufferSize) + (file.Lanes - 1L) * BuffersPerLane * memory.BufferSize;
        var caches = memory.Length / 8;
        _lanes = new Region[file.Lanes];
        foreach (ref var lane in _lanes.AsSpan())
            lane = memory.Take((long)BuffersPerLane * memory.BufferSize);
        Work = memory.Take(Math.Max(Math.Max(scans, sharedScan), caches));
        _free = memory;
    }

    public StripeLabels Labels { get; }

    public ProcessGroup Processes => Labels.Processes;

    public int First => Labels.First;

    public int Count => Labels.Count;

    public int ValueSize { get; }

    public Workspace Workspace { get; }

    /// <summary>Free between sweeps.</summary>
    public Region Buffer => _lanes[0];

    /// <summary>Free between products.</summary>
    public Region Work { get; }

    /// <summary>What no vector has taken yet.</summary>
    public long FreeBytes => _free.Length;

    public Region Take(long bytes) => _free.Take(bytes);

    /// <summary>A vector that must be written before it is read.</summary>
    public Store New() => New((long)Count * ValueSize);

    public Store New(long bytes)
    {
        var vector = bytes <= _free.Length ? new RegionStore(_free.Take(bytes)) : Workspace.NewStore();
        vector.SetLength(bytes);
        return vector;
    }

    /// <summary>The vector in a store outside the arena, so that a sort may have all of that.</summary>
    public Store MoveOut(Store vector)
    {
        if (vector.GetType() != typeof(RegionStore))
            return vector;
        var moved = Workspace.NewStore();
        moved.SetLength(vector.Length);
        Blocks<byte>(vector.Length, moved, vector, null, readsOld: false, static (_, copy, original, _) =>
        {
            original.CopyTo(copy);
            return 0;
        });
        return moved;
    }

    /// <summary>Sets every value of a store of any length. No other process takes part.</summary>
    public void Fill(Store store, double value) =>
        Blocks<double>(store.Length / sizeof(double), store, null, null, readsOld: false, (_, block, _, _) =>
        {
            block.Fill(value);
            return 0;
        });

    public double Dot(Store left, Store right) =>
        Sweep(null, left, right, static (_, _, lefts, rights) => TensorPrimitives.Dot(lefts, rights));

    /// <summary>
    /// vector = own × vector + a × left + b × right, where a missing vector is zero. Returns the sum of its squares.
    /// </summary>
    public double Combine(Store vector, double own, double a = 0, Store? left = null, double b = 0, Store? right = null) =>
        Sweep(vector, left, right, readsOld: own != 0, step: (_, block, lefts, rights) =>
        {
            if (own == 0)
                block.Clear();
            else if (own != 1)
                TensorPrimitives.Multiply(block, own, block);
            if (left is not null)
                TensorPrimitives.MultiplyAdd(lefts, a, block, block);
            if (right is not null)
                TensorPrimitives.MultiplyAdd(rights, b, block, block);
            return TensorPrimitives.SumOfSquares(block);
        });

    /// <summary>
    /// Runs a step over every block, on several threads, and sums its results over all processes. The step sees old values only
    /// if it asks. Without a vector it only reads.
    /// </summary>
    public double Sweep(Store? vector, Store? left, Store? right, BlockStep<double> step, bool readsOld = false) =>
        Processes.Sum(Blocks(Count, vector, left, right, readsOld, step));

    public double SweepIntegers(Store vector, BlockStep<int> step, bool readsOld = false) =>
        Processes.Sum(Blocks(Count, vector, null, null, readsOld, step));

    private double Blocks<T>(long length, Store? vector, Store? left, Store? right, bool readsOld, BlockStep<T> step)
        where T : unmanaged
    {
        var sums = new double[Math.Min(_lanes.Length, Workers.PartsFor(length, perThread: 1))];
        Workers.For(sums.Length, lane =>
        {
            var memory = _lanes[lane];
            var start = length * lane / sums.Length;
            var end = length * (lane + 1) / sums.Length;
            var own = memory.TakeBuffer().As<T>();
            var lefts = memory.TakeBuffer().As<T>();
            var rights = memory.TakeBuffer().As<T>();
            for (int count; start < end; start += count)
            {
                Workspace.Cancellation.ThrowIfCancellationRequested();
                count = (int)Math.Min(own.Length, end - start);
                var block = vector is null ? [] : vector.View(start, own[..count], readsOld);
                sums[lane] += step(First + (int)start, block, left is null ? [] : left.View(start, lefts[..count]),
                    right is null ? [] : right.View(start, rights[..count]));
                vector?.Write<T>(start, block);
            }
        });
        return sums.Sum();
    }
}
