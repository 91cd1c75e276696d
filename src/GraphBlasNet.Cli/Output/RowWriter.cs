using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;

namespace GraphBlasNet.Cli;

/// <summary>Writes a result cell by cell, as tsv, csv, JSON or a table. A row ends with its last column.</summary>
internal sealed class RowWriter(Stream output, string format, string separator, string[] columns, long mostRows, CancellationToken cancellation)
{
    private readonly StringBuilder _pending = new(format switch { "csv" or "table" => string.Join(format == "csv" ? ',' : '\t', columns) + "\n", "json" => "[", _ => "" });
    private int _column;
    private long _rows;

    /// <summary>True once <c>--top</c> is reached, after which cells are dropped. A long stream of rows should stop.</summary>
    public bool IsFull => _rows >= mostRows;

    /// <summary>A label or other text, which stays text in every format.</summary>
    public RowWriter Text(string text) => Cell(format switch
    {
        "json" => $"\"{JsonEncodedText.Encode(text)}\"",
        "csv" when text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !long.TryParse(text, CultureInfo.InvariantCulture, out _) => Quoted("'" + text, ","),
        _ => Quoted(text, format == "csv" ? "," : separator),
    });

    public RowWriter Number(double value) => double.IsFinite(value)
        ? Cell((value + 0.0).ToString(CultureInfo.InvariantCulture).Replace('E', 'e'))
        : Cell(string.Format(CultureInfo.InvariantCulture, format == "json" ? "\"{0}\"" : "{0}", value > 0 ? "inf" : value < 0 ? "-inf" : "nan"));

    public RowWriter Integer(long value) => Cell(value.ToString(CultureInfo.InvariantCulture));

    public RowWriter Integer(BigInteger value) => Cell(value.ToString(CultureInfo.InvariantCulture));

    public RowWriter Boolean(bool value) => Cell(value ? "true" : "false");

    public void Finish()
    {
        if (format == "json")
            _pending.Append("\n]\n");
        Flush();
    }

    private static string Quoted(string text, string separator) =>
        text.AsSpan().ContainsAny("\"\r\n") || text.Contains(separator, StringComparison.Ordinal)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;

    private RowWriter Cell(string text)
    {
        if (IsFull)
            return this;
        if (format == "json")
            _pending.Append(_column > 0 ? ", " : _rows > 0 ? ",\n{" : "\n{").Append('"').Append(columns[_column]).Append("\": ");
        else if (_column > 0)
            _pending.Append(format == "csv" ? "," : separator);
        _pending.Append(text);
        if (++_column < columns.Length)
            return this;
        _pending.Append(format == "json" ? '}' : '\n');
        (_column, _rows) = (0, _rows + 1);
        if (_pending.Length > 1 << 15)
            Flush();
        return this;
    }

    private void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        output.Write(Encoding.UTF8.GetBytes(_pending.ToString()));
        _pending.Clear();
    }
}
