namespace GraphBlasNet.IO;

/// <summary>A stream that can only be read from start to end.</summary>
internal abstract class ForwardStream : Stream
{
    public sealed override bool CanRead => true;

    public sealed override bool CanSeek => false;

    public sealed override bool CanWrite => false;

    public sealed override long Length => throw new NotSupportedException();

    public sealed override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public abstract override int Read(Span<byte> buffer);

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public sealed override void Flush()
    {
    }

    public sealed override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public sealed override void SetLength(long value) => throw new NotSupportedException();

    public sealed override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

/// <summary>A stream whose next bytes can be looked at, or put back.</summary>
internal sealed class PeekStream(Stream source) : ForwardStream
{
    private ReadOnlyMemory<byte> _ahead;
    private bool _hasEnded;

    /// <summary>The bytes read and not put back.</summary>
    public long Consumed { get; private set; }

    /// <summary>The next bytes: fewer than asked for only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_ahead.Length < count)
        {
            var bytes = new byte[count];
            Unread(bytes.AsSpan(0, ReadAtLeast(bytes, count, throwOnEndOfStream: false)));
        }

        return _ahead.Span[..Math.Min(count, _ahead.Length)];
    }

    public void Unread(ReadOnlySpan<byte> bytes)
    {
        _ahead = (byte[])[.. bytes, .. _ahead.Span];
        Consumed -= bytes.Length;
    }

    public override int Read(Span<byte> buffer)
    {
        var count = Math.Min(buffer.Length, _ahead.Length);
        _ahead.Span[..count].CopyTo(buffer);
        _ahead = _ahead[count..];

        // A terminal would wait for more if it were asked again after its end.
        if (count == 0 && !buffer.IsEmpty && !_hasEnded)
            _hasEnded = (count = source.Read(buffer)) == 0;
        Consumed += count;
        return count;
    }
}
