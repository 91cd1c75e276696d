namespace GraphBlasNet.Distributed;

/// <summary>
/// Another rank's store, which the root reads a buffer at a time. That is how results and checkpoints stream through it.
/// </summary>
internal sealed unsafe class RemoteStore(MpiLibrary mpi, int rank) : Store
{
    private const long Release = -1;
    private const int LongestPiece = Arena.LargestBuffer;

    public static Loan Borrow(MpiLibrary mpi, Store own, long[] lengths)
    {
        var parts = new Store[mpi.Size];
        parts[0] = own;
        for (var rank = 1; rank < parts.Length; rank++)
            (parts[rank] = new RemoteStore(mpi, rank)).SetLength(lengths[rank]);
        return new(parts, () =>
        {
            var request = new Request(Release, 0);
            for (var rank = 1; rank < parts.Length; rank++)
                mpi.Send(&request, sizeof(Request), rank);
        });
    }

    /// <summary>Answers the root until it ends the loan.</summary>
    public static void Serve(MpiLibrary mpi, Store store)
    {
        using var buffer = new NativeArray<byte>(LongestPiece);
        for (Request request; ;)
        {
            mpi.Receive(&request, sizeof(Request), 0, maySleep: true);
            if (request.Offset == Release)
                return;
            fixed (byte* piece = store.View(request.Offset, buffer.Span[..request.Count]))
                mpi.Send(piece, request.Count, 0);
        }
    }

    public override void ReadBytes(long offset, Span<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(offset + bytes.Length, Length);
        for (var done = 0; done < bytes.Length; done += LongestPiece)
        {
            var request = new Request(offset + done, Math.Min(LongestPiece, bytes.Length - done));
            mpi.Send(&request, sizeof(Request), rank);
            fixed (byte* start = bytes)
                mpi.Receive(start + done, request.Count, rank, maySleep: false);
        }
    }

    public override void WriteBytes(long offset, ReadOnlySpan<byte> bytes) =>
        throw new NotSupportedException("A loan is for reading.");

    private readonly record struct Request(long Offset, int Count);
}
