using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Sums of a vector's entries.</summary>
internal static class VectorReductions
{
    [MethodImpl(Compile.Optimized)]
    public static T Reduce<T>(VectorStore<T> vector, Monoid<T> monoid)
        where T : unmanaged
    {
        if (vector.Count == 0)
            return monoid.Identity;
        if (!vector.IsDense || vector.IsFull)
            return monoid.Fold(vector.Values.AsSpan(0, vector.Count));
        var packed = Buffers.Rent<T>(vector.Count);
        var count = 0;
        foreach (var slot in vector.Slots)
            packed[count++] = vector.Values[slot];
        var sum = monoid.Fold(packed.AsSpan(0, count));
        Buffers.Return(ref packed);
        return sum;
    }

    public static T Dot<T>(VectorStore<T> left, VectorStore<T> right, Semiring<T> semiring)
        where T : unmanaged
    {
        if (left.IsDense && right.IsDense && typeof(T) == typeof(double) && semiring.Add == Monoid<T>.Plus)
        {
            Span<T> sums = stackalloc T[left.Length > 1 << 16 ? 16 : 1];
            var job = new DotJob<T>(left, right, semiring, sums);
            Workers.For(sums.Length, ref job);
            return semiring.Add.Fold(sums);
        }

        using var terms = VectorStore<T>.Temporary(left.Length);
        VectorElementWise.Intersect(left, right, semiring.Multiply, terms);
        return Reduce(terms, semiring.Add);
    }

    /// <summary>
    /// Sums the terms a cacheful at a time. The parts do not depend on the number of threads, so neither does the rounding.
    /// </summary>
    private readonly ref struct DotJob<T>(VectorStore<T> left, VectorStore<T> right, Semiring<T> semiring, Span<T> sums) : IJob
        where T : unmanaged
    {
        private const int Words = 16;

        private readonly Span<T> _sums = sums;

        [MethodImpl(Compile.Optimized)]
        public void Run(int part)
        {
            Span<T> terms = stackalloc T[64 * Words];
            Span<ulong> both = stackalloc ulong[Words];
            var (first, end) = Workers.Share(left.Words.Length, part, _sums.Length);
            var sum = default(T);
            for (var word = first; word < end; word += Words)
            {
                var start = word << 6;
                var count = (int)Math.Min(Math.Min(Words, end - word) << 6, left.Length - (word << 6));
                for (var i = 0; i < Bits.WordsFor(count); i++)
                    both[i] = left.Words[word + i] & right.Words[word + i];
                if (!left.IsFull || !right.IsFull)
                    terms.Clear();
                semiring.Multiply.Map(both, left.Values.AsSpan(start, count), right.Values.AsSpan(start, count), terms[..count]);
                sum = semiring.Add.Op.Invoke(sum, semiring.Add.Fold(terms[..count]));
            }

            _sums[part] = sum;
        }
    }
}
