using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace GraphBlasNet.Formats;

/// <summary>Zstandard, bzip2 and xz. Each may be several packed streams end to end, as parallel packers write them.</summary>
internal static class Compressions
{
    public static void OpenZstandard(InputFile file) =>
        file.Enter(new GuardedStream(new ZstdSharp.DecompressionStream(file.Bytes), file, Packaged.Zstandard));

    public static void OpenBzip2(InputFile file) => file.Enter(new GuardedStream(
        new Members(file.Bytes, packed => BZip2Stream.Create(packed, CompressionMode.Decompress, decompressConcatenated: false)),
        file, Packaged.Bzip2));

    public static void OpenXz(InputFile file) =>
        file.Enter(new GuardedStream(new Members(file.Bytes, packed => new XZStream(packed)), file, Packaged.Xz));

    /// <summary>Unpacks one stream after another, where the library would stop quietly after the first.</summary>
    private sealed class Members(PeekStream source, Func<Stream, Stream> unpack) : ForwardStream
    {
        private readonly Packed _packed = new(source);
        private readonly byte[] _block = new byte[1 << 16];
        private Stream? _member;

        public override int Read(Span<byte> buffer)
        {
            while (_member is not null || _packed.SkipPadding())
            {
                _member ??= unpack(_packed);
                var count = _member.Read(_block, 0, Math.Min(buffer.Length, _block.Length));
                _block.AsSpan(0, count).CopyTo(buffer);
                if (count > 0)
                    return count;
                _member = null;
            }

            return 0;
        }
    }

    /// <summary>
    /// The packed bytes, buffered for a library that asks for them one by one. It must not ask for any past the end, which it
    /// would take for data.
    /// </summary>
    private sealed class Packed(Stream source) : Stream
    {
        private readonly byte[] _block = new byte[1 << 16];
        private long _before;
        private int _at;
        private int _length;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => _before + _at;
            set => throw new NotSupportedException();
        }

        /// <summary>Skips the zeros that may follow a stream. Returns whether anything is left.</summary>
        public bool SkipPadding()
        {
            while (HasMore() && _block[_at] == 0)
                _at++;
            return HasMore();
        }

        public override int ReadByte() => HasMore() ? _block[_at++] : throw new EndOfStreamException();

        public override int Read(byte[] buffer, int offset, int count)
        {
            for (var i = 0; i < count; i++)
                buffer[offset + i] = (byte)ReadByte();
            return count;
        }

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        private bool HasMore()
        {
            if (_at < _length)
                return true;
            _before += _length;
            _at = 0;
            _length = source.Read(_block);
            return _length > 0;
        }
    }
}
