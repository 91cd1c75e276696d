using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// An assignment that touches a small part of a large matrix, done as pending changes. All its edits are worked out before any is
/// written, so the target may be its own mask, and a failed operator changes nothing.
/// </summary>
internal sealed class SmallWrite<T>
    where T : unmanaged
{
    private const int FewestEntries = 1024;

    /// <summary>An entry written this way costs about as much as this many in a rewrite of the whole.</summary>
    private const int EntryCost = 32;

    [ThreadStatic]
    private static SmallWrite<T>? _spare;

    private readonly List<Edit<T>> _old = [];
    private readonly List<Edit<T>> _new = [];
    private readonly List<Edit<T>> _edits = [];
    private readonly List<(long Row, Range Edits, int Growth)> _rows = [];

    public static bool Suits(in MatrixUpdate<T> update, Indices rows, Indices columns, in MatrixExpression<T> value)
    {
        var entries = update.Target.EntryCount;
        if (entries < FewestEntries || (update.Replace && update.Mask.IsPresent))
            return false;
        var cells = (double)rows.Count * columns.Count;
        var written = value.Operation switch
        {
            Operation.Scalar when FollowsMask(update, rows, columns) => update.Mask.Source.State.EntryCount,
            Operation.Copy => value.Left.State.EntryCount,
            Operation.Row or Operation.Column or Operation.Diagonal => value.Vector!.EntryCount,
            _ => cells,
        };
        var erased = Erases(update, value)
            ? rows.Count + Math.Min(cells, (double)rows.Count * entries / update.Target.RowCount)
            : 0;
        return (written + erased) * EntryCost < entries;
    }

    public static void Assign(in MatrixUpdate<T> update, Indices rows, Indices columns, in MatrixExpression<T> value)
    {
        var part = value.Operation switch
        {
            Operation.Copy => value.Left.Managed<T>(),
            Operation.Scalar when FollowsMask(update, rows, columns) =>
                MatrixFilter.From(update.Mask).Pattern!.Value.Filled([value.Scalar]),
            _ => Compute(value, rows.Count, columns.Count),
        };
        var write = _spare ?? new();
        _spare = null;
        var target = update.Target.Change();
        if (Erases(update, value))
            write.Replace(target, update, rows, columns, part);
        else
            write.Accumulate(target, update, rows, columns, part);
        write.Commit(target);
    }

    private static MatrixStore<T> Compute(in MatrixExpression<T> value, long rowCount, long columnCount)
    {
        var result = new MatrixState<T>(MatrixStore<T>.Empty(rowCount, columnCount));
        ManagedMatrices.Assign(
            new(result, default, null, false), Indices.Slice(0, rowCount), Indices.Slice(0, columnCount), value);
        return result.Managed;
    }

    private static bool FollowsMask(in MatrixUpdate<T> update, Indices rows, Indices columns) =>
        update.Mask is { IsPresent: true, IsComplemented: false }
        && rows.IsWhole(update.Target.RowCount) && columns.IsWhole(update.Target.ColumnCount);

    private static bool Erases(in MatrixUpdate<T> update, in MatrixExpression<T> value) =>
        update.Accumulate is null && value.Operation != Operation.Scalar;

    [MethodImpl(Compile.Inline)]
    private static bool Allows(in MatrixMask mask, long row, long column)
    {
        if (!mask.IsPresent)
            return true;
        var isMarked = mask.Source.IsTransposed
            ? mask.Source.State.Marks(column, row, mask.IsValued)
            : mask.Source.State.Marks(row, column, mask.IsValued);
        return isMarked != mask.IsComplemented;
    }

    private void Accumulate(
        ChangedMatrix<T> target, in MatrixUpdate<T> update, Indices rows, Indices columns, MatrixStore<T> part)
    {
        for (var stored = 0; stored < part.Csr.RowCount; stored++)
        {
            if (part.Csr.Pattern.RowLength(stored) == 0)
                continue;
            var row = rows[part.Rows[stored]];
            Spread(part, stored, columns);
            target.ReadRow(row, _new[0].Column, _new[^1].Column, _old);
            PlanRow(row, update);
        }
    }

    private void Replace(ChangedMatrix<T> target, in MatrixUpdate<T> update, Indices rows, Indices columns, MatrixStore<T> part)
    {
        if (columns.Count == 0)
            return;
        var first = columns.List?.Min() ?? columns.Start;
        var last = columns.List?.Max() ?? columns.Start + columns.Count - 1;
        var inRegion = columns.Membership();
        for (var place = 0L; place < rows.Count; place++)
        {
            Spread(part, part.Rows.Find(place), columns);
            target.ReadRow(rows[place], first, last, _old);
            PlanRemovals(rows[place], update.Mask, inRegion);
            PlanRow(rows[place], update);
        }
    }

    /// <summary>Takes one stored row of the value, or none if that is negative, in the target's columns.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Spread(MatrixStore<T> part, int stored, Indices columns)
    {
        var csr = part.Csr;
        var axis = part.Columns;
        var row = stored < 0 ? default : csr.Pattern.Row(stored);
        CollectionsMarshal.SetCount(_new, row.Length);
        var entries = CollectionsMarshal.AsSpan(_new);
        for (var i = 0; i < row.Length; i++)
            entries[i] = new(columns[axis[row[i]]], csr.ValueAt(csr.Offsets[stored] + i));
        if (columns.List is not null)
            entries.Sort(static (left, right) => left.Column.CompareTo(right.Column));
    }

    /// <summary>Walks a row's old and new entries together.</summary>
    [MethodImpl(Compile.Optimized)]
    private void PlanRow(long row, in MatrixUpdate<T> update)
    {
        var old = CollectionsMarshal.AsSpan(_old);
        var mask = update.Mask;
        var accumulate = update.Accumulate;
        var start = _edits.Count;
        CollectionsMarshal.SetCount(_edits, start + _new.Count);
        var edits = CollectionsMarshal.AsSpan(_edits);
        var end = start;
        var growth = 0;
        var next = 0;
        foreach (ref var entry in CollectionsMarshal.AsSpan(_new))
        {
            while (next < old.Length && old[next].Column < entry.Column)
                next++;
            if (!Allows(mask, row, entry.Column))
                continue;
            var isThere = next < old.Length && old[next].Column == entry.Column;
            var value = isThere && accumulate is not null ? accumulate.Invoke(old[next].Value, entry.Value) : entry.Value;
            edits[end++] = new(entry.Column, value);
            growth += isThere ? 0 : 1;
        }

        CollectionsMarshal.SetCount(_edits, end);
        _rows.Add((row, start..end, growth));
    }

    /// <summary>Removes the old entries of the region, as far as the mask allows, so that the new ones find it empty.</summary>
    private void PlanRemovals(long row, in MatrixMask mask, Func<long, bool> inRegion)
    {
        var start = _edits.Count;
        foreach (var entry in _old)
        {
            if (inRegion(entry.Column) && Allows(mask, row, entry.Column))
                _edits.Add(Edit<T>.Removal(entry.Column));
        }

        _rows.Add((row, start.._edits.Count, start - _edits.Count));
        _old.Clear();
    }

    private void Commit(ChangedMatrix<T> target)
    {
        foreach (var (row, edits, growth) in _rows)
            target.Write(row, CollectionsMarshal.AsSpan(_edits)[edits], growth);
        _rows.Clear();
        _edits.Clear();

        // Short lists are kept for the thread's next write.
        if (_edits.Capacity + _old.Capacity + _new.Capacity + _rows.Capacity < 1 << 14)
            _spare = this;
    }
}
