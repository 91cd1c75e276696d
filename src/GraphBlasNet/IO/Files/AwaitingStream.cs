namespace GraphBlasNet.IO;

/// <summary>Lets a reader on a thread of its own use a stream that allows only asynchronous reads.</summary>
internal sealed class AwaitingStream(Stream source, CancellationToken cancellation) : ForwardStream
{
    private readonly byte[] _block = new byte[1 << 16];

    public override int Read(Span<byte> buffer)
    {
        var room = _block.AsMemory(0, Math.Min(_block.Length, buffer.Length));
        var count = source.ReadAsync(room, cancellation).AsTask().GetAwaiter().GetResult();
        room.Span[..count].CopyTo(buffer);
        return count;
    }
}
