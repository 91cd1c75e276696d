using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Searches in ascending lists of distinct columns.</summary>
internal static unsafe class SortedLists
{
    /// <summary>True if searching the long list for each item of the short one beats reading it through.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool IsLopsided(int shortLength, int longLength) => longLength >> 5 > shortLength;

    /// <summary>The first position, from <paramref name="start"/> on, whose column is at least this one.</summary>
    [MethodImpl(Compile.Inline)]
    public static int LowerBound(ReadOnlySpan<int> columns, long column, int start = 0)
    {
        var length = columns.Length - start;
        for (; length > 1; length -= length >> 1)
            start += (length >> 1) & -(columns[start + (length >> 1) - 1] < column ? 1 : 0);
        return length == 1 && columns[start] < column ? start + 1 : start;
    }

    /// <summary>
    /// How many of the columns are among <paramref name="own"/>, whose bits are set in <paramref name="present"/>.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static int CountCommon(ReadOnlySpan<int> own, ulong* present, int* columns, int length)
    {
        if (IsLopsided(own.Length, length))
            return CountBySearch(own, new ReadOnlySpan<int>(columns, length));
        var count = 0UL;
        var end = columns + length;
        for (; columns + 4 <= end; columns += 4)
            count += Bit(present, columns[0]) + Bit(present, columns[1]) + Bit(present, columns[2]) + Bit(present, columns[3]);
        for (; columns < end; columns++)
            count += Bit(present, *columns);
        return (int)count;
    }

    [MethodImpl(Compile.Inline)]
    private static ulong Bit(ulong* words, int index) => words[(uint)index >> 6] >> index & 1;

    [MethodImpl(Compile.Optimized)]
    private static int CountBySearch(ReadOnlySpan<int> few, ReadOnlySpan<int> many)
    {
        var count = 0;
        var position = 0;
        foreach (var column in few)
        {
            position = LowerBound(many, column, position);
            count += position < many.Length && many[position] == column ? 1 : 0;
        }

        return count;
    }
}
