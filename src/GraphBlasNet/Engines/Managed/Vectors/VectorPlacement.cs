namespace GraphBlasNet.Engines.Managed;

/// <summary>Moves entries between a vector and some of its places.</summary>
internal static class VectorPlacement
{
    /// <summary>Puts one value in each place of a region, and returns true if those are only places that the mask allows.</summary>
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

        result.Values.AsSpan(0, result.SlotCount).Fill(value);
        return followsMask;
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
