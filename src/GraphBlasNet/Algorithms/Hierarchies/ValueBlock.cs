using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// One thread's share of some records. Looking their values up is most of the work of adding them, and changes no field.
/// </summary>
internal sealed class ValueBlock(RecordField field)
{
    private readonly List<int> _ends = [];
    private readonly List<string?> _unknown = [];

    // -1 stands for the next of the unknown values.
    private int[] _numbers = new int[64];
    private int _count;

    [MethodImpl(Compile.Optimized)]
    public void AddRecord(IEnumerable<string?>? values)
    {
        // Testing for the exact type is far cheaper than a cast that must allow for covariance.
        if (values is not null && values.GetType() == typeof(string[]))
            Add(Unsafe.As<string?[]>(values));
        else if (values is IReadOnlyList<string?> { Count: 1 } single)
            Add([single[0]]);
        else if (values is List<string?> list)
            Add(CollectionsMarshal.AsSpan(list));
        else if (values is not null)
            Add([.. values]);
        _ends.Add(_count);
    }

    /// <summary>Adds the records to the field, while no thread is looking anything up.</summary>
    public void Flush()
    {
        field.AddRecords(_numbers, CollectionsMarshal.AsSpan(_unknown), CollectionsMarshal.AsSpan(_ends));
        _ends.Clear();
        _unknown.Clear();
        _count = 0;
    }

    [MethodImpl(Compile.Optimized)]
    private void Add(ReadOnlySpan<string?> values)
    {
        if (_count + values.Length > _numbers.Length)
            Array.Resize(ref _numbers, 2 * (_count + values.Length));
        var numbers = _numbers.AsSpan(_count, values.Length);
        if (!field.FindKnown(values, numbers))
        {
            for (var i = 0; i < values.Length; i++)
            {
                if (numbers[i] < 0)
                    _unknown.Add(values[i]);
            }
        }

        _count += values.Length;
    }
}
