using System.Runtime.CompilerServices;
using System.Text;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>One field of a set of records: its distinct values, and a Boolean matrix of records by values, in batches of rows.</summary>
internal sealed class RecordField(string name)
{
    /// <summary>Batches bound the memory that a product needs, and let a set hold more entries than one array can.</summary>
    public const int BatchRecords = 1 << 18;

    private readonly Vocabulary _values = new();
    private readonly List<ListRows> _batches = [new()];
    private char[] _decoded = new char[256];

    // Rises with every record, even one that is later dropped, so that no value is marked with it in advance.
    private long _serial = 1;

    public string Name => name;

    public int ValueCount => _values.Count;

    public IReadOnlyList<ListRows> Batches => _batches;

    public IEnumerable<string> Values => Enumerable.Range(0, ValueCount).Select(value => _values[value]);

    /// <summary>Gives the open record a value, unless it has that already.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add(ReadOnlySpan<char> value)
    {
        if (!value.IsEmpty && _values.Mark(value, _serial) is var number and >= 0)
            _batches[^1].Add(number);
    }

    [MethodImpl(Hot.Kernel)]
    public void Add(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > _decoded.Length)
            _decoded = new char[2 * utf8.Length];
        Add(_decoded.AsSpan(0, Encoding.UTF8.GetChars(utf8, _decoded)));
    }

    [MethodImpl(Hot.Inline)]
    public void EndRecord()
    {
        var batch = _batches[^1];
        batch.EndRow();
        _serial++;
        if (batch.RowCount < BatchRecords)
            return;
        batch.TrimExcess();
        _batches.Add(new());
    }

    /// <summary>Goes back to an earlier state.</summary>
    public void Truncate(long recordCount, int valueCount)
    {
        var kept = (int)(recordCount / BatchRecords) + 1;
        _batches.RemoveRange(kept, _batches.Count - kept);
        _batches[^1].Truncate((int)(recordCount % BatchRecords));
        _values.Truncate(valueCount);
        _serial++;
    }

    /// <summary>True where a value is the name of a node.</summary>
    [MethodImpl(Hot.Kernel)]
    public SparseMatrix<bool> Match(NodeIndex<string> nodes)
    {
        var (offsets, matches) = (new int[ValueCount + 1], new List<int>());
        for (var value = 0; value < ValueCount; offsets[++value] = matches.Count)
        {
            if (nodes.TryGetIndex(_values[value], out var node))
                matches.Add(node);
        }

        return new(new Csr<bool>(nodes.Count, offsets, [.. matches], [true]));
    }
}
