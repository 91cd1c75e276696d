using System.Runtime.InteropServices;

namespace GraphBlasNet.Scale;

/// <summary>
/// Bytes kept somewhere: in a scratch file, in memory or on another rank. Threads may use different parts at once.
/// </summary>
internal abstract class Store : IDisposable
{
    /// <summary>The end of what has been appended, or of what was set aside.</summary>
    public long Length { get; private set; }

    public virtual void SetLength(long bytes) => Length = bytes;

    public abstract void ReadBytes(long offset, Span<byte> bytes);

    public abstract void WriteBytes(long offset, ReadOnlySpan<byte> bytes);

    public void Read<T>(long index, Span<T> values)
        where T : unmanaged => ReadBytes(index * SizeOf<T>(), MemoryMarshal.AsBytes(values));

    public void Write<T>(long index, ReadOnlySpan<T> values)
        where T : unmanaged => WriteBytes(index * SizeOf<T>(), MemoryMarshal.AsBytes(values));

    /// <summary>
    /// As many values as the buffer holds: in place if they are in memory, else copied. Write them back after a change.
    /// </summary>
    public virtual Span<T> View<T>(long index, Span<T> buffer, bool isNeeded = true)
        where T : unmanaged
    {
        if (isNeeded)
            Read(index, buffer);
        return buffer;
    }

    public virtual void Dispose()
    {
    }

    private static unsafe int SizeOf<T>()
        where T : unmanaged => sizeof(T);
}

/// <summary>A store in memory.</summary>
internal unsafe class RegionStore(Region region) : Store
{
    public Region Region { get; protected set; } = region;

    public override void ReadBytes(long offset, Span<byte> bytes) => At<byte>(offset, bytes.Length).CopyTo(bytes);

    public override void WriteBytes(long offset, ReadOnlySpan<byte> bytes) => bytes.CopyTo(At<byte>(offset, bytes.Length));

    public override Span<T> View<T>(long index, Span<T> buffer, bool isNeeded = true) => At<T>(index, buffer.Length);

    public Span<T> At<T>(long index, int count)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((index + count) * sizeof(T), Region.Length);
        return new((T*)Region.Start + index, count);
    }
}
