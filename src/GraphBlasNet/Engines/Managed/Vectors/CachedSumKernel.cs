using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>y += xA for full vectors of doubles and a large unweighted matrix: the heart of a power iteration.</summary>
internal static unsafe class CachedSumKernel
{
    /// <summary>Does an unmasked assignment if it is of this kind.</summary>
    public static bool TryRun<T>(in VectorUpdate<T> update, in VectorExpression<T> value)
        where T : unmanaged
    {
        if (update.Accumulate != (object)Op<double>.Plus || update.Target == value.Left || SummedPattern(value) is not { } pattern
            || !update.Target.Managed.IsFull)
        {
            return false;
        }

        Add(value, pattern, update.Target.WriteManaged());
        return true;
    }

    /// <summary>Computes an unmasked product if it is of this kind.</summary>
    public static bool TryMultiply<T>(in VectorExpression<T> product, VectorStore<T> result)
        where T : unmanaged
    {
        if (SummedPattern(product) is not { } pattern)
            return false;
        result.ResetDense();
        SpanKernels.Fill(result.Values.AsSpan(0, result.SlotCount), default);
        Add(product, pattern, result);
        (ProductPlanner.PushesAlongRows(product) ? pattern.FilledColumns : pattern.FilledRows).CopyTo(result.Words);
        result.Count = Bits.Count(result.Words);
        return true;
    }

    /// <summary>
    /// The matrix's pattern, if the product only sums the vector along it, and the vector has all that is summed.
    /// </summary>
    private static CsrPattern? SummedPattern<T>(in VectorExpression<T> value)
        where T : unmanaged
    {
        if (value.Argument is not Semiring<double> semiring
            || value.Matrix.State.Pattern is not { IsPlain: true, Csr: var pattern })
            return null;
        var isOnes = value.Matrix.IsOnes || ((MatrixState<double>)value.Matrix.State).Managed.Csr.Values is [1];
        var takesVector = value.Operation == Operation.VectorTimesMatrix
            ? Semiring<double>.PlusFirst
            : Semiring<double>.PlusSecond;
        var vector = value.Left!.Pattern;
        var alongRows = ProductPlanner.PushesAlongRows(value);
        if (!(semiring == takesVector || (isOnes && semiring == Semiring<double>.PlusTimes)) || !vector.IsDense)
            return null;
        if (!vector.IsFull && !Covers(vector.Words, alongRows ? pattern.FilledRows : pattern.FilledColumns))
            return null;
        return UsesTiles(pattern, alongRows) || CachedRows.Suits(pattern) ? pattern : null;
    }

    private static bool Covers(ReadOnlySpan<ulong> present, ReadOnlySpan<ulong> needed)
    {
        for (var word = 0; word < needed.Length; word++)
        {
            if ((needed[word] & ~present[word]) != 0)
                return false;
        }

        return true;
    }

    /// <summary>A directed graph has no transpose at hand, and making one would take as long as twenty steps.</summary>
    private static bool UsesTiles(CsrPattern pattern, bool alongRows) =>
        alongRows && ColumnTiles.Suits(pattern) && !(pattern.IsSymmetric && CachedRows.Suits(pattern));

    private static void Add<T>(in VectorExpression<T> product, CsrPattern pattern, VectorStore<T> target)
        where T : unmanaged
    {
        var vector = ((VectorState<double>)product.Left!).Managed.Values;
        var sums = (double[])(object)target.Values;
        var alongRows = ProductPlanner.PushesAlongRows(product);
        if (UsesTiles(pattern, alongRows))
            TileSumKernel.Run(pattern.Tiles, vector, sums);
        else
            Run((alongRows ? pattern.Transpose : pattern).Cached, vector, sums);
    }

    private static void Run(CachedRows rows, double[] vector, double[] sums)
    {
        var ordered = rows.Order is null ? [] : Buffers.Rent<double>(rows.Order.Length);
        if (rows.Order is not null)
        {
            var gathering = new GatherJob(rows.Order, vector, ordered, Workers.Count);
            Workers.For(gathering.Parts, ref gathering);
            ordered[0] = 0;
            var groups = new GroupJob(rows, ordered, sums);
            Workers.For(rows.Bands.Length, ref groups);
        }

        var singles = new SinglesJob(
            rows, rows.Order is null ? vector : ordered, sums, Math.Min(Workers.Count, rows.Bands.Length));
        Workers.For(singles.Parts, ref singles);
        Buffers.Return(ref ordered);
    }

    private readonly struct GatherJob(int[] order, double[] vector, double[] ordered, int parts) : IJob
    {
        public int Parts => parts;

        [MethodImpl(Compile.Optimized)]
        public void Run(int part)
        {
            var (start, end) = Workers.Share(order.Length, part, parts);
            fixed (double* from = vector, to = ordered)
            fixed (int* columns = order)
            {
                for (var number = start; number < end; number++)
                    to[number] = from[columns[number]];
            }
        }
    }

    private readonly struct GroupJob(CachedRows rows, double[] ordered, double[] sums) : IJob
    {
        [MethodImpl(Compile.Optimized)]
        public void Run(int part)
        {
            var band = rows.Bands[part];
            fixed (double* x = ordered, y = &sums[band.FirstRow])
            fixed (ushort* groups = band.Groups.Span, groupRows = band.GroupRows.Span)
            {
                // Two stretches at once, since neighbours often share a row and would wait for each other's sum.
                nint count = band.GroupRows.Length;
                nint half = count / 2;
                for (nint group = 0; group < half; group++)
                {
                    var first = Sum(x, (uint*)groups + 4 * group);
                    var second = Sum(x, (uint*)groups + 4 * (group + half));
                    y[groupRows[group]] += first;
                    y[groupRows[group + half]] += second;
                }

                if (count % 2 == 1)
                    y[groupRows[count - 1]] += Sum(x, (uint*)groups + 4 * (count - 1));
            }
        }

        [MethodImpl(Compile.Inline)]
        private static double Sum(double* x, uint* pairs) =>
            Pair(x, pairs[0]) + Pair(x, pairs[1]) + (Pair(x, pairs[2]) + Pair(x, pairs[3]));

        [MethodImpl(Compile.Inline)]
        private static double Pair(double* x, ulong numbers) => x[numbers & 0xFFFF] + x[numbers >> 16];
    }

    /// <summary>
    /// A thread finishes one strip of columns in all its bands before the next, so that the strip stays in its cache.
    /// </summary>
    private readonly struct SinglesJob(CachedRows rows, double[] vector, double[] sums, int parts) : IJob
    {
        public int Parts => parts;

        public void Run(int part)
        {
            for (var strip = 0; strip < rows.StripCount; strip++)
            {
                Prefetch(vector.AsSpan(strip * CachedRows.StripWidth));
                for (var band = part; band < rows.Bands.Length; band += parts)
                    Add(rows.Bands[band], strip);
            }
        }

        /// <summary>Memory delivers a strip much faster in order than as it happens to be needed.</summary>
        [MethodImpl(Compile.Optimized)]
        private static void Prefetch(ReadOnlySpan<double> rest)
        {
            fixed (double* start = rest)
            {
                for (var i = 0; Sse.IsSupported && i < Math.Min(rest.Length, CachedRows.StripWidth); i += 8)
                    Sse.Prefetch1(start + i);
            }
        }

        /// <summary>
        /// Walks four stretches at once, since neighbours often share a row and would wait for each other's sum.
        /// </summary>
        [MethodImpl(Compile.Optimized)]
        private void Add(CachedRows.Band band, int strip)
        {
            fixed (double* x = &vector[strip * CachedRows.StripWidth], y = &sums[band.FirstRow])
            fixed (uint* entries = band.Singles.Span)
            {
                uint* entry = entries + band.StripStarts[strip];
                uint* end = entries + band.StripStarts[strip + 1];
                var stretch = (end - entry) / 4;
                for (var firstEnd = entry + stretch; entry < firstEnd; entry++)
                {
                    Add(x, y, entry[0]);
                    Add(x, y, entry[stretch]);
                    Add(x, y, entry[2 * stretch]);
                    Add(x, y, entry[3 * stretch]);
                }

                for (entry += 3 * stretch; entry < end; entry++)
                    Add(x, y, *entry);
            }
        }

        [MethodImpl(Compile.Inline)]
        private static void Add(double* x, double* y, ulong entry) => y[entry >> 16] += x[entry & 0xFFFF];
    }
}
