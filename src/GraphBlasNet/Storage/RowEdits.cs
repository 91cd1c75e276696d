using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>What a column of a row holds from now on, whatever it held before.</summary>
internal readonly record struct Edit<T>(long Column, T Value, bool IsRemoval = false)
    where T : unmanaged
{
    public static Edit<T> Removal(long column) => new(column, default, IsRemoval: true);
}

/// <summary>One row's edits, by column. Several for one column are the repeated weights of a graph's edge.</summary>
internal sealed class RowEdits<T>(object owner)
    where T : unmanaged
{
    private Edit<T>[] _edits = [];
    private int _count;

    /// <summary>Who may still write to it.</summary>
    public object Owner => owner;

    /// <summary>How many more columns have an entry than in the stored row.</summary>
    public int Growth { get; set; }

    public ReadOnlySpan<Edit<T>> All => _edits.AsSpan(0, _count);

    public RowEdits<T> CopyFor(object writer) => new(writer) { _edits = _edits[.._count], _count = _count, Growth = Growth };

    /// <summary>The edits of the columns from the first to the last.</summary>
    public ReadOnlySpan<Edit<T>> Between(long first, long last) => All[Seek(first)..Seek(last + 1)];

    /// <summary>Takes sorted edits in place of any older ones of their columns, and returns how many others it moved.</summary>
    [MethodImpl(Compile.Optimized)]
    public int Write(ReadOnlySpan<Edit<T>> newer)
    {
        var start = Seek(newer[0].Column);
        var end = Seek(newer[^1].Column + 1);
        if (HaveSameColumns(All[start..end], newer))
        {
            newer.CopyTo(_edits.AsSpan(start));
            return 0;
        }

        var given = newer.Length;
        var scratch = Array.Empty<Edit<T>>();
        if (start < end)
        {
            scratch = Buffers.Rent<Edit<T>>(end - start + newer.Length);
            newer = scratch.AsSpan(0, Supersede(All[start..end], newer, scratch));
        }

        var moved = newer.Length == end - start ? 0 : _count - end;
        var count = _count + newer.Length - (end - start);
        if (count > _edits.Length)
            Array.Resize(ref _edits, Math.Max(count, _count + _count / 2));
        _edits.AsSpan(end, moved).CopyTo(_edits.AsSpan(start + newer.Length));
        newer.CopyTo(_edits.AsSpan(start));
        _count = count;
        Buffers.Return(ref scratch);
        return moved + newer.Length - given;
    }

    [MethodImpl(Compile.Inline)]
    private static bool HaveSameColumns(ReadOnlySpan<Edit<T>> older, ReadOnlySpan<Edit<T>> newer)
    {
        var same = 0;
        while (same < older.Length && same < newer.Length && older[same].Column == newer[same].Column)
            same++;
        return same == older.Length && same == newer.Length;
    }

    [MethodImpl(Compile.Optimized)]
    private static int Supersede(ReadOnlySpan<Edit<T>> older, ReadOnlySpan<Edit<T>> newer, Span<Edit<T>> result)
    {
        var count = 0;
        var next = 0;
        foreach (ref readonly var edit in newer)
        {
            for (; next < older.Length && older[next].Column <= edit.Column; next++)
            {
                if (older[next].Column < edit.Column)
                    result[count++] = older[next];
            }

            result[count++] = edit;
        }

        return count;
    }

    /// <summary>The first edit of this column or a later one.</summary>
    private int Seek(long column)
    {
        var low = 0;
        var high = _count;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (_edits[middle].Column < column)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
