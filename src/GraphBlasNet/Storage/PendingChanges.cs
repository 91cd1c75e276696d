using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>
/// The edits that wait beside a matrix's or a graph's compressed rows, in a trie on the digits of the row. A fork shares the
/// trie and copies only the branches that it writes to, so a new version costs its own edits, and older ones never change.
/// </summary>
internal sealed class PendingChanges<T>
    where T : unmanaged
{
    private const int DigitBits = 4;
    private const int Fanout = 1 << DigitBits;

    /// <summary>An edit, or a branch, takes about the time and the memory of this many stored entries.</summary>
    private const int EditCost = 16;

    private readonly object _owner = new();
    private Branch? _root;
    private int _rootShift;

    /// <summary>What the edits have cost so far, in stored entries. Once it passes their number, a merge pays.</summary>
    public long Cost { get; private set; }

    /// <summary>A row's edits, if it has any.</summary>
    public RowEdits<T>? this[long row]
    {
        [MethodImpl(Compile.Inline)]
        get
        {
            object? node = row >> _rootShift < Fanout ? _root : null;
            for (var shift = _rootShift; shift >= 0 && node is not null; shift -= DigitBits)
                node = Unsafe.As<Branch>(node).Children[Digit(row, shift)];
            return Unsafe.As<RowEdits<T>>(node);
        }
    }

    /// <summary>A copy to write to. These changes themselves must never be written again.</summary>
    public PendingChanges<T> Fork() => new() { _root = _root, _rootShift = _rootShift, Cost = Cost };

    /// <summary>Records edits in order of column, which leave the row with <paramref name="growth"/> more entries.</summary>
    public void Write(long row, ReadOnlySpan<Edit<T>> edits, int growth)
    {
        if (edits.IsEmpty)
            return;
        var own = OwnRow(row);
        own.Growth += growth;
        var countBefore = own.All.Length;
        Cost += own.Write(edits) / 4;
        Cost += (long)EditCost * Math.Max(own.All.Length - countBefore, 0);
    }

    /// <summary>The rows that have edits, ascending.</summary>
    public List<(long Row, RowEdits<T> Edits)> Rows()
    {
        var rows = new List<(long, RowEdits<T>)>();
        Collect(_root, 0, rows);
        return rows;
    }

    private static int Digit(long row, int shift) => (int)(row >> shift) & (Fanout - 1);

    private static void Collect(object? node, long prefix, List<(long, RowEdits<T>)> rows)
    {
        if (node is RowEdits<T> edits)
            rows.Add((prefix, edits));
        if (node is not Branch branch)
            return;
        for (var digit = 0; digit < Fanout; digit++)
            Collect(branch.Children[digit], (prefix << DigitBits) + digit, rows);
    }

    [MethodImpl(Compile.Optimized)]
    private RowEdits<T> OwnRow(long row)
    {
        while (row >> _rootShift >= Fanout)
        {
            var above = new Branch(_owner);
            above.Children[0] = _root;
            _root = above;
            _rootShift += DigitBits;
        }

        _root = Own(_root);
        var branch = _root;
        for (var shift = _rootShift; shift > 0; shift -= DigitBits)
        {
            ref var child = ref branch.Children[Digit(row, shift)];
            branch = Own((Branch?)child);
            child = branch;
        }

        ref var leaf = ref branch.Children[Digit(row, 0)];
        var edits = (RowEdits<T>?)leaf ?? new(_owner);
        if (edits.Owner != _owner)
        {
            edits = edits.CopyFor(_owner);
            Cost += edits.All.Length / 2;
        }

        leaf = edits;
        return edits;
    }

    private Branch Own(Branch? branch)
    {
        if (branch is not null)
            return branch.Owner == _owner ? branch : new(_owner) { Children = branch.Children };
        Cost += EditCost;
        return new(_owner);
    }

    [InlineArray(Fanout)]
    private struct Slots
    {
        private object? _first;
    }

    /// <summary>Its children are branches, or at the last digit a row's edits.</summary>
    private sealed class Branch(object owner)
    {
        public Slots Children;

        public object Owner => owner;
    }
}
