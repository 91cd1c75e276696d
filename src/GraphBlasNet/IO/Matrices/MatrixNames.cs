using System.Globalization;

namespace GraphBlasNet.IO;

/// <summary>The names around the cells of a matrix: above its columns, before its rows, or both.</summary>
/// <param name="Header">The row that names the columns, if there is one.</param>
/// <param name="Columns">Their names; none if only the rows have names.</param>
/// <param name="HasRowNames">Whether each row starts with its name or its number.</param>
/// <param name="Body">The first rows after the header.</param>
internal sealed record MatrixNames(SampleRow? Header, string[] Columns, bool HasRowNames, List<SampleRow> Body)
{
    /// <summary>Past this many columns, the first rows need not be all of them, and no edge list is so wide.</summary>
    private const int Wide = 20;

    /// <summary>The number of cells in a row.</summary>
    public int Width => Header is null ? Body[0].Width - 1 : Columns.Length;

    /// <summary>True if the rows have the columns' names, in any order, and not mere numbers.</summary>
    public bool MatchesRows { get; private init; }

    /// <summary>True if the first rows are all the rows of a square, or could be the start of one.</summary>
    public bool IsSquare => Body.Count == Width || (Width > Wide && Body.Count < Width);

    public bool HasTextOnBothSides => MatchesRows ? !Array.TrueForAll(Columns, Numbers.IsNumber)
        : Header?[0] == "" && HasRowNames && !Numbers.IsNumber(Body[0][0]) && Filled.All(IsCell);

    private int FirstCell => HasRowNames ? 1 : 0;

    private IEnumerable<string[]> Cells => Body.Select(row => row.Fields[FirstCell..]);

    private IEnumerable<string> Filled =>
        Cells.SelectMany(row => row).Where(cell => !IsBlank(System.Text.Encoding.UTF8.GetBytes(cell)));

    /// <summary>Whether a cell of a matrix with names stands for no entry.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> cell) => cell.IsEmpty || cell.SequenceEqual("-"u8) || cell.SequenceEqual("–"u8)
        || cell.SequenceEqual("."u8) || cell.SequenceEqual("NA"u8) || cell.SequenceEqual("NaN"u8) || cell.SequenceEqual("—"u8);

    public static bool IsCell(string text) => MarkedNumber.IsAmount(text) || NumberStyle.Plain.TryParse(text, out _);

    /// <summary>
    /// How the first rows would be named if they are a matrix, or null if they are bare cells. A first row that only counts the
    /// columns is a header if that leaves a square, and a square is wanted.
    /// </summary>
    public static MatrixNames? Find(List<SampleRow> sample, bool? hasHeader, bool wantsSquare)
    {
        var widest = sample.Count == 0 ? 0 : sample.Max(row => row.Width);
        var rows = sample.SkipWhile(row => widest > 1 && row.Fields.Length < Math.Min(3, widest - 1) && IsTitle(row)).ToList();
        if (rows.Count < 2)
            return null;
        if (hasHeader != false && WithHeader(rows[0], rows[1..], hasHeader == true, wantsSquare) is { } named)
            return named;
        var startsWithNames = widest > 1 && sample.TrueForAll(row => row[0].Length > 0 && !IsCell(row[0]));
        return startsWithNames ? new(null, [], HasRowNames: true, sample) : null;

        bool IsTitle(SampleRow row) => row[0].Length > 0 && !IsCell(row[0]) && !row.Fields.Skip(1).Any(IsCell)
            && (row.Fields.Length == 1 || row.Fields.Length < widest - 1);
    }

    /// <summary>
    /// Whether cells have a pattern that edges would hardly have: rows or columns that sum to 1, or, from four columns up, a
    /// diagonal of zeros or only zeros and ones. Five columns of numbers are enough by themselves.
    /// </summary>
    public static bool IsConvincing(List<string[]> cells, int width, int leastForPatterns = 4)
    {
        if (width > 4)
            return true;
        var values = cells.ConvertAll(row => Array.ConvertAll([.. row, .. new string[Math.Max(width - row.Length, 0)]], Value));
        var hasFractionalEnds = values.Exists(row => row.Take(2).Any(value => !double.IsInteger(value)));
        var sumsToOne = values.TrueForAll(row => Math.Abs(row.Sum() - 1) < 0.02)
            || Enumerable.Range(0, width).All(column => Math.Abs(values.Sum(row => row[column]) - 1) < 0.02);
        return (hasFractionalEnds && sumsToOne) || (width >= leastForPatterns && HasPattern(values));
    }

    /// <summary>Whether a column other than the first lists the names of all the others, whose cells are numbers.</summary>
    public static bool AreMisplaced(List<SampleRow> rows)
    {
        if (rows.Count < 3 || rows[0].Width != rows.Count)
            return false;
        var body = rows[1..];
        var column = Enumerable.Range(1, rows.Count - 1).FirstOrDefault(column => body.TrueForAll(row => !IsCell(row[column])));
        return column > 0 && body.TrueForAll(row => row[0].Length == 0 || IsCell(row[0]))
            && rows[0].Fields.Where((_, other) => other != column).ToHashSet().SetEquals(body.Select(row => row[column]));
    }

    public static bool HasPattern(List<string[]> cells) => HasPattern(cells.ConvertAll(row => Array.ConvertAll(row, Value)));

    /// <summary>Whether these are surely the names of a matrix, and not the header of an edge list.</summary>
    public bool IsConvincing()
    {
        // Text on both sides is proof enough, so that a bad cell or a missing row is then reported as such.
        if (HasTextOnBothSides)
            return Width > 1 && Filled.Count(IsCell) >= 0.6 * Filled.Count() && !NamesEnds();
        var hasWords = !Array.TrueForAll(Columns, Numbers.IsNumber);
        return CouldBeMatrix() && IsConvincing([.. Cells], Width, leastForPatterns: hasWords || MatchesRows ? 3 : 4);
    }

    /// <summary>Whether the rows are a square of numbers, under no names that only the ends of edges have.</summary>
    public bool CouldBeMatrix() => Width > 1 && IsSquare && Filled.All(IsCell) && !NamesEnds()
        && Body.TrueForAll(row => row.Width - FirstCell >= Width && row.Fields.Length - FirstCell <= Width);

    private static bool HasPattern(List<double[]> values) =>
        values.Index().All(row => row.Item.ElementAtOrDefault(row.Index) == 0)
        || values.TrueForAll(row => Array.TrueForAll(row, value => value is 0 or 1));

    private static double Value(string? cell) =>
        cell is not null && NumberStyle.Marked.TryParse(cell.Replace(',', '.'), out var value) ? value : 0;

    private static MatrixNames? WithHeader(SampleRow header, List<SampleRow> body, bool isKnown, bool wantsSquare)
    {
        // R leaves out the corner. Others leave it empty, or put a word there.
        var lacksCorner = body.Exists(row => row.Fields.Length == header.Fields.Length + 1) && header[0].Length > 0;
        var columns = lacksCorner ? header.Fields : header.Fields[1..];
        var hasWords = !Array.TrueForAll(header.Fields, cell => cell.Length == 0 || IsCell(cell));
        var hasCorner = lacksCorner ? hasWords || header.Quoted != 0 || Counts(header.Fields) : !IsCell(header[0]);
        if (hasCorner && NamesRows(columns, body))
            return new(header, columns, HasRowNames: true, body) { MatchesRows = true };
        var hasRowNames = body.TrueForAll(row => row[0].Length > 0 && !IsCell(row[0]));
        var hasRowNumbers = (lacksCorner || header[0].Length == 0) && Counts([.. body.Select(row => row[0])]);
        var namesColumns = !Array.TrueForAll(header.Fields[1..], IsCell) || header[0].Length == 0 || isKnown;
        if (hasCorner && namesColumns && (hasRowNames || hasRowNumbers))
            return new(header, columns, HasRowNames: true, body);
        if (hasRowNames)
            return null;

        var above = new MatrixNames(header, header.Fields, HasRowNames: false, body);
        var isAllWords = hasWords && !Array.Exists(header.Fields, cell => IsCell(cell) || MarkedNumber.IsMistyped(cell));
        var countsColumns = wantsSquare && Counts(header.Fields) && above.IsSquare
            && (body.Count == above.Width || !HasPattern([header.Fields, .. body.Select(row => row.Fields)]));
        return isKnown || isAllWords || countsColumns ? above : null;
    }

    /// <summary>
    /// Whether most rows start with the name of a column. A first row of both words and numbers may well be an edge, so under
    /// one of those all must.
    /// </summary>
    private static bool NamesRows(string[] columns, List<SampleRow> body)
    {
        var names = columns.Concat(columns.Select(ColumnNames.Key)).Where(name => name.Length > 0).ToHashSet();
        var matches = body.Select(row => row[0]).Distinct()
            .Count(name => names.Contains(name) || names.Contains(ColumnNames.Key(name)));
        var isMixed = Array.Exists(columns, IsCell) && !Array.TrueForAll(columns, IsCell);
        return isMixed ? matches == body.Count && (matches == columns.Length || matches > Wide) : 2 * matches > body.Count;
    }

    /// <summary>Whether the texts count up from 0 or 1.</summary>
    private static bool Counts(string[] texts) => texts is ["0" or "1", _, ..]
        && texts.Index().All(text => text.Item == (text.Index + texts[0][0] - '0').ToString(CultureInfo.InvariantCulture));

    private bool NamesEnds() => Header is not null && ColumnNames.FindEnds(Header.Fields) is var (source, target)
        && !(MatchesRows && Body.Exists(row => row[0] == Header[source]) && Body.Exists(row => row[0] == Header[target]));
}
