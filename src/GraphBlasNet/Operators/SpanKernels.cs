using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra.Operators;

/// <summary>
/// An operator over arrays of values: on vector instructions for floating-point arithmetic, and on threads when long.
/// </summary>
internal static class SpanKernels
{
    public static void Map<T, TOperator>(
        ReadOnlySpan<ulong> presence, ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> result)
        where T : unmanaged
        where TOperator : struct, IBinaryOperator<T>
    {
        var job = new MapJob<T, TOperator>(presence, left, right, result, Workers.PartsFor(result.Length / 4, perThread: 1));
        Workers.For(job.Parts, ref job);
    }

    public static void Fill<T>(Span<T> values, T value)
    {
        var job = new FillJob<T>(values, value, Workers.PartsFor(values.Length / 8, perThread: 1));
        Workers.For(job.Parts, ref job);
    }

    [MethodImpl(Compile.Optimized)]
    public static void FoldRuns<T, TMonoid>(ReadOnlySpan<int> offsets, ReadOnlySpan<T> values, Span<T> sums)
        where T : unmanaged
        where TMonoid : struct, IMonoid<T>
    {
        for (var run = 0; run < sums.Length; run++)
        {
            if (offsets[run] < offsets[run + 1])
                sums[run] = Fold<T, TMonoid>(values[offsets[run]..offsets[run + 1]]);
        }
    }

    [MethodImpl(Compile.Optimized | Compile.Inline)]
    public static T Fold<T, TMonoid>(ReadOnlySpan<T> values)
        where T : unmanaged
        where TMonoid : struct, IMonoid<T>
    {
        var sum = values[0];
        var i = 1;
        if (Numeric.IsFloatingPoint<T>() && typeof(TMonoid) == typeof(Plus<T>) && values.Length >= 4 * Vector<T>.Count)
        {
            Vector<T> even = default;
            Vector<T> odd = default;
            for (i = 0; i <= values.Length - 2 * Vector<T>.Count; i += 2 * Vector<T>.Count)
            {
                even += Vector.LoadUnsafe(in values[i]);
                odd += Vector.LoadUnsafe(in values[i + Vector<T>.Count]);
            }

            sum = Vector.Sum(even + odd);
        }

        for (; i < values.Length && !TMonoid.IsTerminal(sum); i++)
            sum = TMonoid.Invoke(sum, values[i]);
        return sum;
    }

    private readonly ref struct FillJob<T>(Span<T> values, T value, int parts) : IJob
    {
        private readonly Span<T> _values = values;

        public int Parts => parts;

        public void Run(int part)
        {
            var (start, end) = Workers.Share(_values.Length, part, parts);
            _values[start..end].Fill(value);
        }
    }

    private readonly ref struct MapJob<T, TOperator>(
        ReadOnlySpan<ulong> presence, ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> result, int parts) : IJob
        where T : unmanaged
        where TOperator : struct, IBinaryOperator<T>
    {
        private readonly ReadOnlySpan<ulong> _presence = presence;
        private readonly ReadOnlySpan<T> _left = left;
        private readonly ReadOnlySpan<T> _right = right;
        private readonly Span<T> _result = result;

        public int Parts => parts;

        private static bool HasLanes
        {
            [MethodImpl(Compile.Inline)]
            get =>
                typeof(T) == typeof(double) && (typeof(TOperator) == typeof(Plus<T>) || typeof(TOperator) == typeof(Minus<T>) ||
                typeof(TOperator) == typeof(Times<T>) || typeof(TOperator) == typeof(Divide<T>) ||
                typeof(TOperator) == typeof(AbsoluteDifference<T>) || typeof(TOperator) == typeof(First<T>)
                || typeof(TOperator) == typeof(Second<T>));
        }

        [MethodImpl(Compile.Optimized)]
        public void Run(int part)
        {
            var result = _result;
            ReadOnlySpan<T> left = _left.Length == 1 ? _left : _left[..result.Length];
            ReadOnlySpan<T> right = _right.Length == 1 ? _right : _right[..result.Length];
            var leftStep = left.Length == 1 ? 0 : -1;
            var rightStep = right.Length == 1 ? 0 : -1;
            var (first, last) = Workers.Share(Bits.WordsFor(result.Length), part, parts);
            for (var word = first; word < last; word++)
            {
                var start = word << 6;
                var bits = _presence.IsEmpty ? ulong.MaxValue : _presence[word];
                if (result.Length - start < 64)
                {
                    bits &= (1UL << (result.Length - start)) - 1;
                }
                else if (HasLanes && BitOperations.PopCount(bits) > 8)
                {
                    MapWord(bits, left[start & leftStep], (nuint)leftStep, right[start & rightStep], (nuint)rightStep,
                        ref result[start]);
                    continue;
                }

                for (; bits != 0; bits &= bits - 1)
                {
                    var i = start + BitOperations.TrailingZeroCount(bits);
                    result[i] = TOperator.Invoke(left[i & leftStep], right[i & rightStep]);
                }
            }
        }

        [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
        private static void MapWord(ulong bits, in T left, nuint leftStep, in T right, nuint rightStep, ref T result)
        {
            var laneBits = Vector.Create<ulong>([1, 2, 4, 8, 16, 32, 64, 128]);
            for (nuint i = 0; i < 64; i += (nuint)Vector<T>.Count)
            {
                var x = leftStep == 0 ? Vector.Create(left) : Vector.LoadUnsafe(in left, i);
                var y = rightStep == 0 ? Vector.Create(right) : Vector.LoadUnsafe(in right, i);
                if (bits == ulong.MaxValue)
                {
                    Lanes(x, y).StoreUnsafe(ref result, i);
                    continue;
                }

                // Absent places hold leftovers, which could be slow subnormal numbers.
                var present = Vector.Equals(Vector.Create(bits >> (int)i) & laneBits, laneBits).As<ulong, T>();
                Vector.ConditionalSelect(present, Lanes(x & present, y & present), Vector.LoadUnsafe(ref result, i))
                    .StoreUnsafe(ref result, i);
            }
        }

        [MethodImpl(Compile.Inline)]
        private static Vector<T> Lanes(Vector<T> x, Vector<T> y) =>
            typeof(TOperator) == typeof(First<T>) ? x
            : typeof(TOperator) == typeof(Second<T>) ? y
            : typeof(TOperator) == typeof(Plus<T>) ? x + y
            : typeof(TOperator) == typeof(Minus<T>) ? x - y
            : typeof(TOperator) == typeof(Times<T>) ? x * y
            : typeof(TOperator) == typeof(Divide<T>) ? x / y
            : Vector.Abs(x - y);
    }
}
