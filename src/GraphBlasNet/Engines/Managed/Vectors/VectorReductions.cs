using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Sums of a vector's entries.</summary>
internal static class VectorReductions
{
    [MethodImpl(Hot.Kernel)]
    public static T Reduce<T>(VectorStore<T> vector, Monoid<T> monoid)
        where T : unmanaged
    {
        if (vector.Count == 0)
            return monoid.Identity;
        if (!vector.IsDense || vector.IsFull)
            return monoid.Fold(vector.Values.AsSpan(0, vector.Count));
        var (packed, count) = (Buffers.Rent<T>(vector.Count), 0);
        foreach (var slot in vector.Slots)
            packed[count++] = vector.Values[slot];
        var sum = monoid.Fold(packed.AsSpan(0, count));
        Buffers.Return(ref packed);
        return sum;
    }

    public static T Dot<T>(VectorStore<T> left, VectorStore<T> right, Semiring<T> semiring)
        where T : unmanaged
    {
        using var terms = VectorStore<T>.Temporary(left.Length);
        VectorElementWise.Intersect(left, right, semiring.Multiply, terms);
        return Reduce(terms, semiring.Add);
    }
}
