using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Storage;

/// <summary>
/// A stored matrix and the small writes that wait beside it. Single entries, rows and columns read through them.
/// </summary>
internal sealed class ChangedMatrix<T>(MatrixStore<T> stored)
    where T : unmanaged
{
    /// <summary>A matrix has no old versions to keep its edits alive, so they may grow larger than a graph's.</summary>
    private const int Patience = 8;

    private readonly PendingChanges<T> _changes = new();
    private long _columnReads;

    public long EntryCount { get; private set; } = stored.Csr.Count;

    /// <summary>True once keeping the edits apart costs more than merging them.</summary>
    public bool IsDue => _changes.Cost / Patience + _columnReads > (long)stored.Csr.Count + stored.Csr.RowCount + 4096;

    public bool TryGet(long row, long column, out T value)
    {
        if (EditsOf(row, column, column) is not [var edit])
            return stored.TryGet(row, column, out value);
        value = edit.Value;
        return !edit.IsRemoval;
    }

    /// <inheritdoc cref="PendingChanges{T}.Write"/>
    public void Write(long row, ReadOnlySpan<Edit<T>> edits, int growth)
    {
        _changes.Write(row, edits, growth);
        EntryCount += growth;
    }

    /// <summary>Fills a list with a row's entries from the first column to the last.</summary>
    public void ReadRow(long row, long first, long last, List<Edit<T>> entries) =>
        Overlay(stored, row, first, last, EditsOf(row, first, last), entries);

    /// <summary>Fills a list with a column's entries, as a row of the transpose.</summary>
    public void ReadColumn(long column, List<Edit<T>> entries)
    {
        var edits = new List<Edit<T>>();
        foreach (var (row, rowEdits) in _changes.Rows())
        {
            _columnReads += Patience;
            if (rowEdits.Between(column, column) is [var edit])
                edits.Add(edit with { Column = row });
        }

        Overlay(stored.Transpose, column, 0, stored.Rows.Length, [.. edits], entries);
    }

    public MatrixStore<T> Merge()
    {
        var changed = _changes.Rows();
        var rows = stored.Rows;
        var columns = stored.Columns;
        if (rows.Ids is not null)
            rows = rows.Union(Axis.Covering(rows.Length, [.. changed.Select(row => row.Row)]));
        if (columns.Ids is not null)
            columns = columns.Union(Axis.Covering(columns.Length, EditedColumns(changed)));
        return new(rows, columns, EditMerger<T>.Merge(stored.On(rows, columns), changed, rows, columns, null, EntryCount));
    }

    private static long[] EditedColumns(List<(long Row, RowEdits<T> Edits)> changed)
    {
        var columns = new List<long>();
        foreach (var (_, edits) in changed)
        {
            foreach (var edit in edits.All)
                columns.Add(edit.Column);
        }

        return [.. columns];
    }

    [MethodImpl(Compile.Optimized)]
    private static void Overlay(
        MatrixStore<T> matrix, long row, long first, long last, ReadOnlySpan<Edit<T>> edits, List<Edit<T>> entries)
    {
        var csr = matrix.Csr;
        var axis = matrix.Columns;
        var position = matrix.Rows.Find(row);
        var start = position < 0 ? 0 : csr.Offsets[position];
        var columns = position < 0 ? default : csr.Pattern.Row(position);
        columns = columns[..Ascending.CountBelow(columns, CountBelow(axis, last + 1))];
        var next = Ascending.CountBelow(columns, CountBelow(axis, first));
        CollectionsMarshal.SetCount(entries, columns.Length - next + edits.Length);
        var room = CollectionsMarshal.AsSpan(entries);
        var count = 0;
        foreach (ref readonly var edit in edits)
        {
            for (; next < columns.Length && axis[columns[next]] <= edit.Column; next++)
            {
                if (axis[columns[next]] < edit.Column)
                    room[count++] = new(axis[columns[next]], csr.ValueAt(start + next));
            }

            if (!edit.IsRemoval)
                room[count++] = edit;
        }

        for (; next < columns.Length; next++)
            room[count++] = new(axis[columns[next]], csr.ValueAt(start + next));
        CollectionsMarshal.SetCount(entries, count);
    }

    /// <summary>How many of an axis's stored positions lie before an index.</summary>
    private static int CountBelow(Axis axis, long index)
    {
        var found = axis.Find(Math.Min(index, axis.Length));
        return found < 0 ? ~found : found;
    }

    private ReadOnlySpan<Edit<T>> EditsOf(long row, long first, long last) =>
        _changes[row] is { } edits ? edits.Between(first, last) : [];
}
