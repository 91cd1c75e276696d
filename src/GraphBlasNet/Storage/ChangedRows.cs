using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>A square matrix as its pending changes leave it, read a row at a time and without its values.</summary>
internal abstract class ChangedRows(Renumbering numbering, long count)
{
    public int RowCount => numbering.Count;

    public int Count => (int)count;

    /// <summary>What reading has cost beyond reading merged rows. Threads may lose some of each other's counts.</summary>
    public abstract long ReadCost { get; }

    public abstract ChangedRows Transpose { get; }

    public abstract CsrPattern MergedPattern { get; }

    protected Renumbering Numbering => numbering;

    public abstract int RowLength(int row);

    public abstract ReadOnlySpan<int> Columns(int row);
}

/// <summary>A row that no change touches is read in place, and any other is made when it is asked for.</summary>
/// <param name="stored">The rows before the changes.</param>
/// <param name="byRow">The changes, in slots.</param>
/// <param name="byColumn">The same changes, transposed.</param>
/// <param name="numbering">Turns slots into positions.</param>
/// <param name="repeats">Merges the edits of one place. Without it they stay side by side, which only a merge can show.</param>
/// <param name="count">The entries after the changes.</param>
internal sealed class ChangedRows<T>(
    Csr<T> stored, PendingChanges<T> byRow, PendingChanges<T> byColumn, Renumbering numbering, Op<T>? repeats, long count)
    : ChangedRows(numbering, count)
    where T : unmanaged
{
    private ChangedRows<T>? _transpose;
    private long _readCost;

    public override long ReadCost => _readCost + (_transpose?._readCost ?? 0);

    public override ChangedRows<T> Transpose => byRow == byColumn
        ? this
        : _transpose ??= new(stored.Transpose, byColumn, byRow, Numbering, repeats, Count) { _transpose = this };

    public Csr<T> Merged => field ??= Merge();

    public override CsrPattern MergedPattern => Merged.Pattern;

    [MethodImpl(Compile.Optimized)]
    public override int RowLength(int row)
    {
        var slot = Numbering.SlotAt(row);
        return StoredRow(slot).Length + (byRow[slot]?.Growth ?? 0);
    }

    [MethodImpl(Compile.Optimized)]
    public override ReadOnlySpan<int> Columns(int row)
    {
        var slot = Numbering.SlotAt(row);
        return IsInPlace(slot, out var columns) ? columns : MakeRow(slot, wantsValues: false, out _);
    }

    /// <summary>A row's columns, with a value for each or one for all.</summary>
    [MethodImpl(Compile.Optimized)]
    public ReadOnlySpan<int> Row(int row, out ReadOnlySpan<T> values)
    {
        var slot = Numbering.SlotAt(row);
        if (!IsInPlace(slot, out var columns))
            return MakeRow(slot, wantsValues: true, out values);
        values = stored.IsIso || columns.IsEmpty ? stored.Values : stored.Values.AsSpan(stored.Offsets[slot], columns.Length);
        return columns;
    }

    [MethodImpl(Compile.Inline)]
    private ReadOnlySpan<int> StoredRow(int slot) => slot < stored.RowCount ? stored.Pattern.Row(slot) : default;

    [MethodImpl(Compile.Inline)]
    private bool IsInPlace(int slot, out ReadOnlySpan<int> columns)
    {
        _readCost++;
        columns = StoredRow(slot);
        return (columns.IsEmpty || columns[^1] < Numbering.FirstMoved) && byRow[slot] is null;
    }

    [MethodImpl(Compile.Optimized)]
    private Span<int> MakeRow(int slot, bool wantsValues, out ReadOnlySpan<T> rowValues)
    {
        var edits = byRow[slot];
        var columns = new int[StoredRow(slot).Length + (edits?.Growth ?? 0)];
        var values = wantsValues ? new T[columns.Length] : [];
        new EditMerger<T>(stored, new(Numbering.SlotCount), repeats, columns, values)
            .WriteRow(slot, edits is null ? [] : edits.All);
        var isSorted = true;
        for (var i = Ascending.CountBelow(columns, Numbering.FirstMoved); i < columns.Length; i++)
        {
            columns[i] = Numbering.PositionOf(columns[i]);
            isSorted &= i == 0 || columns[i - 1] < columns[i];
        }

        if (!isSorted)
            CsrRenumbering.Sort<T>(columns, values);
        _readCost += 8 + columns.Length;
        rowValues = values;
        return columns;
    }

    private Csr<T> Merge()
    {
        var slots = new Axis(Numbering.SlotCount);
        var merged = EditMerger<T>.Merge(stored, byRow.Rows(), slots, slots, repeats, Count);
        return Numbering.FirstMoved == Numbering.SlotCount
            ? merged
            : CsrRenumbering.Apply(merged, Numbering.Positions(), RowCount);
    }
}
