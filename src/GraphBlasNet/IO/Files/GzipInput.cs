using System.IO.Compression;

namespace GraphBlasNet.IO;

/// <summary>
/// Unpacks gzip, and refuses a file that is cut short, which <see cref="GZipStream"/> takes for a whole one. A small member of
/// known content is fed in after the file's own: it comes out intact only if they all ended properly.
/// </summary>
internal sealed class GzipInput : ForwardStream
{
    private readonly GZipStream _unpacked;
    private readonly string _name;
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;

    public GzipInput(PeekStream packed, string name)
    {
        _name = name;
        var seal = new MemoryStream();
        using (var packer = new GZipStream(seal, CompressionLevel.Fastest, leaveOpen: true))
            packer.Write(Seal);
        seal.Position = 0;
        _unpacked = new(new Joined(packed, seal), CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Seal => "\0end of members\0"u8;

    public override int Read(Span<byte> buffer)
    {
        // The last bytes are held back, since they may be the seal.
        while (_end - _start <= Seal.Length)
        {
            if (!Refill())
                return _buffer.AsSpan(_start.._end).SequenceEqual(Seal) ? 0 : throw Damaged();
        }

        var count = Math.Min(buffer.Length, _end - _start - Seal.Length);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _unpacked.Dispose();
        base.Dispose(disposing);
    }

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        _end = _end - _start;
        _start = 0;
        try
        {
            var count = _unpacked.Read(_buffer.AsSpan(_end));
            _end = _end + count;
            return count > 0;
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    private InputException Damaged() => new("the gzip data is cut short or damaged", _name);

    private sealed class Joined(Stream first, Stream second) : ForwardStream
    {
        public override int Read(Span<byte> buffer) => first.Read(buffer) is var count and > 0 ? count : second.Read(buffer);
    }
}
