namespace GraphBlasNet.Formats;

/// <summary>
/// One reader's own position in a stream that others read too. Its asynchronous reads finish at once, so that a library which
/// has only those stays on the caller's thread.
/// </summary>
internal sealed class SharedBytes(Stream bytes) : Stream
{
    private readonly byte[] _block = new byte[1 << 12];
    private long _blockStart;
    private int _blockLength;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = bytes.Length;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        var count = buffer.Length >= _block.Length ? ReadAt(Position, buffer) : ReadBuffered(buffer);
        Position += count;

        // Some libraries would ask for ever.
        return count == 0 && !buffer.IsEmpty && ThrowsAtEnd ? throw new EndOfStreamException() : count;
    }

    /// <summary>For a format that says how long each of its parts is.</summary>
    public bool ThrowsAtEnd { get; init; } = true;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int ReadByte()
    {
        Span<byte> one = stackalloc byte[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private int ReadBuffered(Span<byte> buffer)
    {
        if (Position < _blockStart || Position + buffer.Length > _blockStart + _blockLength)
        {
            _blockLength = ReadAt(Position, _block);
            _blockStart = Position;
        }

        var held = _block.AsSpan((int)(Position - _blockStart).._blockLength);
        var count = Math.Min(held.Length, buffer.Length);
        held[..count].CopyTo(buffer);
        return count;
    }

    private int ReadAt(long position, Span<byte> buffer)
    {
        lock (bytes)
        {
            bytes.Position = position;
            return bytes.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
    }
}
