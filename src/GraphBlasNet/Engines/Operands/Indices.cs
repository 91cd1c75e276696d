namespace GraphBlasNet.Algebra;

/// <summary>The rows, columns or positions to extract or assign: <c>..</c> for all, a range, or a list.</summary>
public readonly struct Indices
{
    private readonly Range? _range;
    private readonly bool _isSlice;

    private Indices(Range range) => _range = range;

    private Indices(long start, long count, long[]? list)
    {
        _isSlice = true;
        Start = start;
        Count = count;
        List = list;
    }

    internal long Start { get; }

    internal long Count { get; }

    /// <summary>Null for a run of consecutive indices.</summary>
    internal long[]? List { get; }

    internal long this[long position] => List is null ? Start + position : List[position];

    /// <summary>A range such as <c>..</c>, <c>2..5</c> or <c>^3..</c>.</summary>
    public static implicit operator Indices(Range range) => new(range);

    /// <summary>A run of consecutive indices that may lie beyond 32 bits.</summary>
    public static Indices Slice(long start, long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new(start, count, null);
    }

    /// <summary>
    /// A list in any order, which is copied. As the destination of a vector or matrix, it may repeat an index only under an
    /// accumulator.
    /// </summary>
    public static Indices Of(params ReadOnlySpan<long> indices) => new(0, indices.Length, indices.ToArray());

    /// <inheritdoc cref="Of(ReadOnlySpan{long})"/>
    public static Indices Of(ReadOnlySpan<int> indices)
    {
        var list = GC.AllocateUninitializedArray<long>(indices.Length);
        for (var i = 0; i < list.Length; i++)
            list[i] = indices[i];
        return new(0, list.Length, list);
    }

    /// <summary>The same indices, checked against a dimension and with both ends known.</summary>
    internal Indices Within(long length)
    {
        if (List is not null)
        {
            foreach (var index in List)
                Require.Index(index, length);
            return this;
        }

        var start = Start;
        var count = Count;
        if (!_isSlice)
        {
            var range = _range ?? Range.All;
            start = range.Start.IsFromEnd ? length - range.Start.Value : range.Start.Value;
            count = (range.End.IsFromEnd ? length - range.End.Value : range.End.Value) - start;
        }

        return start >= 0 && count >= 0 && count <= length - start
            ? new(start, count, null)
            : throw new ArgumentOutOfRangeException(
                null, $"The {count} indices from {start} do not lie within a dimension of {length}.");
    }

    internal bool IsWhole(long length) => List is null && Count == length;

    internal Indices Distinct() => List is null ? this : Of([.. List.Distinct()]);

    /// <summary>
    /// Whether an index of this destination repeats, which is an error unless the assignment <paramref name="accumulates"/>.
    /// </summary>
    internal bool CheckRepeats(long length, bool accumulates)
    {
        var repeat = List is null ? null : List.Length > length / 512 ? RepeatByBits(List, length) : RepeatBySorting(List);
        return repeat is null || accumulates
            ? repeat is not null
            : throw new ArgumentException($"Index {repeat} is assigned to more than once.");
    }

    /// <summary>A test of membership.</summary>
    internal Func<long, bool> Membership()
    {
        var start = Start;
        var count = Count;
        return List is null ? index => index >= start && index - start < count : List.ToHashSet().Contains;
    }

    private static long? RepeatByBits(long[] list, long length)
    {
        var seen = new ulong[length / 64 + 1];
        foreach (var index in list)
        {
            if ((seen[index >> 6] >> (int)index & 1) != 0)
                return index;
            seen[index >> 6] |= 1UL << (int)index;
        }

        return null;
    }

    private static long? RepeatBySorting(long[] list)
    {
        long[] sorted = [.. list];
        Array.Sort(sorted);
        for (var i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] == sorted[i - 1])
                return sorted[i];
        }

        return null;
    }
}
