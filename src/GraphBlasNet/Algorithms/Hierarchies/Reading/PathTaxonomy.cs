namespace GraphBlasNet.IO;

/// <summary>
/// Reads a taxonomy in which each line is a path, such as <c>Garden > Tools > Spades</c>. A node is named by its last part, or by
/// its whole path where another node has the same last part.
/// </summary>
internal sealed class PathTaxonomy
{
    private static readonly string[] Separators = [" > ", " » ", " › ", " / ", "::", ">", "/", "\\"];

    private static readonly string[] Headings = ["path", "fullpath", "categorypath", "category", "breadcrumb", "taxonomy"];

    private readonly TextInput _input;
    private readonly string _separator;
    private readonly Dictionary<(int Parent, string Part), int> _places = [];
    private readonly List<(int Parent, string Part)> _nodes = [];

    private PathTaxonomy(TextInput input, string separator)
    {
        _input = input;
        _separator = separator;
    }

    /// <summary>The links, if the text is paths, alone or in one column of a table.</summary>
    public static IEnumerable<(string, string?)>? Find(TextInput input, DelimitedReader table, List<SampleRow> sample)
    {
        if (sample.Count == 0 || Outline.IsIndented(input))
            return null;
        var column = ColumnNames.Find(sample[0].Fields, Headings);
        if (column < 0 && input.File.Rows is null)
        {
            table = new(input, Dialect.Table);
            sample = table.Sample();
        }

        var texts = sample.Skip(column < 0 ? 0 : 1).Select(row => row[Math.Max(column, 0)]).ToList();
        if (Array.Find(Separators, separator => Divides(separator, texts)) is not { } found)
            return null;
        if (column >= 0)
            table.Read();
        var taxonomy = new PathTaxonomy(input, found);
        while (table.Read())
        {
            if (!Outline.IsComment(table.Bytes(0)))
                taxonomy.Add(WithoutNumber(table.Label(Math.Max(column, 0))), table);
        }

        return taxonomy.Links();
    }

    /// <summary>A slash may be part of a name, so it divides only if paths share their starts.</summary>
    private static bool Divides(string separator, List<string> texts)
    {
        var starts = texts.Where(text => text.Contains(separator, StringComparison.Ordinal))
            .Select(text => Parts(WithoutNumber(text), separator).FirstOrDefault()).ToList();
        if (starts.Count == 0 || texts.Exists(text => text.Contains("->", StringComparison.Ordinal)))
            return false;
        return separator is " > " or " » " or " › " || (2 * starts.Count >= texts.Count
            && (starts.Distinct().Count() < starts.Count || starts.Exists(start => texts.Contains(start!))));
    }

    private static string[] Parts(string path, string separator) =>
        path.Replace('\u00A0', ' ').Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Some taxonomies number their lines, as in <c>12 - Garden > Tools</c>.</summary>
    private static string WithoutNumber(string line) =>
        line.Split(" - ", 2) is [var number, var path] && Labels.IsPlainInteger(number) ? path : line;

    private void Add(string path, DelimitedReader table)
    {
        var parts = Parts(path, _separator);
        if (parts.Length > InputLimits.Nesting)
            throw InputLimits.Exceeded($"a path has more than the limit of {InputLimits.Nesting} parts", _input.Name, table.Line);
        var parent = -1;
        foreach (var part in parts)
        {
            if (_places.TryAdd((parent, part), _nodes.Count))
                _nodes.Add((parent, part));
            parent = _places[(parent, part)];
        }
    }

    private string PathOf(int node) =>
        _nodes[node].Parent < 0 ? _nodes[node].Part : PathOf(_nodes[node].Parent) + _separator + _nodes[node].Part;

    private IEnumerable<(string, string?)> Links()
    {
        var uses = _nodes.CountBy(node => node.Part).ToDictionary();
        string[] names = [.. _nodes.Select((node, place) => uses[node.Part] == 1 ? node.Part : PathOf(place))];
        if (_nodes.FindIndex(node => node.Parent >= 0 && uses[node.Part] > 1) is >= 0 and var shared)
        {
            _input.Notes.Add($"more than one path of {_input.Name} ends in {Utf8Text.Quote(_nodes[shared].Part)}, "
                + $"so such nodes are named by their whole paths, as {Utf8Text.Quote(names[shared])} is");
        }

        return _nodes.Select((node, place) => (names[place], node.Parent < 0 ? null : names[node.Parent]));
    }
}
