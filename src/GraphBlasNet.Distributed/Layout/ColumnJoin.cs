namespace GraphBlasNet.Distributed;

/// <summary>
/// The join on the column between a block of rows and something held in stripes. Each rank asks once for the columns in which its
/// block has entries; after that only values travel, and only those.
/// </summary>
internal sealed unsafe class ColumnJoin : IDisposable
{
    private readonly Communicator _processes;
    private readonly long[] _wantedCounts;
    private readonly long[] _askedCounts;
    private readonly NativeArray<long> _asked;

    /// <summary>Asks for these columns, which ascend.</summary>
    public ColumnJoin(Communicator processes, Partition stripes, ReadOnlySpan<long> wanted)
    {
        _processes = processes;
        Stripes = stripes;
        WantedCount = wanted.Length;
        _wantedCounts = new long[processes.Size];
        foreach (var column in wanted)
            _wantedCounts[stripes.OwnerOf(column)]++;
        fixed (long* columns = wanted)
            _asked = processes.Exchange(columns, _wantedCounts, out _askedCounts);
        foreach (ref var column in _asked.Span)
            column -= stripes.StartOf(processes.Rank);
    }

    public Partition Stripes { get; }

    public int WantedCount { get; }

    /// <summary>The places in this rank's stripe that were asked for, by asking rank.</summary>
    public ReadOnlySpan<long> Asked => _asked.Span;

    public ReadOnlySpan<long> AskedBy(int rank) => Asked.Slice((int)_askedCounts.Take(rank).Sum(), (int)_askedCounts[rank]);

    /// <summary>Sends an answer for each of <see cref="Asked"/>, and gets one for each wanted column.</summary>
    public void Answer<T>(ReadOnlySpan<T> answers, Span<T> wanted)
        where T : unmanaged
    {
        fixed (T* send = answers, receive = wanted)
            _processes.Exchange(send, _askedCounts, receive, _wantedCounts);
    }

    public void Dispose() => _asked.Dispose();
}
