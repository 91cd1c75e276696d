namespace GraphBlasNet.Storage;

/// <summary>
/// The rows or the columns of a matrix. A long, nearly empty axis stores only the indices in use, so that the kernels
/// work in 32 bits whatever the dimensions are.
/// </summary>
/// <param name="Length">The dimension.</param>
/// <param name="Ids">The index at each stored position, in order; null where the two are the same.</param>
internal readonly record struct Axis(long Length, long[]? Ids = null)
{
    public const int LongestPlain = 1 << 24;

    public int StoredCount => Ids?.Length ?? (int)Length;

    public long this[int position] => Ids is null ? position : Ids[position];

    public static Axis Empty(long length) => new(length, length > 1024 ? [] : null);

    /// <summary>An axis that holds these indices, which may repeat.</summary>
    public static Axis Covering(long length, ReadOnlySpan<long> indices)
    {
        if (length <= LongestPlain || (length < Array.MaxLength && indices.Length * 16L >= length))
            return new(length);
        var ids = indices.ToArray();
        Array.Sort(ids);
        var count = 0;
        foreach (var id in ids)
        {
            if (count == 0 || ids[count - 1] != id)
                ids[count++] = id;
        }

        return new(length, ids[..count]);
    }

    public Axis Union(Axis other) =>
        Ids is null || Ids == other.Ids ? this : other.Ids is null ? other : Covering(Length, [.. Ids, .. other.Ids]);

    /// <summary>Where an index is stored, or a negative number.</summary>
    public int Find(long index) => Ids is null ? (int)index : Array.BinarySearch(Ids, index);

    public int[] FindAll(ReadOnlySpan<long> indices)
    {
        var positions = Buffers.New<int>(indices.Length);
        for (var i = 0; i < positions.Length; i++)
            positions[i] = Find(indices[i]);
        return positions;
    }
}
