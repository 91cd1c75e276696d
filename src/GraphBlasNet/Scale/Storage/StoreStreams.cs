using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>Writes to a store in sequence, through a buffer. Nothing is certain to arrive before <see cref="Flush"/>.</summary>
internal sealed unsafe class StoreWriter(Store store, Region buffer, long start = 0)
{
    private readonly byte* _buffer = buffer.Start;
    private readonly int _size = (int)buffer.Length;
    private long _flushed = start;
    private int _used;

    public long Position => _flushed + _used;

    /// <summary>The size of each of so many buffers that share some memory.</summary>
    public static long BufferSizeFor(int count, Region memory) =>
        Math.Clamp(memory.Length / count, Region.Alignment, memory.BufferSize) & -Region.Alignment;

    /// <summary>A writer for each of the parts of a store, which follow one another and have at most these sizes.</summary>
    public static StoreWriter[] Split(Store store, long[] bytes, Region memory)
    {
        var starts = ProcessGroup.Starts(bytes);
        var size = BufferSizeFor(bytes.Length, memory);
        var writers = new StoreWriter[bytes.Length];
        for (var part = 0; part < writers.Length; part++)
            writers[part] = new(store, memory.Take(size), starts[part]);
        return writers;
    }

    /// <summary>Room for the caller to fill, no larger than the buffer.</summary>
    [MethodImpl(Compile.Inline)]
    public byte* Reserve(int bytes)
    {
        if (_used + bytes > _size)
            Flush();
        _used += bytes;
        return _buffer + _used - bytes;
    }

    [MethodImpl(Compile.Inline)]
    public void Write<T>(T value)
        where T : unmanaged => Unsafe.WriteUnaligned(Reserve(sizeof(T)), value);

    [MethodImpl(Compile.Inline)]
    public void Write(byte* record, int bytes) => Unsafe.CopyBlockUnaligned(Reserve(bytes), record, (uint)bytes);

    /// <summary>Writes bytes that may be more than the buffer holds.</summary>
    public void WriteAny(byte* bytes, int count)
    {
        for (var done = 0; done < count; done += _size)
            Write(bytes + done, Math.Min(_size, count - done));
    }

    public void WriteLabel(ReadOnlySpan<byte> label)
    {
        Write(label.Length);
        label.CopyTo(new(Reserve(label.Length), label.Length));
    }

    public void Flush()
    {
        if (_used == 0)
            return;
        store.WriteBytes(_flushed, new(_buffer, _used));
        _flushed = Position;
        _used = 0;
        store.SetLength(Math.Max(store.Length, _flushed));
    }
}

/// <summary>Reads a store in sequence, through a buffer. What it returns is valid until the next call.</summary>
internal sealed unsafe class StoreReader(Store store, Region buffer, long start, long end)
{
    private readonly byte* _buffer = buffer.Start;
    private readonly int _size = (int)buffer.Length;
    private long _fetched = start;
    private int _next;
    private int _filled;

    public StoreReader(Store store, Region buffer)
        : this(store, buffer, 0, store.Length)
    {
    }

    public bool HasMore => _next < _filled || _fetched < end;

    [MethodImpl(Compile.Inline)]
    public byte* Peek(int bytes)
    {
        if (_next + bytes > _filled)
            Refill(bytes);
        return _buffer + _next;
    }

    [MethodImpl(Compile.Inline)]
    public byte* Take(int bytes)
    {
        var record = Peek(bytes);
        _next += bytes;
        return record;
    }

    [MethodImpl(Compile.Inline)]
    public T Read<T>()
        where T : unmanaged => Unsafe.ReadUnaligned<T>(Take(sizeof(T)));

    public ReadOnlySpan<byte> ReadLabel()
    {
        var length = Read<int>();
        return new(Take(length), length);
    }

    private void Refill(int needed)
    {
        var kept = _filled - _next;
        Buffer.MemoryCopy(_buffer + _next, _buffer, kept, kept);
        var count = (int)Math.Min(_size - kept, end - _fetched);
        if (kept + count < needed)
            throw new InvalidOperationException("A record runs past the end of its store.");
        store.ReadBytes(_fetched, new(_buffer + kept, count));
        _fetched = _fetched + count;
        _next = 0;
        _filled = kept + count;
    }
}
