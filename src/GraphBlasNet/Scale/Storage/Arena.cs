using System.Runtime.InteropServices;

namespace GraphBlasNet.Scale;

/// <summary>
/// The one block of memory that a job works in. Each phase divides it afresh, so no phase can outgrow it, and it lies outside
/// the collected heap, which keeps what it has once been given. Pages that are never touched cost nothing.
/// </summary>
internal sealed unsafe class Arena : SafeHandle
{
    public const int LargestBuffer = 1 << 18;

    public Arena(long bytes)
        : base(0, ownsHandle: true)
    {
        SetHandle((nint)NativeMemory.AlignedAlloc((nuint)bytes, Region.Alignment));
        Buffers.AskForHugePages((void*)handle, bytes);
        All = new((byte*)handle, bytes, (int)Math.Min(bytes / 32, LargestBuffer) & -Region.Alignment);
    }

    public Region All
    {
        get
        {
            ObjectDisposedException.ThrowIf(IsClosed, this);
            return field;
        }
    }

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree((void*)handle);
        return true;
    }
}

/// <summary>
/// A part of an arena. It is passed by value: what a callee takes from its copy is free again when the callee is done.
/// </summary>
internal unsafe struct Region(byte* start, long length, int bufferSize)
{
    public const int Alignment = 64;

    public byte* Start { get; private set; } = start;

    public long Length { get; private set; } = length;

    /// <summary>The size of a buffer for reading or writing in sequence. It holds the longest record.</summary>
    public int BufferSize { get; } = bufferSize;

    /// <summary>Cuts this many bytes off the front.</summary>
    public Region Take(long bytes)
    {
        if (bytes > Length)
            throw new LimitExceededException(
                $"The memory limit is too small for this graph: raise it by {Limits.Size(2.0 * (bytes - Length))} or more.");
        var taken = new Region(Start, bytes, BufferSize);
        var step = Math.Min(Length, (bytes + Alignment - 1) & -Alignment);
        Start += step;
        Length -= step;
        return taken;
    }

    public Region TakeBuffer() => Take(BufferSize);

    public readonly Span<T> As<T>()
        where T : unmanaged => new(Start, (int)Math.Min(Length / sizeof(T), int.MaxValue));
}
