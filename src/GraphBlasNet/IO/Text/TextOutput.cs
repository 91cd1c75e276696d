using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>Writes UTF-8 through a buffer, allocating nothing for a row. Call <see cref="Flush"/> at the end.</summary>
internal sealed class TextOutput(Stream stream, RunOptions options)
{
    private readonly byte[] _buffer = new byte[1 << 18];
    private int _length;
    private long _written;

    [MethodImpl(Compile.Inline)]
    public TextOutput Write(char ascii)
    {
        Room(1)[0] = (byte)ascii;
        _length++;
        return this;
    }

    [MethodImpl(Compile.Inline)]
    public TextOutput Write(ReadOnlySpan<byte> text)
    {
        if (text.TryCopyTo(Room(text.Length)))
            _length += text.Length;
        else
            stream.Write(text);
        return this;
    }

    public TextOutput Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    [MethodImpl(Compile.Inline)]
    public TextOutput Write(long number)
    {
        number.TryFormat(Room(Numbers.MostBytes), out var length, default, CultureInfo.InvariantCulture);
        _length += length;
        return this;
    }

    [MethodImpl(Compile.Inline)]
    public TextOutput Write(double number)
    {
        var length = Numbers.Format(number, Room(Numbers.MostBytes));
        _length += length;
        return this;
    }

    public void Flush()
    {
        options.Step("Writing", _written += _length);
        stream.Write(_buffer, 0, _length);
        _length = 0;
    }

    [MethodImpl(Compile.Inline)]
    private Span<byte> Room(int bytes)
    {
        if (_buffer.Length - _length < bytes)
            Flush();
        return _buffer.AsSpan(_length);
    }
}
