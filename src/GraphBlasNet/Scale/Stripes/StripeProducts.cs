using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>
/// Products with a <see cref="StripeFile"/>. A stripe's part of the targets' vector is in memory; the sources' streams past it.
/// </summary>
internal sealed unsafe class StripeProducts : IStripedMatrix
{
    private readonly StripeFile _file;
    private readonly int _nodeCount;
    private readonly CancellationToken _cancellation;
    private readonly Lane[] _lanes;

    public StripeProducts(StripeFile file, int nodeCount, ref Region memory, CancellationToken cancellation)
    {
        _file = file;
        _nodeCount = nodeCount;
        _cancellation = cancellation;
        _lanes = new Lane[Math.Min(file.Lanes, file.Stripes.Length)];
        foreach (ref var lane in _lanes.AsSpan())
            lane = new(
                memory.TakeBuffer(), memory.TakeBuffer(), memory.TakeBuffer(), memory.Take((file.Widest + 1L) * sizeof(double)));
    }

    private interface IFlow
    {
        static abstract bool WritesSources { get; }

        static abstract void Carry(double* source, double* target, double weight);
    }

    public void MultiplyForward(Store vector, Store product)
    {
        var taken = -1;
        Workers.For(_lanes.Length, lane =>
        {
            for (int index; (index = Interlocked.Increment(ref taken)) < _file.Stripes.Length;)
            {
                var sums = _lanes[lane].Targets.As<double>()[.._file.Stripes[index].Width];
                sums.Clear();
                Scan<Forward>(index, _lanes[lane], vector);
                product.Write<double>(_file.Stripes[index].First, sums);
            }
        });
    }

    public void MultiplyBackward(Store vector, Store product)
    {
        var lane = _lanes[0];
        var zeros = lane.Sources.As<double>();
        zeros.Clear();
        for (var first = 0L; first < _nodeCount; first += zeros.Length)
            product.Write<double>(first, zeros[..(int)Math.Min(zeros.Length, _nodeCount - first)]);
        lane.Targets.As<double>()[_file.Widest] = 0;
        foreach (var (index, stripe) in _file.Stripes.Index())
        {
            vector.Read(stripe.First, lane.Targets.As<double>()[..stripe.Width]);
            Scan<Backward>(index, lane, product);
        }
    }

    /// <summary>Follows links until one's source lies past the window, and returns how many it followed.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int Follow<TFlow>(ReadOnlySpan<uint> links, double* weights,
        int targetBits, ref long place, Span<double> window, double* targets)
        where TFlow : struct, IFlow
    {
        var source = place;
        var end = window.Length;
        var mask = (1u << targetBits) - 1;
        var i = 0;
        fixed (double* sources = window)
        {
            for (; i < links.Length; i++)
            {
                var next = source + (links[i] >> targetBits);
                if (next >= end)
                    break;
                source = next;
                if (weights is null)
                    TFlow.Carry(sources + source, targets + (links[i] & mask), 1);
                else
                    TFlow.Carry(sources + source, targets + (links[i] & mask), weights[i]);
            }
        }

        place = source;
        return i;
    }

    private void Scan<TFlow>(int stripe, Lane lane, Store sources)
        where TFlow : struct, IFlow
    {
        // The window holds the sources from `first` on, and the last link's source is at `place` in it.
        var first = 0L;
        var place = 0L;
        var (start, end) = _file.RangeOf(stripe);
        Span<double> window = [];
        Span<double> buffer = lane.Sources.As<double>();
        Span<double> weights = lane.Weights.As<double>();
        for (int count; start < end; start += count)
        {
            _cancellation.ThrowIfCancellationRequested();
            count = (int)Math.Min(weights.Length, end - start);
            var links = lane.Words.As<uint>()[..count];
            _file.Words.Read(start, links);
            _file.Weights?.Read(start, weights[..count]);
            for (var done = 0; ;)
            {
                var weightsLeft = _file.Weights is null ? null : (double*)lane.Weights.Start + done;
                done += Follow<TFlow>(
                    links[done..], weightsLeft, _file.TargetBits, ref place, window, (double*)lane.Targets.Start);
                if (done == count)
                    break;
                if (TFlow.WritesSources)
                    sources.Write<double>(first, window);
                var gap = links[done] >> _file.TargetBits;
                first = first + place + gap;
                place = -gap;
                window = sources.View(first, buffer[..(int)Math.Min(buffer.Length, _nodeCount - first)]);
            }
        }

        if (TFlow.WritesSources)
            sources.Write<double>(first, window);
    }

    private readonly record struct Lane(Region Words, Region Weights, Region Sources, Region Targets);

    private readonly struct Forward : IFlow
    {
        public static bool WritesSources => false;

        [MethodImpl(Compile.Inline)]
        public static void Carry(double* source, double* target, double weight) => *target += *source * weight;
    }

    private readonly struct Backward : IFlow
    {
        public static bool WritesSources => true;

        [MethodImpl(Compile.Inline)]
        public static void Carry(double* source, double* target, double weight) => *source += *target * weight;
    }
}
