using System.Runtime.InteropServices;

namespace GraphBlasNet.Distributed;

/// <summary>The collectives, typed and of any length. MPI counts in 32 bits, so longer transfers go in pieces.</summary>
internal sealed unsafe class Communicator(MpiLibrary mpi) : ProcessGroup
{
    private const int MostStaged = 1 << 26;

    private readonly Agreement _agreement = new(mpi);

    public override int Rank => mpi.Rank;

    public override int Size => mpi.Size;

    /// <summary>The most bytes in one MPI call.</summary>
    public int LargestTransfer { get; set; } = 1 << 30;

    public override T Run<T>(Func<T> job) => _agreement.Run(job);

    public void Leave() => _agreement.Leave();

    public long Greatest(long value) => _agreement.Reach(value).Item1;

    public bool Any(bool condition) => Greatest(condition ? 1 : 0) != 0;

    public long Total(long value) => Gather(value).Sum();

    public override T[] Gather<T>(T value)
    {
        var all = new T[Size];
        var ones = new long[Size];
        all[Rank] = value;
        Array.Fill(ones, 1);
        GatherInPlace<T>(all, ones);
        return all;
    }

    /// <summary>Every rank's values, one after another.</summary>
    public T[] Concatenate<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var counts = Gather((long)values.Length);
        Limits.RequireArray<T>(counts.Sum(), "Gathering from every rank");
        var all = new T[counts.Sum()];
        values.CopyTo(all.AsSpan((int)counts.Take(Rank).Sum()));
        GatherInPlace<T>(all, counts);
        return all;
    }

    public override void GatherInPlace<T>(Span<T> whole, long[] counts)
    {
        var sizes = Bytes<T>(counts);
        var starts = Starts(sizes);
        _agreement.Reach();
        fixed (T* values = whole)
        {
            if (starts[^1] <= LargestTransfer)
            {
                if (starts[^1] > 0)
                    mpi.GatherInPlace((byte*)values, Narrow(sizes), Narrow(starts));
                return;
            }

            for (var rank = 0; rank < Size; rank++)
                Broadcast((byte*)values + starts[rank], sizes[rank], rank);
        }
    }

    public override void Broadcast<T>(Span<T> values, int from = 0)
    {
        _agreement.Reach();
        fixed (T* start = values)
            Broadcast((byte*)start, (long)values.Length * sizeof(T), from);
    }

    /// <summary>Sets each bit that any rank has set.</summary>
    public void Unite(Span<ulong> words)
    {
        _agreement.Reach();
        var bytes = MemoryMarshal.AsBytes(words);
        fixed (byte* bits = bytes)
        {
            // MPI takes a buffer of its own as large as the piece.
            var piece = Math.Min(LargestTransfer, Arena.LargestBuffer);
            for (var done = 0L; done < bytes.Length; done += piece)
                mpi.ReduceToUnion(bits + done, (int)Math.Min(piece, bytes.Length - done));
        }
    }

    public override long[] Transpose(long[] numbers)
    {
        var received = new long[Size];
        var ones = new long[Size];
        Array.Fill(ones, 1);
        fixed (long* from = numbers, to = received)
            Exchange(from, ones, to, ones);
        return received;
    }

    /// <summary>
    /// The shuffle: the first so many values go to rank 0, the next to rank 1, and so on. They arrive in order of sender.
    /// </summary>
    public NativeArray<T> Exchange<T>(T* values, long[] counts, out long[] received)
        where T : unmanaged
    {
        received = Transpose(counts);
        var arrivals = new NativeArray<T>(received.Sum());
        Exchange(values, counts, arrivals.Start, received);
        return arrivals;
    }

    public override void Exchange<T>(T* send, long[] sendCounts, T* receive, long[] receiveCounts)
    {
        var sent = Bytes<T>(sendCounts);
        var received = Bytes<T>(receiveCounts);
        var sentAt = Starts(sent);
        var receivedAt = Starts(received);
        var (total, longest) = _agreement.Reach(Math.Max(sentAt[^1], receivedAt[^1]), sent.Max());
        if (total <= LargestTransfer)
        {
            // MPI refuses two buffers at one address, even empty ones.
            var unused = stackalloc byte[2];
            mpi.AllToAll(send is null ? unused : (byte*)send, Narrow(sent), Narrow(sentAt),
                receive is null ? unused + 1 : (byte*)receive, Narrow(received), Narrow(receivedAt));
            return;
        }

        // The offsets are 32-bit too, so each round's pieces are copied side by side.
        var piece = Math.Max(1, Math.Min(LargestTransfer, MostStaged) / Size);
        using NativeArray<byte> outgoing = new((long)piece * Size);
        using NativeArray<byte> incoming = new((long)piece * Size);
        int[] places = [.. Enumerable.Range(0, Size).Select(rank => rank * piece)];
        _agreement.Reach();
        for (var done = 0L; done < longest; done += piece)
        {
            var sending = PiecesOf(sent, done, piece);
            var receiving = PiecesOf(received, done, piece);
            for (var rank = 0; rank < Size; rank++)
                NativeMemory.Copy((byte*)send + sentAt[rank] + done, outgoing.Start + places[rank], (nuint)sending[rank]);
            mpi.AllToAll(outgoing.Start, sending, places, incoming.Start, receiving, places);
            for (var rank = 0; rank < Size; rank++)
                NativeMemory.Copy(
                    incoming.Start + places[rank], (byte*)receive + receivedAt[rank] + done, (nuint)receiving[rank]);
        }
    }

    public override Loan Lend(Store store)
    {
        var lengths = Gather(store.Length);
        if (IsRoot)
            return RemoteStore.Borrow(mpi, store, lengths);
        RemoteStore.Serve(mpi, store);
        return new([]);
    }

    private static long[] Bytes<T>(long[] counts)
        where T : unmanaged => Array.ConvertAll(counts, count => count * sizeof(T));

    private static int[] Narrow(long[] numbers) => Array.ConvertAll(numbers, number => checked((int)number));

    private static int[] PiecesOf(long[] sizes, long done, int piece) =>
        Array.ConvertAll(sizes, size => (int)Math.Clamp(size - done, 0, piece));

    private void Broadcast(byte* bytes, long count, int from)
    {
        for (var done = 0L; done < count; done += LargestTransfer)
            mpi.Broadcast(bytes + done, (int)Math.Min(LargestTransfer, count - done), from);
    }
}
