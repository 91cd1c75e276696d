using System.Buffers;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// Reads text byte by byte, for grammars that take no notice of lines, and keeps the document's line up to date.
/// </summary>
internal sealed class Scanner(TextInput input, GraphDocument document)
{
    public const int End = -1;

    private readonly ArrayBufferWriter<byte> _token = new();
    private readonly byte[] _block = new byte[1 << 14];
    private int _at;
    private int _length;
    private long _line = 1;

    public int Peek() => _at < _length || Refill() ? _block[_at] : End;

    public int Next()
    {
        var next = Peek();
        if (next == End)
            return End;
        _at++;
        if (next == '\n' || (next == '\r' && Peek() != '\n'))
            _line++;
        return next;
    }

    /// <summary>Consumes the next byte if it is this one.</summary>
    public bool Accept(char wanted) => Peek() == wanted && Next() == wanted;

    /// <summary>
    /// Skips blanks, and comments from # to the end of a line. Errors are then reported where the next token is.
    /// </summary>
    public void SkipBlanks()
    {
        while (Peek() is (>= 0 and <= ' ') or '#')
        {
            if (Next() == '#')
                SkipLine();
        }

        document.Line = _line;
    }

    public void SkipLine()
    {
        while (Peek() is not (End or '\n' or '\r'))
            Next();
    }

    /// <summary>The next byte of something that must be closed before the file ends.</summary>
    public int NextIn(string what) => Next() is var next and not End ? next : throw document.Error($"{what} is not closed");

    /// <summary>Adds a byte to the token being gathered.</summary>
    public void Keep(int next)
    {
        if (_token.WrittenCount == InputLimits.TokenBytes)
            throw InputLimits.LongToken(input.Name);
        _token.Write([(byte)next]);
    }

    /// <summary>Gathers bytes for as long as they pass a test, and ends the token.</summary>
    public string TakeWhile(Func<int, bool> belongs)
    {
        while (Peek() != End && belongs(Peek()))
            Keep(Next());
        return TakeToken();
    }

    public string TakeToken()
    {
        var token = Encoding.UTF8.GetString(_token.WrittenSpan);
        _token.ResetWrittenCount();
        return token;
    }

    private bool Refill()
    {
        var bytes = input.PeekBytes(_block.Length);
        bytes.CopyTo(_block);
        input.Skip(bytes.Length, Utf8Text.CountLineEnds(bytes));
        _at = 0;
        _length = bytes.Length;
        return _length > 0;
    }
}
