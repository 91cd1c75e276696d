using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Scale;

/// <summary>
/// A graph's matrix W for the length of one job, whether its stripes lie on disk, on other processes or both. Its vectors have a
/// value for each of this process's nodes. In a semiring's product the vector's value is on the left and the weight on the right.
/// </summary>
internal sealed unsafe class StripedMatrix
{
    private readonly SourceExchange? _exchange;
    private readonly Store? _fetched;

    /// <param name="file">This process's links.</param>
    /// <param name="weights">One of the file's stores of them.</param>
    /// <param name="exchange">Null for a process alone.</param>
    /// <param name="vectors">The job's memory.</param>
    public StripedMatrix(StripeFile file, Store? weights, SourceExchange? exchange, StripedVectors vectors)
    {
        File = file;
        Weights = weights;
        Vectors = vectors;
        _exchange = exchange;
        _fetched = exchange is null ? null : vectors.New((long)file.SourceCount * vectors.ValueSize);
    }

    public StripeFile File { get; }

    public Store? Weights { get; private set; }

    public StripedVectors Vectors { get; }

    /// <summary>product = vector W. A node without a link into it gets the identity.</summary>
    public void MultiplyForward<TAdd, TMultiply>(Store vector, Store product)
        where TAdd : struct, IMonoid<double>
        where TMultiply : struct, IBinaryOperator<double>
    {
        var sources = Fetch<double>(vector);
        ForEachStripe<double>(TMultiply.IgnoresRight ? null : Weights, (scan, stripe, room) =>
        {
            var sums = product.View(File.Stripes[stripe].First, room, isNeeded: false);
            sums.Fill(TAdd.Identity);
            scan.Run(default(Forward<TAdd, TMultiply>), stripe, sources, sums);
            product.Write<double>(File.Stripes[stripe].First, sums);
        });
    }

    /// <summary>product = W vector. The threads share each stripe by source, since those are what they write.</summary>
    public void MultiplyBackward<TAdd, TMultiply>(Store vector, Store product)
        where TAdd : struct, IMonoid<double>
        where TMultiply : struct, IBinaryOperator<double>
    {
        var sums = _fetched ?? product;
        Vectors.Fill(sums, TAdd.Identity);
        var memory = Vectors.Work;
        var scans = new StripeScan[File.Lanes];
        foreach (ref var scan in scans.AsSpan())
            scan = NewScan(TMultiply.IgnoresRight ? null : Weights, ref memory);
        foreach (var (index, stripe) in File.Stripes.Index())
        {
            var targets = StripeScan.AddressOf(vector.View(stripe.First, memory.As<double>()[..stripe.Width]));
            Workers.For(scans.Length, lane =>
                scans[lane].RunPart(default(Backward<TAdd, TMultiply>), index, lane, scans.Length, sums, targets));
        }

        if (_exchange is null)
            return;
        Vectors.Fill(product, TAdd.Identity);
        _exchange.Return<TAdd>(sums, product, Vectors.Work);
    }

    /// <summary>Shows a flow the vector's values at both ends of every link here, from several threads at once.</summary>
    public void Visit<T, TFlow>(TFlow flow, Store vector, bool showsWeights = false)
        where T : unmanaged
        where TFlow : struct, IFlow<T>
    {
        var sources = Fetch<T>(vector);
        ForEachStripe<T>(showsWeights ? Weights : null, (scan, stripe, room) =>
            scan.Run(flow, stripe, sources, vector.View(File.Stripes[stripe].First, room)));
    }

    /// <summary>Divides each weight by its source's value in a vector, for the rest of the job. Zero stays zero.</summary>
    public void DivideRows(Store divisors)
    {
        var quotients = Vectors.Workspace.NewStore();
        quotients.SetLength(Weights!.Length);

        // A scan reads ahead, so the store must really reach its end.
        if (quotients.Length > 0)
            quotients.Write<double>(quotients.Length / sizeof(double) - 1, [0]);
        Visit<double, Division>(new(quotients), divisors, showsWeights: true);
        Weights = quotients;
    }

    /// <summary>For each link in turn, to = to + from * weight in a semiring, where both pointers move by steps.</summary>
    [MethodImpl(Compile.Optimized)]
    private static void Follow<TAdd, TMultiply>(
        double* from, int* fromSteps, double* to, int* toSteps, double* weights, nint count)
        where TAdd : struct, IMonoid<double>
        where TMultiply : struct, IBinaryOperator<double>
    {
        if (weights is null)
        {
            for (nint i = 0; i < count; i++)
            {
                from += fromSteps[i];
                to += toSteps[i];
                *to = TAdd.Invoke(*to, TMultiply.Invoke(*from, 1));
            }

            return;
        }

        for (nint i = 0; i < count; i++)
        {
            from += fromSteps[i];
            to += toSteps[i];
            *to = TAdd.Invoke(*to, TMultiply.Invoke(*from, weights[i]));
        }
    }

    private Store Fetch<T>(Store vector)
        where T : unmanaged
    {
        _exchange?.Fetch<T>(vector, _fetched!, Vectors.Work);
        return _fetched ?? vector;
    }

    private StripeScan NewScan(Store? weights, ref Region memory) =>
        new(File, weights, memory.Take(StripePlan.BuffersPerLane / 2L * memory.BufferSize), Vectors.Workspace.Cancellation);

    /// <summary>Hands each stripe to a thread, with room for a value of each of its targets.</summary>
    private void ForEachStripe<T>(Store? weights, Action<StripeScan, int, Span<T>> handle)
        where T : unmanaged
    {
        var memory = Vectors.Work;
        var lanes = new Region[Math.Min(File.Lanes, File.Stripes.Length)];
        foreach (ref var lane in lanes.AsSpan())
            lane = memory.Take(File.LaneBytes(sizeof(T), memory.BufferSize));
        var taken = -1;
        Workers.For(lanes.Length, lane =>
        {
            var room = lanes[lane];
            var scan = NewScan(weights, ref room);
            for (int stripe; (stripe = Interlocked.Increment(ref taken)) < File.Stripes.Length;)
                handle(scan, stripe, room.As<T>()[..File.Stripes[stripe].Width]);
        });
    }

    private readonly struct Forward<TAdd, TMultiply> : IFlow<double>
        where TAdd : struct, IMonoid<double>
        where TMultiply : struct, IBinaryOperator<double>
    {
        public void Carry(in LinkBlock links, double* source, double* target) =>
            Follow<TAdd, TMultiply>(source, links.Gaps, target, links.Steps, links.Weights, links.Count);
    }

    private readonly struct Backward<TAdd, TMultiply> : IFlow<double>
        where TAdd : struct, IMonoid<double>
        where TMultiply : struct, IBinaryOperator<double>
    {
        public static bool WritesSources => true;

        public void Carry(in LinkBlock links, double* source, double* target) =>
            Follow<TAdd, TMultiply>(target, links.Steps, source, links.Gaps, links.Weights, links.Count);
    }

    private readonly struct Division(Store quotients) : IFlow<double>
    {
        public void Carry(in LinkBlock links, double* source, double* target)
        {
            var weights = new Span<double>(links.Weights, links.Count);
            for (var i = 0; i < weights.Length; i++)
            {
                source += links.Gaps[i];
                weights[i] = weights[i] == 0 ? 0 : weights[i] / *source;
            }

            quotients.Write<double>(links.Ordinal, weights);
        }
    }
}
