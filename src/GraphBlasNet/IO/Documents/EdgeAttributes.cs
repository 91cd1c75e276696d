using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// Keeps the attributes of a document's edges that are numbers, and chooses the weight as for the columns of a table.
/// </summary>
internal sealed class EdgeAttributes(TextInput input, GraphReadOptions options)
{
    private readonly Dictionary<string, Column> _columns = [];

    /// <summary>Whether <c>--columns</c> asks for this attribute.</summary>
    public bool IsChosen(string name) =>
        options.Columns is [_, _, var chosen] && ColumnNames.Key(chosen) == ColumnNames.Key(name);

    /// <summary>An edge of -1 sets the value for those that have none.</summary>
    public void Set(int edge, string name, string value, long line)
    {
        if (options.Unweighted || string.IsNullOrWhiteSpace(value))
            return;
        if (!_columns.TryGetValue(name, out var column))
            _columns[name] = column = new();
        if (column.Fault is not null)
            return;
        var text = Encoding.UTF8.GetBytes(value.Trim());
        if (!NumberStyle.Plain.TryParse(text, out var number) || !double.IsFinite(number))
        {
            column.Fault = new($"the {Utf8Text.Quote(name)} of an edge: {NumberStyle.Plain.Explain(text)}", input.Name, line);
            return;
        }

        column.IsRounded |= NumberStyle.Plain.IsRounded(text, number);
        if (edge < 0)
            column.Default = number;
        else
            column.Values.Add((edge, number));
    }

    /// <summary>Gives the value that the format prescribes to the edges that lack an attribute which others have.</summary>
    public void Imply(string name, double value)
    {
        if (_columns.TryGetValue(name, out var column) && double.IsNaN(column.Default))
            column.Default = value;
    }

    /// <summary>Each edge's weight, with NaN for one that has none; or null if there are no weights.</summary>
    public double[]? Weights(int edgeCount)
    {
        if (options.Unweighted || (options.Columns is { } columns ? Chosen(columns) : Detected()) is not { } name)
            return null;
        var column = _columns[name];
        if (column.Fault is { } fault)
            throw fault;
        if (column.IsRounded)
            input.Notes.Add(EdgeNotes.Rounded);
        var weights = new double[edgeCount];
        Array.Fill(weights, column.Default);
        foreach (var (edge, weight) in column.Values)
            weights[edge] = weight;
        return weights;
    }

    private string? Chosen(IReadOnlyList<string> columns)
    {
        if (columns.Count is not (2 or 3) || ColumnNames.FindEnds([columns[0], columns[1]]) is not (0, 1))
            throw new ArgumentException("In this format --columns can only choose the weight, as in source,target,length.");
        if (columns is not [_, _, var name])
            return null;
        var known = _columns.Count == 0 ? "none" : Utf8Text.Quote(string.Join(", ", _columns.Keys));
        return _columns.ContainsKey(name) ? name : _columns.Keys.FirstOrDefault(IsChosen)
            ?? throw new InputException($"no edge has the attribute {Utf8Text.Quote(name)}; they have {known}", input.Name);
    }

    private string? Detected()
    {
        string[] names = [.. _columns.Keys.Where(name => _columns[name].Fault is null || _columns[name].Values.Count > 0
            || ColumnNames.Key(name) == "weight")];
        var numeric = Array.FindAll(names, name => _columns[name] is { Fault: null } column
            && ColumnNames.MayBeWeight(name, column.Values.Select(value => value.Number).DefaultIfEmpty().Max()));
        var familiar = ColumnNames.FindWeight(names);
        var weight = familiar >= 0 ? names[familiar] : numeric is [var only] ? only : null;
        var others = Array.FindAll(numeric, name => name != weight);
        if (weight is not null && ColumnNames.Key(weight) != "weight" && (familiar < 0 || others.Length > 0))
        {
            input.Notes.Add(
                $"the attribute {Utf8Text.Quote(weight)} was read as the weight; --columns or --unweighted overrides that");
        }
        else if (others.Length > 0)
        {
            input.Notes.Add($"the edges' {Utf8Text.Quote(string.Join(", ", others))} was ignored; "
                + "--columns source,target,NAME reads an attribute as the weight");
        }

        return weight;
    }

    private sealed class Column
    {
        public List<(int Edge, double Number)> Values { get; } = [];

        public double Default { get; set; } = double.NaN;

        public bool IsRounded { get; set; }

        /// <summary>The first value that is no number. It matters only if this turns out to be the weight.</summary>
        public InputException? Fault { get; set; }
    }
}
