using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>tsv: cells between separators, quoted as in CSV wherever a reader would otherwise get something else back.</summary>
internal class DelimitedFormat(OutputBuffer buffer, string separator) : RowFormat(buffer)
{
    private readonly byte[] _separator = Encoding.UTF8.GetBytes(separator);

    // With a separator such as "." or "-", even a number may need quotes.
    private readonly bool _mayQuoteLiterals = separator.Length > 0
        && (char.IsAsciiLetterOrDigit(separator[0]) || separator[0] is '.' or '-' or '+');

    public override void Text(int column, string text)
    {
        Separate(column);
        if (!NeedsQuotes(text))
        {
            Buffer.Append(text);
            return;
        }

        Buffer.Append((byte)'"');
        Buffer.Append(text.Replace("\"", "\"\"", StringComparison.Ordinal));
        Buffer.Append((byte)'"');
    }

    public override void Literal(int column, ReadOnlySpan<byte> literal)
    {
        Separate(column);
        if (_mayQuoteLiterals && literal.IndexOf(_separator) >= 0)
            Buffer.Append($"\"{Encoding.ASCII.GetString(literal)}\"");
        else
            Buffer.Append(literal);
    }

    public override void EndRow()
    {
        Buffer.Append((byte)'\n');
        Buffer.EndRow();
    }

    private void Separate(int column)
    {
        if (column == 0)
            return;
        if (_separator.Length == 1)
            Buffer.Append(_separator[0]);
        else
            Buffer.Append(_separator);
    }

    private bool NeedsQuotes(string text)
    {
        // A reader trims blanks, skips comments and drops a byte order mark.
        if (text is [] or ['#' or '%' or '\uFEFF', ..] or ['/', '/', ..] || char.IsWhiteSpace(text[0])
            || char.IsWhiteSpace(text[^1]))
            return true;
        var first = separator.Length > 0 ? separator[0] : '"';
        foreach (var character in text)
        {
            if (character is '"' or '\r' or '\n' || (character == first && text.Contains(separator, StringComparison.Ordinal)))
                return true;
        }

        return false;
    }
}
