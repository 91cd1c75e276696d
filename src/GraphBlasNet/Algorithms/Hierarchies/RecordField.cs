using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// One field of a set of records: its distinct values, and a Boolean matrix of records by values, in batches of rows.
/// </summary>
internal sealed class RecordField(string name)
{
    /// <summary>Batches bound the memory that a product needs, and let a set hold more entries than one array can.</summary>
    public const int BatchRecords = 1 << 18;

    private readonly Vocabulary _values = new();
    private readonly List<PagedLists> _batches = [];
    private PagedLists _open = new();

    // For each value, the serial number of the last record that held it. Even a record that is dropped uses one up.
    private long[] _lastHolders = new long[16];
    private long _serial = 1;

    public string Name => name;

    public int ValueCount => _values.Count;

    public IReadOnlyList<PagedLists> Batches => _open.RowCount > 0 ? [.. _batches, _open] : _batches;

    public IEnumerable<string> Values => Enumerable.Range(0, ValueCount).Select(value => _values[value]);

    /// <summary>Gives the open record a value, unless it has that already.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(ReadOnlySpan<char> value)
    {
        if (!value.IsEmpty)
            Hold(_values.NumberOf(value));
    }

    /// <inheritdoc cref="Add(ReadOnlySpan{char})"/>
    [MethodImpl(Compile.Inline)]
    public void Add(ReadOnlySpan<byte> utf8)
    {
        if (!utf8.IsEmpty)
            Hold(_values.NumberOf(utf8));
    }

    [MethodImpl(Compile.Inline)]
    public void EndRecord()
    {
        _open.EndRow();
        _serial++;
        if (_open.RowCount < BatchRecords)
            return;
        _batches.Add(_open);
        _open = new();
    }

    /// <inheritdoc cref="Vocabulary.FindKnown"/>
    public bool FindKnown(ReadOnlySpan<string?> values, Span<int> numbers) => _values.FindKnown(values, numbers);

    /// <summary>Adds whole records.</summary>
    /// <param name="numbers">
    /// The values of one record after another, with -1 for each of <paramref name="unknown"/> in turn.
    /// </param>
    /// <param name="unknown">The values that had no number.</param>
    /// <param name="ends">Where each record's values end.</param>
    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    public void AddRecords(Span<int> numbers, ReadOnlySpan<string?> unknown, ReadOnlySpan<int> ends)
    {
        var place = -1;
        foreach (var value in unknown)
        {
            place += 1 + numbers[(place + 1)..].IndexOf(-1);
            numbers[place] = string.IsNullOrEmpty(value) ? -1 : _values.NumberOf(value);
        }

        if (_lastHolders.Length < ValueCount)
            Array.Resize(ref _lastHolders, 2 * ValueCount);
        var start = 0;
        foreach (var end in ends)
        {
            _open.Keep(CopyDistinct(numbers[start..end], _open.Room(end - start)));
            EndRecord();
            start = end;
        }
    }

    /// <summary>Goes back to an earlier state.</summary>
    public void Truncate(long recordCount, int valueCount)
    {
        var full = (int)(recordCount / BatchRecords);
        _open = full < _batches.Count ? _batches[full] : _open;
        _batches.RemoveRange(full, _batches.Count - full);
        _open.Truncate((int)(recordCount % BatchRecords));
        _values.Truncate(valueCount);
        _serial++;
    }

    /// <summary>True where a value is the name of a node.</summary>
    [MethodImpl(Compile.Optimized)]
    public SparseMatrix<bool> Match(NodeIndex<string> nodes)
    {
        var matches = new RowByRow<bool>(nodes.Count);
        for (var value = 0; value < ValueCount; value++)
        {
            if (nodes.TryGetIndex(_values[value], out var node))
                matches.Add(node, true);
            matches.EndRow();
        }

        return matches.ToMatrix();
    }

    /// <summary>Copies a record's values but for repeats and -1, and returns how many there are.</summary>
    [MethodImpl(Compile.Inline)]
    private int CopyDistinct(ReadOnlySpan<int> values, Span<int> target)
    {
        var lastHolders = _lastHolders;
        var serial = _serial;
        var count = 0;
        foreach (var value in values)
        {
            if (value < 0)
                continue;
            target[count] = value;
            count += lastHolders[value] == serial ? 0 : 1;
            lastHolders[value] = serial;
        }

        return count;
    }

    [MethodImpl(Compile.Inline)]
    private void Hold(int value)
    {
        if (value == _lastHolders.Length)
            Array.Resize(ref _lastHolders, 2 * value);
        ref var last = ref _lastHolders[value];
        _open.Add(value, unless: last == _serial);
        last = _serial;
    }
}
