using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Element-wise kernels. With a sparse operand, each takes time in proportion to its entries and not to the length.
/// </summary>
internal static class VectorElementWise
{
    public static void Bind<T>(VectorStore<T> vector, Op<T> combine, T scalar, bool scalarIsLeft, VectorStore<T> result)
        where T : unmanaged
    {
        result.ResetLike(vector);
        ReadOnlySpan<T> values = vector.Values.AsSpan(0, vector.SlotCount);
        ReadOnlySpan<T> bound = new(in scalar);
        combine.Map(vector.IsDense ? vector.Words : default, scalarIsLeft ? bound : values, scalarIsLeft
            ? values
            : bound, result.Values.AsSpan(0, values.Length));
    }

    [MethodImpl(Compile.Optimized)]
    public static void Select<T>(VectorStore<T> vector, Selector<T> selector, VectorStore<T> result)
        where T : unmanaged
    {
        result.ResetSparse(vector.Count, vector.IsSorted);
        foreach (var slot in vector.Slots)
        {
            if (selector.Keeps(vector.IndexAt(slot), 0, vector.Values[slot]))
                result.Append(vector.IndexAt(slot), vector.Values[slot]);
        }
    }

    [MethodImpl(Compile.Optimized)]
    public static void Intersect<T>(VectorStore<T> left, VectorStore<T> right, Op<T> combine, VectorStore<T> result)
        where T : unmanaged
    {
        if (left.IsDense && right.IsDense)
        {
            result.ResetLike(left);
            new VectorFilter(right, IsComplemented: false).Apply(result);
            var length = left.SlotCount;
            combine.Map(
                result.Words, left.Values.AsSpan(0, length), right.Values.AsSpan(0, length), result.Values.AsSpan(0, length));
            return;
        }

        var walksLeft = right.IsDense || (!left.IsDense && left.Count <= right.Count);
        var (walked, probed) = walksLeft ? (left, right) : (right, left);
        using var matches = VectorStore<T>.Temporary(0);
        matches.ResetSparse(walked.Count, sorted: false);
        result.ResetSparse(walked.Count, walked.IsSorted);
        for (var slot = 0; slot < walked.Count; slot++)
        {
            if (probed.TryGet(walked.Indices[slot], out matches.Values[result.Count]))
                result.Append(walked.Indices[slot], walked.Values[slot]);
        }

        Span<T> own = result.Values.AsSpan(0, result.Count);
        Span<T> other = matches.Values.AsSpan(0, result.Count);
        combine.Map(default, walksLeft ? own : other, walksLeft ? other : own, own);
    }

    /// <summary>Makes the target its union with the source.</summary>
    public static void MergeInto<T>(VectorStore<T> target, VectorStore<T> source, Op<T> combine)
        where T : unmanaged
    {
        if (source.IsDense && target.CanBeDense)
            target.Charge(target.Length + 1);
        else
            target.Charge(target.Count + source.Count);
        if (!target.IsDense)
            MergeLists(target, source.Sorted, combine);
        else if (source.IsDense)
            MergeBitmaps(target, source, combine);
        else
            Scatter(target, source, combine);
    }

    [MethodImpl(Compile.Optimized)]
    private static void Scatter<T>(VectorStore<T> target, VectorStore<T> source, Op<T> combine)
        where T : unmanaged
    {
        var words = target.Words;
        for (var slot = 0; slot < source.Count; slot++)
        {
            var index = (int)source.Indices[slot];
            var value = source.Values[slot];
            var isPresent = Bits.Get(words, index);
            target.Values[index] = isPresent ? combine.Invoke(target.Values[index], value) : value;
            target.Count += isPresent ? 0 : 1;
            Bits.Set(words, index);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static void MergeBitmaps<T>(VectorStore<T> target, VectorStore<T> source, Op<T> combine)
        where T : unmanaged
    {
        Span<T> values = target.Values.AsSpan(0, target.SlotCount);
        Span<T> incoming = source.Values.AsSpan(0, target.SlotCount);
        Span<ulong> words = target.Words;
        Span<ulong> arriving = source.Words;
        if (target.IsFull)
        {
            combine.Map(arriving, values, incoming, values);
            return;
        }

        var rented = Buffers.Rent<ulong>(words.Length);
        var chosen = rented.AsSpan(0, words.Length);
        for (var i = 0; i < words.Length; i++)
            chosen[i] = words[i] & arriving[i];
        combine.Map(chosen, values, incoming, values);
        for (var i = 0; i < words.Length; i++)
        {
            chosen[i] = arriving[i] & ~words[i];
            words[i] = words[i] | arriving[i];
        }

        Op<T>.Second.Map(chosen, values, incoming, values);
        target.Count += Bits.Count(chosen);
        Buffers.Return(ref rented);
    }

    [MethodImpl(Compile.Optimized)]
    private static void MergeLists<T>(VectorStore<T> target, VectorStore<T> source, Op<T> combine)
        where T : unmanaged
    {
        target.Sort();
        using var merged = VectorStore<T>.Temporary(target.Length);
        merged.ResetSparse(checked(target.Count + source.Count), sorted: true);
        var old = 0;
        foreach (var slot in source.Slots)
        {
            var index = source.IndexAt(slot);
            var value = source.Values[slot];
            for (; old < target.Count && target.Indices[old] < index; old++)
                merged.Append(target.Indices[old], target.Values[old]);
            merged.Append(
                index, old < target.Count && target.Indices[old] == index ? combine.Invoke(target.Values[old++], value) : value);
        }

        for (; old < target.Count; old++)
            merged.Append(target.Indices[old], target.Values[old]);
        target.TakeEntries(merged);
    }
}
