using System.Numerics;
using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Moves entries between a vector and some of its places.</summary>
internal static class VectorPlacement
{
    /// <summary>
    /// Puts one value in each place of a region, and returns true if those are only places that the mask allows.
    /// </summary>
    public static bool Fill<T>(Indices region, VectorFilter mask, T value, VectorStore<T> result)
        where T : unmanaged
    {
        var followsMask = mask is { Pattern: not null, IsComplemented: false };
        if (followsMask)
        {
            result.ResetLike(mask.Pattern!);
            if (!region.IsWhole(result.Length))
                KeepRegion(region, result);
        }
        else if (region.IsWhole(result.Length))
        {
            result.ResetFull();
        }
        else
        {
            result.ResetSparse((int)region.Count, region.List is null);
            for (var i = 0; i < region.Count; i++)
                result.Append(region[i], value);
        }

        SpanKernels.Fill(result.Values.AsSpan(0, result.SlotCount), value);
        return followsMask;
    }

    /// <summary>Writes one value at the places of a pattern, as a search marks what it has seen.</summary>
    [MethodImpl(Compile.Optimized)]
    public static void Stamp<T>(VectorPattern places, T value, VectorStore<T> target)
        where T : unmanaged
    {
        target.Charge(target.Count + places.Count);
        if (!target.IsDense)
        {
            using var stamps = VectorStore<T>.Temporary(target.Length);
            Fill(Indices.Slice(0, target.Length), new(places, IsComplemented: false), value, stamps);
            VectorElementWise.MergeInto(target, stamps, Op<T>.Second);
            return;
        }

        var words = target.Words;
        var values = target.Values;
        var added = 0;
        if (places.IsDense)
        {
            var arriving = places.Words;
            for (var word = 0; word < words.Length; word++)
            {
                added += BitOperations.PopCount(arriving[word] & ~words[word]);
                words[word] |= arriving[word];
                for (var bits = arriving[word]; bits != 0; bits &= bits - 1)
                    values[(word << 6) + BitOperations.TrailingZeroCount(bits)] = value;
            }
        }
        else
        {
            foreach (var index in places.Indices.AsSpan(0, places.Count))
            {
                added += Bits.Get(words, (int)index) ? 0 : 1;
                Bits.Set(words, (int)index);
                values[index] = value;
            }
        }

        target.Count += added;
    }

    /// <summary>Moves each entry to the place that the region gives for its index.</summary>
    public static void Spread<T>(VectorStore<T> part, Indices region, VectorStore<T> result)
        where T : unmanaged
    {
        result.ResetSparse(part.Count, region.List is null && part.IsSorted);
        foreach (var slot in part.Slots)
            result.Append(region[part.IndexAt(slot)], part.Values[slot]);
    }

    public static void Extract<T>(VectorStore<T> vector, Indices places, VectorStore<T> result)
        where T : unmanaged
    {
        if (places.List is not null || places.Count < vector.Count)
        {
            result.ResetSparse((int)places.Count, sorted: true);
            for (var i = 0; i < places.Count; i++)
            {
                if (vector.TryGet(places[i], out var value))
                    result.Append(i, value);
            }

            return;
        }

        result.ResetSparse(vector.Count, vector.IsSorted);
        foreach (var slot in vector.Slots)
        {
            if (vector.IndexAt(slot) - places.Start is var place && (ulong)place < (ulong)places.Count)
                result.Append(place, vector.Values[slot]);
        }
    }

    /// <summary>Removes the entries in a region that the mask allows.</summary>
    public static void Erase<T>(Indices region, VectorFilter mask, VectorStore<T> target)
        where T : unmanaged
    {
        if (region.IsWhole(target.Length))
            mask.Complement.Apply(target);
        else
            ErasePart(region, mask, target);
    }

    private static void KeepRegion<T>(Indices region, VectorStore<T> vector)
        where T : unmanaged
    {
        var inRegion = region.Membership();
        RemoveWhere(vector, index => !inRegion(index));
    }

    private static void ErasePart<T>(Indices region, VectorFilter mask, VectorStore<T> target)
        where T : unmanaged
    {
        if (!target.IsDense)
        {
            var inRegion = region.Membership();
            RemoveWhere(target, index => inRegion(index) && mask.Allows(index));
            return;
        }

        for (var i = 0; i < region.Count; i++)
        {
            if (mask.Allows(region[i]))
                target.Remove(region[i]);
        }
    }

    private static void RemoveWhere<T>(VectorStore<T> vector, Func<long, bool> goes)
        where T : unmanaged
    {
        using var kept = VectorStore<T>.Temporary(vector.Length);
        VectorElementWise.Select(vector, Selector<T>.Where((index, _, _) => !goes(index)), kept);
        vector.TakeEntries(kept);
    }
}
