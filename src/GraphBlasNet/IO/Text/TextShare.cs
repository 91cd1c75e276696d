namespace GraphBlasNet.IO;

/// <summary>
/// One of several byte ranges of a plain file, each moved on to the start of a line, that together cover all after its header.
/// </summary>
internal sealed class TextShare : IDisposable
{
    private readonly FileStream _file;
    private readonly long _start;

    /// <param name="path">The file.</param>
    /// <param name="head">The file, read up to its first row.</param>
    /// <param name="firstRow">Where that row starts.</param>
    /// <param name="share">Which range, from 0.</param>
    /// <param name="shares">How many there are.</param>
    public TextShare(string path, TextInput head, long firstRow, int share, int shares)
    {
        _file = InputFile.OpenStream(path);
        long Boundary(int index) =>
            index == 0 ? firstRow : NextLineStart(firstRow + (long)((Int128)(_file.Length - firstRow) * index / shares));
        _start = Boundary(share);
        Text = TextInput.OfPart(new Window(_file, _start, Boundary(share + 1)), head.Name, head.Format);
    }

    public TextInput Text { get; }

    /// <summary>Reads all that comes before the range, so it is only for an error's line number.</summary>
    public long CountEarlierLines()
    {
        using var earlier = TextInput.OfPart(
            new Window(_file, 0, _start), Text.Name, new() { Encoding = System.Text.Encoding.Latin1 });
        for (var block = new ArraySegment<byte>([]); (block = earlier.TakeBlock(1 << 20, block.Array!)).Count > 0;)
            continue;
        return earlier.Line;
    }

    public void Dispose()
    {
        Text.Dispose();
        _file.Dispose();
    }

    private long NextLineStart(long from)
    {
        Span<byte> bytes = stackalloc byte[1 << 12];
        for (int count; (count = RandomAccess.Read(_file.SafeFileHandle, bytes, from)) > 1; from += count - 1)
        {
            if (Utf8Text.LineLength(bytes[..count]) is var end && end < count - 1)
                return from + Utf8Text.AfterLineEnd(bytes[..count], end);
        }

        return _file.Length;
    }

    private sealed class Window(FileStream file, long start, long end) : ForwardStream
    {
        private long _position = start;

        public override int Read(Span<byte> buffer)
        {
            var count = RandomAccess.Read(
                file.SafeFileHandle, buffer[..(int)Math.Clamp(end - _position, 0, buffer.Length)], _position);
            _position += count;
            return count;
        }
    }
}
