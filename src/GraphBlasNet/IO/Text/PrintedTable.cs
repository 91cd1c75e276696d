using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// A table as a shell or a document shows it, with a rule of dashes under its header: from psql, MySQL, SQLite, DuckDB, sqlcmd
/// or Markdown. Rules and the count of rows become empty lines, so that each row keeps its line's number.
/// </summary>
internal sealed class PrintedTable : RowStream
{
    private const int MostLinesAbove = 8;
    private const string Strokes = "-─═━=";
    private const string Joints = "+|: \t┌┬┐├┼┤└┴┘╭╮╰╯╞╪╡";

    private readonly TextInput _input;
    private readonly long _headerLine;
    private readonly string _header;
    private readonly string _rule;

    // Where each column starts, if only its place marks it; else null, and a bar stands between cells.
    private readonly int[]? _starts;
    private readonly char _bar;
    private readonly bool _hasBorder;
    private long _rows;

    private PrintedTable(TextInput input, int headerAt, string header, string rule)
    {
        _input = input;
        _headerLine = headerAt + 1;
        _header = header;
        _rule = rule;
        _bar = "|│,;".FirstOrDefault(bar => header.Contains(bar, StringComparison.Ordinal)
            && (bar is '|' or '│' || rule.Contains(bar, StringComparison.Ordinal)));
        _hasBorder = header.TrimStart().StartsWith(_bar);
        if (_bar == default)
            _starts = [.. Enumerable.Range(0, rule.Length).Where(at => rule[at] == '-' && (at == 0 || rule[at - 1] != '-'))];
    }

    /// <summary>The table that the text is, if it is one. Nothing is consumed.</summary>
    public static PrintedTable? Find(TextInput input)
    {
        var start = input.PeekBytes(1 << 14);
        if (start.IndexOf("--"u8) < 0 && start.IndexOf("|-"u8) < 0 && start.IndexOf(":-"u8) < 0 && start.IndexOf("─"u8) < 0)
            return null;
        var lines = Encoding.UTF8.GetString(start).ReplaceLineEndings("\n").Split('\n', MostLinesAbove + 3);
        for (var at = 0; at < Math.Min(lines.Length - 1, MostLinesAbove); at++)
        {
            if (IsRule(lines[at + 1]) && IsHeaderOver(lines[at], lines[at + 1]))
            {
                // DuckDB prints the columns' types under their names.
                var hasTypes = at >= 2 && lines[at].Contains('│', StringComparison.Ordinal) && !IsRule(lines[at - 1]);
                var headerAt = hasTypes ? at - 1 : at;
                return lines[..headerAt].All(IsTitle) ? new(input, headerAt, lines[headerAt], lines[at + 1]) : null;
            }
        }

        return null;

        static bool IsTitle(string line) => IsRule(line) || !line.AsSpan().ContainsAny('|', '\t', ',');
    }

    protected override bool WriteRows()
    {
        if (_input.ReadLine() is not { } line)
            return false;
        if (_input.Line == _headerLine)
            WriteCells(line);
        else if (_input.Line < _headerLine)
            NoteTitle(line);
        else if (IsRow(line))
            WriteRow(line);
        EndRow();
        return true;
    }

    private static bool IsRule(string line) =>
        line.Count(letter => Strokes.Contains(letter, StringComparison.Ordinal)) >= 2
        && !line.AsSpan().ContainsAnyExcept(Strokes + Joints + ",;");

    private static bool IsHeaderOver(string header, string rule)
    {
        if (IsRule(header) || !header.Any(char.IsLetter) || header.TrimStart() is ['#' or '%', ..])
            return false;
        if (header.AsSpan().ContainsAny('|', '│'))
            return rule.AsSpan().ContainsAny("|+┼╪");
        var runs = rule.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        return runs.Length > 1 && Array.TrueForAll(runs, run => !run.AsSpan().ContainsAnyExcept('-'))
            && Array.Exists(runs, run => run.Length > 2);
    }

    /// <summary>The number in a last line such as <c>(2 rows)</c> or <c>2 rows in set (0.00 sec)</c>.</summary>
    private static long? DeclaredRows(string line) =>
        line.Trim().TrimStart('(').Split(' ', 3) is [var number, "row" or "rows" or "row)" or "rows)", ..]
            && long.TryParse(number, out var count) ? count : null;

    private void NoteTitle(string line)
    {
        if (!IsRule(line) && !string.IsNullOrWhiteSpace(line))
            _input.Notes.Add($"line {_input.Line} of {_input.Name}, {Utf8Text.Quote(line.Trim())}, was taken as a title");
    }

    private bool IsRow(string line)
    {
        if (string.IsNullOrWhiteSpace(line) || line == _rule)
            return false;
        var hasBar = _bar != default && line.Contains(_bar, StringComparison.Ordinal);
        if (!hasBar && IsRule(line))
            return false;
        if (!hasBar && DeclaredRows(line) is { } declared)
        {
            if (declared != _rows)
                throw _input.Error($"the table says that it has {declared} rows, but has {_rows}; export it as CSV instead");
            return false;
        }

        var isTypes = _bar == '│' && _input.Line == _headerLine + 1;
        return !isTypes && !(IsRule(line) && line.TrimStart().StartsWith("|-", StringComparison.Ordinal));
    }

    private void WriteRow(string line)
    {
        if (_bar != default && Split(line).Length > Split(_header).Length)
            throw _input.Error($"{Utf8Text.Quote(line)} has more cells than the header; export the table as CSV instead");
        if (_bar == '│' && Split(line).Any(cell => cell.Trim() == "·" || cell.TrimEnd().EndsWith('…')))
            throw _input.Error("the shell has left out part of the table; export it as CSV instead");
        WriteCells(line);
        _rows++;
    }

    private void WriteCells(string line)
    {
        foreach (var cell in Split(line))
            Cell(cell.Trim());
    }

    private string[] Split(string line)
    {
        if (_starts is not null)
            return SplitByPlace(line, _starts);

        // Markdown escapes a bar that is part of a cell. No text holds a NUL.
        var text = line.Trim().Replace(@"\|", "\0", StringComparison.Ordinal);
        if (_hasBorder && text.StartsWith(_bar))
            text = text[1..(text.Length > 1 && text.EndsWith(_bar) ? ^1 : ^0)];
        return Array.ConvertAll(text.Split(_bar), cell => cell.Replace('\0', '|'));
    }

    private string[] SplitByPlace(string line, int[] starts)
    {
        var cells = new string[starts.Length];
        for (var column = 0; column < cells.Length; column++)
        {
            var start = column == 0 ? 0 : Math.Min(starts[column], line.Length);
            var end = column + 1 < starts.Length ? Math.Min(starts[column + 1], line.Length) : line.Length;
            if (end < line.Length && line[end - 1] != ' ')
                return SplitByBlanks(line, starts.Length);
            cells[column] = line[start..end];
        }

        // A shell that is told to drop its padding leaves only a blank between cells.
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var isUnpadded = line.Length <= starts[^1] && !_header.Contains("  ", StringComparison.Ordinal);
        return isUnpadded && words.Length == cells.Length ? words : cells;
    }

    private string[] SplitByBlanks(string line, int width) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var words && words.Length == width
            ? words
            : throw _input.Error($"{Utf8Text.Quote(line)} does not line up with the header; export the table as CSV instead");
}
