using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>One field of a set of records: its distinct values, and a Boolean matrix of records by values, in batches of rows.</summary>
internal sealed class RecordField(string name)
{
    /// <summary>Batches bound the memory that a product needs, and let a set hold more entries than one array can.</summary>
    public const int BatchRecords = 1 << 18;

    private readonly Vocabulary _values = new();
    private readonly List<ListRows> _batches = [];
    private ListRows _open = new();

    // For each value, the serial number of the last record that held it. Even a record that is dropped uses one up.
    private long[] _lastHolders = new long[16];
    private long _serial = 1;

    public string Name => name;

    public int ValueCount => _values.Count;

    public IReadOnlyList<ListRows> Batches => _open.RowCount > 0 ? [.. _batches, _open] : _batches;

    public IEnumerable<string> Values => Enumerable.Range(0, ValueCount).Select(value => _values[value]);

    /// <summary>Gives the open record a value, unless it has that already.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add(ReadOnlySpan<char> value)
    {
        if (!value.IsEmpty)
            Hold(_values.NumberOf(value));
    }

    /// <inheritdoc cref="Add(ReadOnlySpan{char})"/>
    [MethodImpl(Hot.Inline)]
    public void Add(ReadOnlySpan<byte> utf8)
    {
        if (!utf8.IsEmpty)
            Hold(_values.NumberOf(utf8));
    }

    [MethodImpl(Hot.Inline)]
    public void EndRecord()
    {
        _open.EndRow();
        _serial++;
        if (_open.RowCount < BatchRecords)
            return;
        _batches.Add(_open);
        _open = new();
    }

    /// <summary>Adds whole records. Looking their values up is most of the work, and is shared among threads.</summary>
    /// <param name="values">The values of one record after another.</param>
    /// <param name="ends">Where each record's values end.</param>
    [MethodImpl(Hot.Kernel)]
    public void AddRecords(ReadOnlyMemory<string?> values, ReadOnlySpan<int> ends)
    {
        var (numbers, parts) = (Buffers.Rent<int>(values.Length), Workers.PartsFor(16L * values.Length));
        Workers.For(parts, part =>
        {
            var (start, end) = Workers.Share(values.Length, part, parts);
            _values.FindKnown(values.Span[start..end], numbers.AsSpan(start..end));
        });
        var (found, next) = (numbers, 0);
        foreach (var end in ends)
        {
            for (; next < end; next++)
            {
                if (found[next] >= 0)
                    Hold(found[next]);
                else
                    Add(values.Span[next]);
            }

            EndRecord();
        }

        Buffers.Return(ref numbers);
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
    [MethodImpl(Hot.Kernel)]
    public SparseMatrix<bool> Match(NodeIndex<string> nodes)
    {
        var (offsets, matches) = (new int[ValueCount + 1], new List<int>());
        for (var value = 0; value < offsets.Length - 1; offsets[++value] = matches.Count)
        {
            if (nodes.TryGetIndex(_values[value], out var node))
                matches.Add(node);
        }

        return new(new Csr<bool>(nodes.Count, offsets, [.. matches], [true]));
    }

    [MethodImpl(Hot.Inline)]
    private void Hold(int value)
    {
        if (value == _lastHolders.Length)
            Array.Resize(ref _lastHolders, 2 * value);
        ref var last = ref _lastHolders[value];
        _open.Add(value, unless: last == _serial);
        last = _serial;
    }
}
