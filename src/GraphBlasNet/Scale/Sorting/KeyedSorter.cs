using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

internal readonly unsafe struct KeyedFormat<T> : IRecordFormat
    where T : unmanaged, IKeyed
{
    public static int HeaderSize => 0;

    public static int SizeOf(byte* record) => sizeof(T);

    public static ulong KeyOf(byte* record) => ((T*)record)->Key;
}

/// <summary>
/// A stable external sort of records of one size. Half of its memory gathers a run, and the other half sorts it.
/// </summary>
internal sealed unsafe class KeyedSorter<T>(Workspace workspace, Region memory)
    where T : unmanaged, IKeyed
{
    private readonly SortedRuns<KeyedFormat<T>> _runs = workspace.NewRuns<KeyedFormat<T>>();
    private readonly T* _records = (T*)memory.Start;
    private readonly int _capacity = (int)(Math.Min(memory.Length / 2, int.MaxValue) / sizeof(T));
    private int _count;

    [MethodImpl(Compile.Inline)]
    public void Add(T record)
    {
        if (_count == _capacity)
            Spill();
        _records[_count++] = record;
    }

    /// <summary>Ends the input. The memory is then free.</summary>
    public SortedRuns<KeyedFormat<T>> Finish()
    {
        Spill();
        return _runs;
    }

    private void Spill()
    {
        var store = _runs.Store;
        store.Write<T>(store.Length / sizeof(T), RadixSort.Sort(new Span<T>(_records, _count), new(_records + _count, _count)));
        store.SetLength(store.Length + (long)_count * sizeof(T));
        _count = 0;
        _runs.EndRun();
    }
}
