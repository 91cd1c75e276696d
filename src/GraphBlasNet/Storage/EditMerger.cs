using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Storage;

/// <summary>
/// Writes stored rows with their edits applied, one after another. What lies between edits is copied in blocks.
/// </summary>
internal ref struct EditMerger<T>
    where T : unmanaged
{
    private readonly Csr<T> _stored;
    private readonly Axis _columnAxis;
    private readonly Op<T>? _repeats;
    private readonly Span<int> _columns;
    private readonly Span<T> _values;

    /// <param name="stored">The rows before the edits. Any past its last are empty.</param>
    /// <param name="columnAxis">Where the edits' columns are stored.</param>
    /// <param name="repeats">Merges the edits of one column. Without it they stay side by side.</param>
    /// <param name="columns">Room for the result.</param>
    /// <param name="values">Room for its values, or empty if they are not wanted.</param>
    public EditMerger(Csr<T> stored, Axis columnAxis, Op<T>? repeats, Span<int> columns, Span<T> values)
    {
        _stored = stored;
        _columnAxis = columnAxis;
        _repeats = repeats;
        _columns = columns;
        _values = values;
    }

    /// <summary>The entries written so far.</summary>
    public int Count { get; private set; }

    /// <summary>All the rows with their edits, which are known to leave <paramref name="count"/> entries.</summary>
    [MethodImpl(Compile.Optimized)]
    public static Csr<T> Merge(
        Csr<T> stored, List<(long Row, RowEdits<T> Edits)> changes, Axis rows, Axis columns, Op<T>? repeats, long count)
    {
        Limits.RequireArray<(int, T)>(count, "The changed matrix");
        var staysIso = stored.IsIso && changes.TrueForAll(row => Keeps(row.Edits.All, stored.Values[0], repeats));
        var offsets = Buffers.New<int>(rows.StoredCount + 1);
        var targets = Buffers.New<int>((int)count);
        var values = staysIso ? stored.Values : Buffers.New<T>((int)count);
        var merger = new EditMerger<T>(stored, columns, repeats, targets, staysIso ? default : values);
        var next = 0;
        foreach (var (index, edits) in changes)
        {
            var row = rows.Find(index);
            merger.CopyRows(next, row, offsets);
            merger.WriteRow(row, edits.All);
            next = row + 1;
        }

        merger.CopyRows(next, rows.StoredCount, offsets);
        return new(columns.StoredCount, offsets, targets, values);
    }

    [MethodImpl(Compile.Optimized)]
    public void WriteRow(int row, scoped ReadOnlySpan<Edit<T>> edits)
    {
        var entry = Start(row);
        var end = Start(row + 1);
        var previous = -1;
        foreach (ref readonly var edit in edits)
        {
            var column = _columnAxis.Find(edit.Column);
            var before = Ascending.CountBelow(_stored.Columns.AsSpan(entry..end), column);
            Copy(entry, before);
            entry += before;
            while (entry < end && _stored.Columns[entry] == column)
                entry++;
            if (!edit.IsRemoval)
                Append(column, edit.Value, isRepeat: column == previous);
            previous = column;
        }

        Copy(entry, end - entry);
    }

    /// <summary>Whether the edits leave every entry with this very value.</summary>
    private static bool Keeps(ReadOnlySpan<Edit<T>> edits, T value, Op<T>? repeats)
    {
        var bytes = MemoryMarshal.AsBytes([value]);
        for (var i = 0; i < edits.Length; i++)
        {
            var isRepeat = repeats is not null && i > 0 && edits[i].Column == edits[i - 1].Column;
            var result = isRepeat ? repeats!.Invoke(value, edits[i].Value) : edits[i].Value;
            if (!edits[i].IsRemoval && !MemoryMarshal.AsBytes([result]).SequenceEqual(bytes))
                return false;
        }

        return true;
    }

    private readonly int Start(int row) => _stored.Offsets[Math.Min(row, _stored.RowCount)];

    /// <summary>Copies rows that have no edits, and sets their offsets and that of the next row.</summary>
    [MethodImpl(Compile.Optimized)]
    private void CopyRows(int first, int end, int[] offsets)
    {
        var shift = Count - Start(first);
        for (var row = first; row <= end; row++)
            offsets[row] = Start(row) + shift;
        Copy(Start(first), Start(end) - Start(first));
    }

    private void Copy(int entry, int length)
    {
        _stored.Columns.AsSpan(entry, length).CopyTo(_columns[Count..]);
        if (!_values.IsEmpty && _stored.IsIso)
            _values.Slice(Count, length).Fill(_stored.Values[0]);
        else if (!_values.IsEmpty)
            _stored.Values.AsSpan(entry, length).CopyTo(_values[Count..]);
        Count += length;
    }

    private void Append(int column, T value, bool isRepeat)
    {
        var joinsLast = isRepeat && _repeats is not null;
        if (!joinsLast)
            _columns[Count++] = column;
        if (!_values.IsEmpty)
            _values[Count - 1] = joinsLast ? _repeats!.Invoke(_values[Count - 1], value) : value;
    }
}
