using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>The size and the order of records in a store.</summary>
internal unsafe interface IRecordFormat
{
    /// <summary>The bytes that <see cref="SizeOf"/> needs to see.</summary>
    static abstract int HeaderSize { get; }

    static abstract int SizeOf(byte* record);

    static abstract ulong KeyOf(byte* record);

    /// <summary>Orders records with equal keys. Zero leaves them in the order that they came.</summary>
    static virtual int BreakTie(byte* left, byte* right) => 0;
}

/// <summary>Reads sorted runs as one sorted sequence, through a binary heap. A tie goes to the earlier run.</summary>
internal sealed unsafe class RunMerger<TFormat>
    where TFormat : struct, IRecordFormat
{
    private readonly StoreReader[] _runs;
    private readonly Head[] _heap;
    private int _count;
    private bool _hasStarted;

    public RunMerger(StoreReader[] runs)
    {
        _runs = runs;
        _heap = new Head[runs.Length];
        for (var run = 0; run < runs.Length; run++)
        {
            if (runs[run].HasMore)
                _heap[_count++] = Advance(run);
        }

        for (var place = _count / 2 - 1; place >= 0; place--)
            SiftDown(place, _heap[place]);
    }

    /// <summary>Valid until the next move.</summary>
    public byte* Current => _heap[0].Record;

    public int CurrentRun => _heap[0].Run;

    [MethodImpl(Compile.Optimized)]
    public bool MoveNext()
    {
        if (_hasStarted && _count > 0)
            SiftDown(0, _runs[_heap[0].Run].HasMore ? Advance(_heap[0].Run) : _heap[--_count]);
        _hasStarted = true;
        return _count > 0;
    }

    [MethodImpl(Compile.Inline)]
    private static bool Precedes(in Head left, in Head right) => left.Key != right.Key
        ? left.Key < right.Key
        : TFormat.BreakTie(left.Record, right.Record) is var order && order != 0 ? order < 0 : left.Run < right.Run;

    [MethodImpl(Compile.Inline)]
    private Head Advance(int run)
    {
        var reader = _runs[run];
        var record = reader.Take(TFormat.SizeOf(reader.Peek(TFormat.HeaderSize)));
        return new() { Key = TFormat.KeyOf(record), Record = record, Run = run };
    }

    [MethodImpl(Compile.Inline)]
    private void SiftDown(int place, Head head)
    {
        var heap = _heap;
        for (int child; (child = 2 * place + 1) < _count; place = child)
        {
            if (child + 1 < _count && Precedes(heap[child + 1], heap[child]))
                child++;
            if (!Precedes(heap[child], head))
                break;
            heap[place] = heap[child];
        }

        heap[place] = head;
    }

    private struct Head
    {
        public ulong Key;
        public byte* Record;
        public int Run;
    }
}
