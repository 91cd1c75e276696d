using System.Globalization;
using System.Numerics;
using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>Takes a result cell by cell. A row ends with its last column.</summary>
internal sealed class RowWriter(RowFormat format, int columnCount, long mostRows = long.MaxValue)
{
    private const double ExactIntegers = 1L << 53;

    private readonly byte[] _digits = new byte[32];
    private int _column;
    private long _rows;

    /// <summary>True once <c>--top</c> is reached, after which cells are dropped. A long stream of rows should stop.</summary>
    public bool IsFull => _rows >= mostRows;

    /// <summary>A label or other text, which stays text in every format.</summary>
    public RowWriter Text(string text)
    {
        if (IsFull)
            return this;
        format.Text(_column, text);
        return Next();
    }

    /// <summary>The shortest form that reads back equal.</summary>
    public RowWriter Number(double value)
    {
        if (IsFull)
            return this;
        format.Real(_column, value, Spell(value));
        return Next();
    }

    public RowWriter Integer(long value)
    {
        value.TryFormat(_digits, out var length, default, CultureInfo.InvariantCulture);
        return Literal(_digits.AsSpan(0, length));
    }

    public RowWriter Integer(BigInteger value) =>
        value.GetBitLength() < 64
            ? Integer((long)value)
            : Literal(Encoding.ASCII.GetBytes(value.ToString(CultureInfo.InvariantCulture)));

    public RowWriter Boolean(bool value) => Literal(value ? "true"u8 : "false"u8);

    public void Finish() => format.Finish();

    private ReadOnlySpan<byte> Spell(double value)
    {
        if (!double.IsFinite(value))
            return value > 0 ? "inf"u8 : value < 0 ? "-inf"u8 : "nan"u8;
        int length;
        if (Math.Abs(value) <= ExactIntegers && (long)value == value)
            ((long)value).TryFormat(_digits, out length, default, CultureInfo.InvariantCulture);
        else
            value.TryFormat(_digits, out length, default, CultureInfo.InvariantCulture);
        var digits = _digits.AsSpan(0, length);
        digits.Replace((byte)'E', (byte)'e');
        return digits;
    }

    private RowWriter Literal(ReadOnlySpan<byte> literal)
    {
        if (IsFull)
            return this;
        format.Literal(_column, literal);
        return Next();
    }

    private RowWriter Next()
    {
        if (++_column == columnCount)
        {
            _column = 0;
            _rows = _rows + 1;
            format.EndRow();
        }

        return this;
    }
}
