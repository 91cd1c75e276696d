namespace GraphBlasNet.Scale;

/// <summary>A matrix W whose vectors are stores of doubles, with a value for each of this process's nodes.</summary>
internal interface IStripedMatrix
{
    /// <summary>product = vector W.</summary>
    void MultiplyForward(Store vector, Store product);

    /// <summary>product = W vector.</summary>
    void MultiplyBackward(Store vector, Store product);
}

/// <summary>Changes a block of one vector in the light of two others, and returns its part of a sum.</summary>
internal delegate double BlockStep(int firstNode, Span<double> block, ReadOnlySpan<double> left, ReadOnlySpan<double> right);

/// <summary>This process's stripe of each vector: in memory while there is room, and then in the workspace.</summary>
internal sealed class StripedVectors
{
    private const int BuffersPerLane = StripePlan.BuffersPerLane / 2;

    private readonly Workspace _workspace;
    private readonly Region[] _lanes;
    private Region _free;

    public StripedVectors(ProcessGroup processes, int first, int count, int lanes, Workspace workspace, Region memory)
    {
        Processes = processes;
        First = first;
        Count = count;
        _workspace = workspace;
        _lanes = new Region[lanes];
        foreach (ref var lane in _lanes.AsSpan())
            lane = memory.Take((long)BuffersPerLane * memory.BufferSize);
        _free = memory;
    }

    public ProcessGroup Processes { get; }

    public int First { get; }

    public int Count { get; }

    /// <summary>Free between sweeps.</summary>
    public Region Buffer => _lanes[0];

    /// <summary>A vector that must be written before it is read.</summary>
    public Store New()
    {
        var bytes = (long)Count * sizeof(double);
        var vector = bytes <= _free.Length ? new RegionStore(_free.Take(bytes)) : _workspace.NewStore();
        vector.SetLength(bytes);
        return vector;
    }

    /// <summary>
    /// Runs a step over every block, and sums its results over all processes. The step sees old values only if it asks.
    /// </summary>
    public double Sweep(Store vector, Store? left, Store? right, BlockStep step, bool readsOld = false)
    {
        var sums = new double[Math.Min(_lanes.Length, Workers.PartsFor(Count, perThread: 1))];
        Workers.For(sums.Length, lane =>
        {
            var memory = _lanes[lane];
            var (start, end) = Workers.Share(Count, lane, sums.Length);
            Span<double> own = memory.TakeBuffer().As<double>();
            Span<double> lefts = memory.TakeBuffer().As<double>();
            Span<double> rights = memory.TakeBuffer().As<double>();
            for (int count; start < end; start += count)
            {
                _workspace.Cancellation.ThrowIfCancellationRequested();
                count = Math.Min(own.Length, end - start);
                var block = vector.View(start, own[..count], readsOld);
                sums[lane] += step(First + start, block, left is null ? [] : left.View(start, lefts[..count]),
                    right is null ? [] : right.View(start, rights[..count]));
                vector.Write<double>(start, block);
            }
        });
        return Processes.Sum(sums.Sum());
    }
}
