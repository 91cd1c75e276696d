using System.Numerics;
using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>An operator over arrays of values: on vector instructions for floating-point arithmetic, and on threads when long.</summary>
internal static class SpanKernels
{
    public static void Map<T, TOperator>(ReadOnlySpan<ulong> presence, ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> result)
        where T : unmanaged
        where TOperator : struct, IBinaryOperator<T>
    {
        var job = new MapJob<T, TOperator>(presence, left, right, result, Workers.PartsFor(result.Length / 4, perThread: 1));
        Workers.For(job.Parts, ref job);
    }

    [MethodImpl(Hot.Kernel)]
    public static T Fold<T, TMonoid>(ReadOnlySpan<T> values)
        where T : unmanaged
        where TMonoid : struct, IMonoid<T>
    {
        var (sum, i) = (values[0], 1);
        if (Numeric.IsFloatingPoint<T>() && typeof(TMonoid) == typeof(Plus<T>) && values.Length >= 4 * Vector<T>.Count)
        {
            Vector<T> even = default, odd = default;
            for (i = 0; i <= values.Length - 2 * Vector<T>.Count; i += 2 * Vector<T>.Count)
            {
                even += new Vector<T>(values[i..]);
                odd += new Vector<T>(values[(i + Vector<T>.Count)..]);
            }

            sum = Vector.Sum(even + odd);
        }

        for (; i < values.Length && !TMonoid.IsTerminal(sum); i++)
            sum = TMonoid.Invoke(sum, values[i]);
        return sum;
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
            [MethodImpl(Hot.Inline)]
            get => typeof(T) == typeof(double) && (typeof(TOperator) == typeof(Plus<T>) || typeof(TOperator) == typeof(Minus<T>) ||
                typeof(TOperator) == typeof(Times<T>) || typeof(TOperator) == typeof(Divide<T>) ||
                typeof(TOperator) == typeof(AbsoluteDifference<T>));
        }

        [MethodImpl(Hot.Kernel)]
        public void Run(int part)
        {
            ReadOnlySpan<T> left = _left, right = _right;
            var result = _result;
            var (leftStep, rightStep) = (left.Length == 1 ? 0 : -1, right.Length == 1 ? 0 : -1);
            var (first, last) = Workers.Share(Bits.WordsFor(result.Length), part, parts);
            for (var word = first; word < last; word++)
            {
                var (start, bits) = (word << 6, _presence.IsEmpty ? ulong.MaxValue : _presence[word]);
                if (result.Length - start < 64)
                {
                    bits &= (1UL << (result.Length - start)) - 1;
                }
                else if (HasLanes && BitOperations.PopCount(bits) > 16)
                {
                    MapWord(bits, left[(start & leftStep)..], leftStep, right[(start & rightStep)..], rightStep, result.Slice(start, 64));
                    continue;
                }

                for (; bits != 0; bits &= bits - 1)
                {
                    var i = start + BitOperations.TrailingZeroCount(bits);
                    result[i] = TOperator.Invoke(left[i & leftStep], right[i & rightStep]);
                }
            }
        }

        [MethodImpl(Hot.Inline)]
        private static void MapWord(ulong bits, ReadOnlySpan<T> left, int leftStep, ReadOnlySpan<T> right, int rightStep, Span<T> result)
        {
            var laneBits = Vector.Create<ulong>([1, 2, 4, 8, 16, 32, 64, 128]);
            for (var i = 0; i < 64; i += Vector<T>.Count)
            {
                var x = leftStep == 0 ? new Vector<T>(left[0]) : new Vector<T>(left[i..]);
                var y = rightStep == 0 ? new Vector<T>(right[0]) : new Vector<T>(right[i..]);
                if (bits == ulong.MaxValue)
                {
                    Lanes(x, y).CopyTo(result[i..]);
                    continue;
                }

                // Absent places hold leftovers, which could be slow subnormal numbers.
                var present = Vector.Equals(new Vector<ulong>(bits >> i) & laneBits, laneBits).As<ulong, T>();
                Vector.ConditionalSelect(present, Lanes(x & present, y & present), new Vector<T>(result[i..])).CopyTo(result[i..]);
            }
        }

        [MethodImpl(Hot.Inline)]
        private static Vector<T> Lanes(Vector<T> x, Vector<T> y) =>
            typeof(TOperator) == typeof(Plus<T>) ? x + y
            : typeof(TOperator) == typeof(Minus<T>) ? x - y
            : typeof(TOperator) == typeof(Times<T>) ? x * y
            : typeof(TOperator) == typeof(Divide<T>) ? x / y
            : Vector.Abs(x - y);
    }
}
