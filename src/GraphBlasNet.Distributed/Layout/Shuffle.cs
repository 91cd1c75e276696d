using System.Runtime.CompilerServices;

namespace GraphBlasNet.Distributed;

/// <summary>The step between map and reduce: records are addressed to ranks, and cross in one all-to-all exchange.</summary>
internal sealed unsafe class Shuffle<T> : IDisposable
    where T : unmanaged
{
    private readonly Communicator _processes;
    private readonly long[] _counts;
    private readonly NativeArray<T> _outgoing;
    private readonly long[] _next;
    private readonly T* _records;

    /// <summary>Runs the map twice, first to count and then to fill, so that its output takes no spare room.</summary>
    public Shuffle(Communicator processes, Action<Shuffle<T>> map)
    {
        _processes = processes;
        _next = new long[processes.Size];
        map(this);
        _counts = _next;
        _outgoing = new(_next.Sum());
        _next = ProcessGroup.Starts(_counts);
        _records = _outgoing.Start;
        map(this);
    }

    public static NativeArray<T> Run(Communicator processes, Action<Shuffle<T>> map)
    {
        using var shuffle = new Shuffle<T>(processes, map);
        return shuffle.Deliver();
    }

    [MethodImpl(Compile.Inline)]
    public void Send(int rank, T record)
    {
        var place = _next[rank]++;
        if (_records is not null)
            _records[place] = record;
    }

    /// <summary>What was sent to this rank, by sender and then in the order sent.</summary>
    public NativeArray<T> Deliver() => _processes.Exchange(_records, _counts, out _);

    public void Dispose() => _outgoing.Dispose();
}
