using System.Numerics;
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
        if (monoid == (object)Monoid<double>.Plus)
            return (T)(object)SumPresent((VectorStore<double>)(object)vector);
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

    /// <summary>The sum of a dense vector with gaps, which are masked to zero a vector register at a time.</summary>
    [MethodImpl(Compile.Optimized)]
    private static double SumPresent(VectorStore<double> vector)
    {
        var laneBits = Vector.Create<ulong>([1, 2, 4, 8, 16, 32, 64, 128]);
        var words = vector.Words;
        var sums = Vector<double>.Zero;
        for (var word = 0; word < words.Length - 1; word++)
        {
            var part = Vector<double>.Zero;
            for (var i = 0; i < 64; i += Vector<double>.Count)
            {
                var isPresent = Vector.Equals(Vector.Create(words[word] >> i) & laneBits, laneBits).As<ulong, double>();
                part += Vector.LoadUnsafe(in vector.Values[(word << 6) + i]) & isPresent;
            }

            sums += part;
        }

        var sum = Vector.Sum(sums);
        for (var index = (words.Length - 1) << 6; index < vector.Length; index++)
            sum += Bits.Get(words, index) ? vector.Values[index] : 0;
        return sum;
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
