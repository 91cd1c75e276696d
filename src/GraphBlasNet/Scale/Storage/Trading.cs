namespace GraphBlasNet.Scale;

/// <summary>Fills or takes the values from an offset on, of those that go to or come from one process.</summary>
internal delegate void PieceHandler<T>(int rank, long offset, Span<T> piece);

/// <summary>All-to-all exchanges of any length in bounded memory, so that both ends may be on disk.</summary>
internal static unsafe class Trading
{
    /// <summary>Sends each process so many values, a piece at a time.</summary>
    public static void Trade<T>(
        this ProcessGroup processes, long[] counts, PieceHandler<T> fill, PieceHandler<T> take, Region memory)
        where T : unmanaged
    {
        var size = processes.Size;
        var fitting = Math.Min((memory.Length - Region.Alignment) / 2 / size, memory.BufferSize) / sizeof(T);
        var offers = processes.Gather((Longest: counts.Max(), Piece: Math.Max(1, fitting)));
        var piece = offers.Min(offer => offer.Piece);
        var longest = offers.Max(offer => offer.Longest);
        var outgoing = (T*)memory.Take(piece * size * sizeof(T)).Start;
        var incoming = (T*)memory.Take(piece * size * sizeof(T)).Start;
        var expected = processes.Transpose(counts);
        for (var done = 0L; done < longest; done += piece)
        {
            var sending = Array.ConvertAll(counts, count => Math.Clamp(count - done, 0, piece));
            var receiving = Array.ConvertAll(expected, count => Math.Clamp(count - done, 0, piece));
            HandleEach(outgoing, sending, done, fill);
            processes.Exchange(outgoing, sending, incoming, receiving);
            HandleEach(incoming, receiving, done, take);
            MemoryBudget.SweepGarbage();
        }
    }

    /// <summary>
    /// Sends the first so many bytes of a store to process 0, the next to process 1, and so on. What arrives fills another store
    /// in order of sender. Returns the bytes from each.
    /// </summary>
    public static long[] Ship(this ProcessGroup processes, Store sent, long[] bytes, Store received, Region memory) =>
        processes.Ship(sent, ProcessGroup.Starts(bytes), bytes, received, memory);

    /// <summary>The same with a start for each process's part, so that parts may overlap.</summary>
    public static long[] Ship(
        this ProcessGroup processes, Store sent, long[] starts, long[] bytes, Store received, Region memory)
    {
        var arriving = processes.Transpose(bytes);
        var places = ProcessGroup.Starts(arriving);
        received.SetLength(places[^1]);
        processes.Trade<byte>(
            bytes,
            (rank, offset, piece) => sent.ReadBytes(starts[rank] + offset, piece),
            (rank, offset, piece) => received.WriteBytes(places[rank] + offset, piece),
            memory);
        return arriving;
    }

    private static void HandleEach<T>(T* pieces, long[] counts, long offset, PieceHandler<T> handle)
        where T : unmanaged
    {
        for (var rank = 0; rank < counts.Length; rank++)
        {
            if (counts[rank] > 0)
                handle(rank, offset, new(pieces, (int)counts[rank]));
            pieces += counts[rank];
        }
    }
}
