using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>Gathers the values of some records, so that a field can encode them together.</summary>
internal sealed class ValueBlock(RecordField field)
{
    // A block of references stays off the large-object heap.
    private const int Capacity = 8192;

    private readonly List<int> _ends = [];
    private string?[] _values = new string?[64];
    private int _count;

    [MethodImpl(Hot.Kernel)]
    public void AddRecord(IEnumerable<string?>? values)
    {
        // Testing for the exact type is far cheaper than a cast that must allow for covariance.
        if (values?.GetType() == typeof(string[]))
            Add(Unsafe.As<string?[]>(values));
        else if (values is IReadOnlyList<string?> { Count: 1 } single)
            Add([single[0]]);
        else if (values is List<string?> list)
            Add(CollectionsMarshal.AsSpan(list));
        else if (values is not null)
            Add([.. values]);
        _ends.Add(_count);
        if (_count + _ends.Count > Capacity * 7 / 8)
            Flush();
    }

    public void Flush()
    {
        field.AddRecords(_values.AsMemory(0, _count), CollectionsMarshal.AsSpan(_ends));
        _ends.Clear();
        _count = 0;
    }

    [MethodImpl(Hot.Inline)]
    private void Add(ReadOnlySpan<string?> values)
    {
        if (_count + values.Length > _values.Length)
            Array.Resize(ref _values, (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(_count + values.Length)));

        // Lists are short, and a bulk copy of references calls into the runtime.
        var target = _values.AsSpan(_count, values.Length);
        for (var i = 0; i < target.Length; i++)
            target[i] = values[i];
        _count += values.Length;
    }
}
