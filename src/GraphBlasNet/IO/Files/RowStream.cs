using System.Buffers;
using System.Globalization;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// A table that is not delimited text, seen as if it were: a line for each row, with tabs between the cells. Every reader of
/// tables thus takes spreadsheets, Parquet, printed tables and the rest by the one path that it has for CSV.
/// </summary>
internal abstract class RowStream : ForwardStream
{
    private static readonly SearchValues<byte> NeedQuotes = SearchValues.Create("\t\r\n\""u8);

    private readonly ArrayBufferWriter<byte> _text = new();
    private int _taken;
    private bool _isInRow;

    /// <summary>Null if the first row may or may not be a header.</summary>
    public virtual bool? HasHeader => null;

    /// <summary>True if the source is known to be a square matrix.</summary>
    public virtual bool IsMatrix => false;

    public sealed override int Read(Span<byte> buffer)
    {
        while (_taken == _text.WrittenCount)
        {
            _text.ResetWrittenCount();
            _taken = 0;
            if (!WriteRows() && _text.WrittenCount == 0)
                return 0;
        }

        var count = Math.Min(buffer.Length, _text.WrittenCount - _taken);
        _text.WrittenSpan.Slice(_taken, count).CopyTo(buffer);
        _taken += count;
        return count;
    }

    /// <summary>Writes the next row or rows. Returns false once there are no more.</summary>
    protected abstract bool WriteRows();

    protected void Cell(string text) => Cell(Encoding.UTF8.GetBytes(text));

    protected void Cell(ReadOnlySpan<byte> text)
    {
        StartCell();
        if (IsBare(text))
        {
            _text.Write(text);
            return;
        }

        _text.Write("\""u8);
        foreach (var piece in text.Split((byte)'"'))
        {
            _text.Write(text[piece]);
            _text.Write(piece.End.Value < text.Length ? "\"\""u8 : "\""u8);
        }
    }

    protected void Cell<T>(T number)
        where T : IUtf8SpanFormattable
    {
        StartCell();
        number.TryFormat(_text.GetSpan(64), out var length, default, CultureInfo.InvariantCulture);
        _text.Advance(length);
    }

    /// <summary>Writes a whole line as it is.</summary>
    protected void Line(string text) => _text.Write(Encoding.UTF8.GetBytes(text + "\n"));

    protected void EndRow()
    {
        _text.Write("\n"u8);
        _isInRow = false;
    }

    /// <summary>Whether a cell reads back the same without quotes: not trimmed, and not taken for a comment.</summary>
    private static bool IsBare(ReadOnlySpan<byte> text) =>
        text.IsEmpty || (text[0] is not ((byte)' ' or (byte)'#' or (byte)'%' or (byte)'/' or (byte)'{') && text[^1] != ' '
            && !text.ContainsAny(NeedQuotes));

    private void StartCell()
    {
        if (_text.WrittenCount > 2 * InputLimits.LineBytes)
            throw new LimitExceededException($"A row is longer than the limit of {InputLimits.LineBytes >> 20} MiB.");
        if (_isInRow)
            _text.Write("\t"u8);
        _isInRow = true;
    }
}
