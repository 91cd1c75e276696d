namespace GraphBlasNet.Cli;

/// <summary>csv: a header, commas, and no label that a spreadsheet would run as a formula.</summary>
internal sealed class CsvFormat : DelimitedFormat
{
    public CsvFormat(OutputBuffer buffer, string[] columns)
        : base(buffer, ",")
    {
        for (var column = 0; column < columns.Length; column++)
            Text(column, columns[column]);
        EndRow();
    }

    public override void Text(int column, string text) => base.Text(column, IsFormula(text) ? "'" + text : text);

    private static bool IsFormula(string text) => text switch
    {
        ['-', _, ..] when !text.AsSpan(1).ContainsAnyExceptInRange('0', '9') => false,

        // Reading drops one apostrophe before a formula, so a label that already has some needs one more.
        _ => text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..],
    };
}
