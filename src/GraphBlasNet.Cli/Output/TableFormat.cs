using System.Globalization;
using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>
/// table: aligned columns under a header. The first rows settle the widths, so a result of any length streams. Only on a screen
/// are fractions rounded and very long labels cut.
/// </summary>
internal sealed class TableFormat(OutputBuffer buffer, string[] columns, bool isOnScreen, bool styled) : RowFormat(buffer)
{
    private const int ScreenDigits = 6;
    private const int RowsMeasured = 2000;
    private const int MostPadding = 60;
    private const int Gap = 2;

    private readonly Column[] _columns = Array.ConvertAll(columns, name => new Column(ScreenText.Escape(name)));
    private readonly List<Cell> _held = [];
    private bool _isMeasured;

    public override void Text(int column, string text)
    {
        var shown = ScreenText.Escape(text);
        var isCut = isOnScreen && column < _columns.Length - 1;
        _held.Add(new(isCut ? ScreenText.Shorten(shown, MostPadding) : shown, WholeDigits: -1));
    }

    public override void Literal(int column, ReadOnlySpan<byte> literal)
    {
        var text = Encoding.ASCII.GetString(literal);
        if (isOnScreen && text.Contains('.'))
            text = Round(text);
        var wholeDigits = text is "true" or "false" ? -1
            : text.AsSpan().IndexOfAny('.', 'e') is var point and >= 0 ? point
            : text.Length;
        _held.Add(new(text, wholeDigits));
    }

    public override void EndRow()
    {
        if (_isMeasured || _held.Count == RowsMeasured * _columns.Length)
            Release();
    }

    public override void Finish()
    {
        Release();
        base.Finish();
    }

    /// <summary>Keeps every digit before the point, so that a large total does not turn into a power of ten.</summary>
    private static string Round(string number)
    {
        var wholeDigits = number.TrimStart('-').IndexOf('.');
        var format = wholeDigits >= ScreenDigits ? "f0" : $"g{ScreenDigits}";
        return double.Parse(number, CultureInfo.InvariantCulture).ToString(format, CultureInfo.InvariantCulture);
    }

    private void Release()
    {
        if (!_isMeasured)
        {
            for (var i = 0; i < _held.Count; i++)
                _columns[i % _columns.Length].Measure(_held[i]);
            WriteHeader();
            _isMeasured = true;
        }

        for (var i = 0; i < _held.Count; i++)
            Write(i % _columns.Length, _held[i].Text, _columns[i % _columns.Length].IndentOf(_held[i]));
        _held.Clear();
        Buffer.EndRow();
    }

    private void WriteHeader()
    {
        for (var i = 0; i < _columns.Length; i++)
            Write(i, _columns[i].Name, 0, styled ? "\e[1m" : null);
        for (var i = 0; i < _columns.Length; i++)
            Write(i, new string('-', _columns[i].Width), 0, styled ? "\e[2m" : null);
    }

    private void Write(int column, string text, int indent, string? style = null)
    {
        Pad(indent);
        Buffer.Append(style is null ? text : $"{style}{text}\e[0m");
        if (column == _columns.Length - 1)
            Buffer.Append((byte)'\n');
        else
            Pad(Math.Max(_columns[column].Width - indent - ScreenText.Width(text), 0) + Gap);
    }

    private void Pad(int count)
    {
        for (var i = 0; i < count; i++)
            Buffer.Append((byte)' ');
    }

    /// <summary>
    /// A cell's text and, for a number, how much of it lies before the decimal point. That is negative for other text.
    /// </summary>
    private sealed record Cell(string Text, int WholeDigits);

    /// <summary>
    /// Text starts at the left edge. Numbers line up at the decimal point, unless they share the column with text.
    /// </summary>
    private sealed class Column(string name)
    {
        private int _text, _whole, _fraction;

        public string Name => name;

        public int Width => Math.Max(ScreenText.Width(name), Math.Min(Math.Max(_text, _whole + _fraction), MostPadding));

        public void Measure(Cell cell)
        {
            if (cell.WholeDigits < 0)
                _text = Math.Max(_text, ScreenText.Width(cell.Text));
            else
            {
                _whole = Math.Max(_whole, cell.WholeDigits);
                _fraction = Math.Max(_fraction, cell.Text.Length - cell.WholeDigits);
            }
        }

        public int IndentOf(Cell cell) =>
            cell.WholeDigits < 0 || _text > 0 ? 0 : Math.Max(Width - _fraction - cell.WholeDigits, 0);
    }
}
