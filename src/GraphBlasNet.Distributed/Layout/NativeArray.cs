using System.Runtime.InteropServices;

namespace GraphBlasNet.Distributed;

/// <summary>
/// A store that grows as it is written. It lies outside the collected heap, so it has any size and goes back to the system at
/// once.
/// </summary>
internal unsafe class HeapStore() : RegionStore(default)
{
    ~HeapStore() => NativeMemory.Free(Region.Start);

    public override void SetLength(long bytes)
    {
        Reserve(bytes);
        base.SetLength(bytes);
    }

    public override void WriteBytes(long offset, ReadOnlySpan<byte> bytes)
    {
        if (offset + bytes.Length > Region.Length)
            Reserve(Math.Max(offset + bytes.Length, Region.Length / 2 * 3));
        base.WriteBytes(offset, bytes);
    }

    public override void Dispose()
    {
        NativeMemory.Free(Region.Start);
        Region = default;
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    private void Reserve(long bytes)
    {
        if (bytes <= Region.Length)
            return;
        Limits.RequireMemory(bytes, "One rank's share");
        Region = new((byte*)NativeMemory.Realloc(Region.Start, (nuint)bytes), bytes, 0);
    }
}

/// <summary>An array that is not cleared, and may be longer than 2^31.</summary>
internal sealed unsafe class NativeArray<T> : HeapStore
    where T : unmanaged
{
    public NativeArray(long count)
    {
        SetLength((Count = count) * sizeof(T));
        Buffers.AskForHugePages(Start, Length);
    }

    public long Count { get; }

    public T* Start => (T*)Region.Start;

    public Span<T> Span => Count <= Array.MaxLength
        ? At<T>(0, (int)Count)
        : throw new LimitExceededException(
            $"One rank's share has {Count} entries, and the limit is {Array.MaxLength}. Use more ranks.");
}
