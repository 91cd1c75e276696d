using System.Globalization;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// Works out the columns of an edge list from its first rows, consumes any title and header, and notes each guess.
/// </summary>
internal sealed class LayoutDetector
{
    private const string Remedy = "--decimal point or --decimal comma settles it";

    private readonly TextInput _input;
    private readonly GraphReadOptions _options;
    private readonly Dialect _dialect;
    private readonly List<SampleRow> _rows;
    private readonly List<string> _comments = [];
    private string[]? _names;

    private LayoutDetector(TextInput input, Dialect dialect, GraphReadOptions options)
    {
        _input = input;
        _dialect = dialect;
        _options = options;
        _rows = DialectDetector.Sample(input, dialect);
    }

    public static EdgeLayout Detect(TextInput input, Dialect dialect, GraphReadOptions options) =>
        new LayoutDetector(input, dialect, options).Detect();

    private EdgeLayout Detect()
    {
        ReadComments();
        var layout = new EdgeLayout(_dialect) { Header = TakeHeader() };
        layout = _options.Columns is { } columns ? Chosen(layout, columns)
            : _names is not null ? Named(layout, _names)
            : Positional(layout);
        layout = WithKind(layout);
        if (_options.Columns is null)
            NoteColumns(layout);
        if (_options.Unweighted || layout.Weight < 0)
            return layout with { Weight = -1 };
        var weights = _rows.Select(row => row[layout.Weight]);
        return layout with { Numbers = NumberStyle.Detect(_input, weights, Remedy, _dialect.Delimiter == ';') };
    }

    private void ReadComments()
    {
        var text = _input.Peek();
        foreach (var line in Utf8Text.String(text[..Math.Min(_rows.Count > 0 ? _rows[0].Start : 0, TextInput.SampleBytes)])
            .Split('\n', '\r'))
        {
            if (line.TrimStart() is ['#' or '%', .. var comment])
                _comments.Add(comment.Trim());
        }
    }

    private SampleRow? TakeHeader()
    {
        if (_options.Format == GraphFormat.Auto && _input.Format.HasHeader is null && CommentedNames() is { } commented)
        {
            _names = commented;
            return null;
        }

        var (at, isGuessed) = HeaderFinder.Find(_rows, _dialect, _input.Format.HasHeader, _options.Columns);
        if (at < 0)
        {
            if (_input.Format.HasHeader is null && _dialect.Delimiter is ',' or ';' && HeaderFinder.IsDoubtful(_rows))
                Note($"line {_rows[0].Line}, {Quote(_rows[0])}, was read as an edge; --header skips it");
            return null;
        }

        var header = _rows[at];
        if (at > 0)
            Note($"what stands above the header on line {header.Line} was skipped as a title, starting with {Quote(_rows[0])}");
        var isPlain = ColumnNames.Find(header.Fields, "target", "to") >= 0 || _options.Columns is not null
            || _input.Format.HasHeader is not null;
        if (isGuessed || !isPlain)
            Note($"line {header.Line}, {Quote(header)}, was taken for a header; --no-header reads it as an edge");
        _input.Skip(header.Start, (int)(header.Line - 1 - _input.Line));
        new DelimitedReader(_input, _dialect).Read();
        _rows.RemoveRange(0, at + 1);

        // R names no column for its row numbers.
        var hasRowNumbers = header.Quoted != 0 && _rows.Count > 0
            && _rows.TrueForAll(row => row.Width == header.Width + 1 && (row.Quoted & 1) != 0 && Numbers.IsNumber(row[0]))
            && _rows[0][0] == "1";
        _names = [.. hasRowNumbers ? [""] : Array.Empty<string>(), .. header.Fields];
        return hasRowNumbers ? header with { Width = header.Width + 1 } : header;
    }

    /// <summary>The names in a header that is the last comment before the rows, as NumPy and SNAP write it.</summary>
    private string[]? CommentedNames()
    {
        var splitter = new FieldSplitter(_dialect);
        if (_comments.Count == 0 || _rows.Count == 0 || splitter.Split(Encoding.UTF8.GetBytes(_comments[^1])) < 0)
            return null;
        var firstHasColumns = _options.Columns?.All(name =>
            ColumnNames.Find(_rows[0].Fields, ColumnNames.Key(name)) >= 0) == true;
        if (splitter.Count != _rows[0].Fields.Length || firstHasColumns
            || HeaderFinder.Find(_rows, _dialect, null, null).Row >= 0)
            return null;
        var names = splitter.ToStrings();
        return ColumnNames.FindEnds(names) is (0, 1)
            || _options.Columns?.Any(name => ColumnNames.Find(names, ColumnNames.Key(name)) >= 0) == true
            || (ColumnNames.FindEnds(names) is not null && _dialect.Delimiter != Dialect.Blanks)
            ? names
            : null;
    }

    private EdgeLayout Chosen(EdgeLayout layout, IReadOnlyList<string> columns)
    {
        if (columns.Count is not (2 or 3) || columns.Any(string.IsNullOrWhiteSpace))
            throw new ArgumentException(
                "--columns takes a source, a target and optionally a weight, each a name or a number from 1.");
        if (_rows.Count == 0 && _names is null)
            return layout;
        int[] chosen = [.. columns.Select(column => FindColumn(column.Trim()))];
        if (chosen.Distinct().Count() < chosen.Length)
            throw new ArgumentException("--columns names the same column twice.");
        var weight = chosen.Length > 2 ? chosen[2] : -1;
        var width = layout.Header?.Width ?? int.MaxValue;
        return layout with { Source = chosen[0], Target = chosen[1], Weight = weight, MostWidth = width };
    }

    private int FindColumn(string column)
    {
        var width = _rows.Select(row => row.Width).Append(_names?.Length ?? 0).Max();
        if (int.TryParse(column, CultureInfo.InvariantCulture, out var number))
        {
            return number >= 1 && number <= width
                ? number - 1
                : throw new InputException(
                $"there is no column {number}: with fields separated by {_dialect.Name} they count from 1 to {width}",
                _input.Name);
        }

        var found = _names is null
            ? -1
            : Array.IndexOf(_names, column) is >= 0 and var exact ? exact : ColumnNames.Find(_names, ColumnNames.Key(column));
        return found >= 0 ? found : throw new InputException(
            $"there is no column {Utf8Text.Quote(column)}; "
                + (_names is null ? "the file has no header" : $"the header has {Utf8Text.Quote(string.Join(", ", _names))}"),
            _input.Name);
    }

    private EdgeLayout Named(EdgeLayout layout, string[] names)
    {
        var ends = ColumnNames.FindEnds(names);
        var weight = ColumnNames.FindWeight(names);
        var others = Enumerable.Range(0, names.Length).Where(column => column != weight && !IsIndex(column)).ToList();
        if (ends is null && others.Count < 2 && weight >= 0 && ColumnNames.Key(names[weight]) == "weight")
            throw new InputException(
                $"the header {Utf8Text.Quote(string.Join(", ", names))} has a weight but not both ends of an edge",
                _input.Name, layout.Header?.Line);
        if (ends is null && others.Count < 2)
        {
            others = [.. Enumerable.Range(0, Math.Max(names.Length, 2))];
            weight = -1;
        }

        var (source, target) = ends ?? (others[0], others[1]);
        var rest = others.FindAll(column =>
            column != source && column != target && ColumnNames.MayBeWeight(names[column], Largest(column)));

        // A time is the weight only if it is a number, and nothing else could be.
        if (rest.Count > 1 || !rest.TrueForAll(IsNumeric))
            rest.RemoveAll(column => ColumnNames.Key(names[column]) == "time");
        if (ends is null && rest.Exists(column => !IsNumeric(column)))
        {
            throw new InputException(
                $"the header {Utf8Text.Quote(string.Join(", ", names))} does not show which columns are the ends of an edge; "
                + $"--columns picks them", _input.Name, layout.Header?.Line);
        }

        if (weight >= 0 && ColumnNames.Key(names[weight]) != "weight" && _rows.Count > 0
            && !_rows.Exists(row => MarkedNumber.IsAmount(row[weight]) || row[weight] is [>= '0' and <= '9', ..]))
            weight = -1;
        if (weight < 0 && rest is [var only] && IsNumeric(only))
            weight = only;
        if (weight >= 0 && !_options.Unweighted
            && (ColumnNames.FindWeight(names) != weight
                || (rest.Exists(IsNumeric) && ColumnNames.Key(names[weight]) != "weight")))
            Note($"the column {Utf8Text.Quote(names[weight])} was read as the weight; --columns or --unweighted overrides that");
        var width = layout.Header?.Width ?? Math.Max(names.Length, _rows[0].Width);
        return layout with { Source = source, Target = target, Weight = weight, MostWidth = width };

        bool IsIndex(int column) =>
            column == 0 && names.Length > 2 && ColumnNames.Key(names[0]) is "" or "id" or "index" or "unnamed0" or "edgeid";
    }

    private EdgeLayout Positional(EdgeLayout layout)
    {
        if (_rows.Count == 0)
            return layout;
        if (_dialect.Delimiter == Dialect.Blanks && _rows.Exists(row => row.Fields.Length > 2 && row[1] is "--" or "<->" or "↔"))
            return layout with { Kind = 1, Target = 2, Weight = 3, MostWidth = 4 };
        if (_dialect.Delimiter == Dialect.Blanks
            && _rows.Find(row => row.Fields.Length > 2 && row[1] is "-" or "<-" or "–" or "=" or ">" or ":") is { } joined)
            throw new InputException(
                $"the meaning of {Utf8Text.Quote(joined[1])} in {Quote(joined)} is not known; --columns 1,3 picks the ends",
                _input.Name,
                joined.Line);
        if (_dialect.Delimiter == Dialect.Arrow
            && _rows.Find(row => row.Fields.Length > 2 && !Numbers.IsNumber(row[2])) is { } chain)
            throw new InputException(
                "a line has more than one arrow; write each edge on a line of its own", _input.Name, chain.Line);
        if (_dialect.Delimiter == Dialect.Arrow
            && _rows.Exists(row => (row.Quoted & 1) == 0 && row[0].Split(' ') is [_, .., var last] && Numbers.IsNumber(last))
            && _rows.Find(row => row.Fields.Length > 2 && (row.Quoted & 2) == 0) is { } unclear)
        {
            throw new InputException(
                $"{Utf8Text.Quote(unclear[2])} may be a weight or the end of the label before it; put quotes around the labels",
                _input.Name,
                    unclear.Line);
        }

        if (_dialect.Delimiter == '\t'
            && _rows.TrueForAll(row => row.Fields.Length == 2 && row[0].Split(' ') is [_, _] && Numbers.IsNumber(row[1])))
            Note($"{Utf8Text.Quote(_rows[0][0])} was read as one label, since a tab follows it; --delimiter space splits it");

        // A label or a number that was cut at a delimiter shows as rows of unequal length.
        var width = _rows[0].Width > 3 && _rows.Exists(row => row.Fields.Length > 3) ? _rows[0].Width : 3;
        return layout with { LeastWidth = width > 3 ? width : 2, MostWidth = width, PossibleCount = PossibleCount() };
    }

    /// <summary>
    /// The second number of a first row that could be the counts of nodes and edges, as no later label is above its first.
    /// </summary>
    private long? PossibleCount() => _rows.Count > 2 && _rows[0].Fields is [var first, var second] && Whole(first) is { } nodes
        && _rows.Skip(1).All(row => Whole(row[0]) <= nodes && Whole(row[1]) <= nodes) ? Whole(second) : null;

    private static long? Whole(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private EdgeLayout WithKind(EdgeLayout layout)
    {
        var kind = layout.Kind >= 0 || _names is null ? layout.Kind : ColumnNames.Find(_names, "type");
        var kinds = kind < 0 || kind == layout.Source || kind == layout.Target
            ? []
            : _rows.ConvertAll(row => EdgeLayout.ReadKind(Encoding.UTF8.GetBytes(row[kind])));
        if (layout.Kind >= 0 || (kinds.Count > 0 && !kinds.Contains(null) && _rows.Exists(row => row[kind].Length > 0)))
            layout = layout with { Kind = kind, IsUndirected = !kinds.Contains(false) };
        var declared = _comments.Count > 0 ? _comments[0].Split(' ', '\t') : [];
        if (declared is ["sym", "unweighted" or "positive" or "posweighted" or "signed" or "multisigned"
                or "weighted" or "multiweighted"
            or "multiposweighted" or "dynamic"])
            layout = layout with { IsUndirected = true };
        if (declared is ["bip", _])
            Note("the first line declares two kinds of node, each numbered from 1, but a label is one node in either column");
        if (!_options.Undirected && layout.IsUndirected)
            Note("the file says that its edges are undirected, so they were mirrored");
        else if (!_options.Undirected
            && _comments.Exists(comment => comment.StartsWith("Undirected graph", StringComparison.OrdinalIgnoreCase)))
            Note("a comment calls the graph undirected, but it was read as directed; --undirected mirrors its edges");
        return layout;
    }

    private void NoteColumns(EdgeLayout layout)
    {
        var ignored = Enumerable.Range(0, _names?.Length ?? layout.MostWidth)
            .Where(column => column != layout.Source && column != layout.Target && column != layout.Kind
                && _rows.Exists(row => row[column].Length > 0)
                && (column != layout.Weight || (_options.Unweighted && !IsNumeric(column))))
            .Select(column => _names?[column] is { Length: > 0 } name ? Utf8Text.Quote(name) : $"{column + 1}").Take(11).ToList();
        if (ignored.Count > 0)
        {
            var list = string.Join(", ", ignored.Take(10)) + (ignored.Count > 10 ? " and more" : "");
            Note(
                $"{(ignored.Count == 1 ? $"column {list} was" : $"columns {list} were")} ignored; "
                + $"--columns picks the ones to read");
        }

        if (_names is null && !_options.Unweighted && _rows.Count > 0
            && _rows.TrueForAll(row => row[layout.Weight] is { Length: 10 or 13 } time && time[0] == '1'
            && !time.AsSpan().ContainsAnyExceptInRange('0', '9')))
        {
            Note($"column {layout.Weight + 1} was read as the weight, though it looks like a time; --unweighted ignores it");
        }
    }

    private double Largest(int column) =>
        _rows.Select(row => NumberStyle.Plain.TryParse(row[column], out var value) ? value : 0).DefaultIfEmpty().Max();

    private bool IsNumeric(int column) =>
        _rows.Count(row => MarkedNumber.IsAmount(row[column]) || row[column] is ['{', .., '}']) > _rows.Count(row =>
            row[column].Length > 0) / 2;

    private string Quote(SampleRow row) =>
        Utf8Text.Quote(string.Join(char.IsAscii(_dialect.Delimiter) ? _dialect.Delimiter : ' ', row.Fields));

    private void Note(string note) => _input.Notes.Add(note);
}
