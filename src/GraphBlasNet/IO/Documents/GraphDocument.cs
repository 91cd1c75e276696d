using System.Globalization;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// What a <see cref="DocumentFormat"/> has read: nodes by place, edges between places, and the edges' attributes. It is held
/// whole, since a node's name may come after its edges.
/// </summary>
internal sealed class GraphDocument(TextInput input, GraphReadOptions options)
{
    private const int BytesPerNumberedNode = 32;
    private const int BytesPerNamedNode = 160;

    private readonly Dictionary<string, int> _places = [];
    private readonly List<string> _ids = [];
    private readonly Dictionary<int, string?> _declared = [];

    public List<(int From, int To, bool IsUndirected)> Edges { get; } = [];

    public EdgeAttributes Attributes { get; } = new(input, options);

    /// <summary>The line being read, where the format keeps its own count.</summary>
    public long? Line { get; set; }

    /// <summary>The number of nodes, if they are known by the numbers from 1 and not by ids.</summary>
    public int? NumberedCount { get; private set; }

    /// <summary>What the file says of a graph that has no edges to go by.</summary>
    public bool IsDeclaredUndirected { get; set; }

    /// <summary>Which ids are only the writer's own counting, so that the nodes' names should stand in for them.</summary>
    public Predicate<string> IsCounter { get; set; } = _ => true;

    /// <summary>Whether using the names goes without saying in this format.</summary>
    public bool NamesAreUsual { get; set; }

    /// <summary>Whether an edge may name an end by its place in the list of nodes.</summary>
    public bool EndsMayBePlaces { get; set; }

    /// <summary>Whether an edge may bring in a node that is not declared.</summary>
    public bool DeclarationIsOptional { get; set; }

    public bool IsUndirected => Edges.Count == 0 ? IsDeclaredUndirected : Edges.TrueForAll(edge => edge.IsUndirected);

    public InputException Error(string cause) => new(cause, input.Name, Line ?? input.Line);

    public LimitExceededException TooDeep() =>
        InputLimits.Exceeded($"it is nested deeper than the limit of {InputLimits.Nesting} levels", input.Name, Line);

    public void Note(string note)
    {
        if (!input.Notes.Contains(note))
            input.Notes.Add(note);
    }

    /// <summary>A count that the file declares.</summary>
    public long Count(string text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        ? count
        : throw Error($"{Utf8Text.Quote(text)} is not a count");

    /// <summary>Makes the nodes the numbers from 1 to this count.</summary>
    public void NumberNodes(string count)
    {
        var nodes = Count(count);
        if (nodes >= Array.MaxLength)
            throw InputLimits.Exceeded($"the file declares {nodes} nodes, and the limit is {Array.MaxLength - 1}", input.Name);
        Limits.RequireMemory(nodes * BytesPerNumberedNode, $"A graph of the {nodes} nodes that {input.Name} declares");
        NumberedCount = (int)nodes;
    }

    /// <summary>The place of a node that is known by its number.</summary>
    public int Numbered(string number) =>
        int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var node) && node >= 1 && node <= NumberedCount
            ? node - 1
            : throw Error($"the node {Utf8Text.Quote(number)} is not a whole number from 1 to {NumberedCount}");

    /// <summary>The place of a node that is known by its id. A new id gets the next place.</summary>
    public int Node(string? id)
    {
        if (string.IsNullOrEmpty(id))
            throw Error("a node, or an end of an edge, has no id");
        if (_places.TryGetValue(id, out var place))
            return place;
        _ids.Add(Checked(id));
        Step(_ids.Count);
        return _places[id] = _ids.Count - 1;
    }

    /// <summary>Records that the file lists a node, and perhaps gives it a name.</summary>
    public void Declare(int node, string? name = null) =>
        _declared[node] = string.IsNullOrEmpty(name) ? _declared.GetValueOrDefault(node) : Checked(name);

    /// <summary>Returns the edge's number.</summary>
    public int AddEdge(int from, int to, bool isUndirected)
    {
        Edges.Add((from, to, isUndirected));
        Step(Edges.Count);
        return Edges.Count - 1;
    }

    public void SetAttribute(int edge, string name, string value) => Attributes.Set(edge, name, value, Line ?? input.Line);

    /// <summary>Each place's label, or null if they are the numbers from 1.</summary>
    public IReadOnlyList<string>? Labels()
    {
        var usesNames = UsesNames();
        if (NumberedCount is { } count)
            return usesNames ? NumberedLabels(count) : null;
        string[] labels = [.. _ids];
        foreach (var (node, name) in usesNames ? _declared : [])
            labels[node] = name ?? labels[node];
        if (!DeclarationIsOptional && _declared.Count > 0 && _declared.Count < labels.Length)
            LabelUndeclared(labels);
        return labels;
    }

    private string IdOf(int node) => NumberedCount is null ? _ids[node] : GraphBlasNet.Labels.Text(node + 1);

    private string Checked(string label) => Encoding.UTF8.GetByteCount(label) > InputLimits.LabelBytes
        ? throw InputLimits.LongLabel(input.Name, Line ?? input.Line)
        : label.Contains('\0', StringComparison.Ordinal) ? throw Error("a label holds a NUL") : label;

    private void Step(int count)
    {
        if ((count & 0xFFFF) != 0)
            return;
        input.File.Report(options);
        input.File.RequireProportion(32L * Edges.Count);
        Limits.RequireMemory(48L * Edges.Count + (long)BytesPerNamedNode * _ids.Count, $"The graph in {input.Name}");
    }

    /// <summary>Names stand in for ids only if they tell all the nodes apart.</summary>
    private bool UsesNames()
    {
        var differs = _declared.Where(node => node.Value is not null && node.Value != IdOf(node.Key)).Take(1).ToList();
        if (differs is not [var example] || input.Format.Labels == LabelRule.Id
            || !_declared.Keys.All(node => IsCounter(IdOf(node))))
            return false;
        var seen = new HashSet<string>();
        foreach (var (node, name) in _declared)
        {
            var label = name ?? IdOf(node);
            if (seen.Add(label) && !IsIdOfUndeclared(label))
                continue;
            Note($"more than one node is called {Utf8Text.Quote(label)}, so the nodes are known by their ids");
            return false;
        }

        if (!NamesAreUsual)
        {
            Note($"the nodes are known by their names, as {Utf8Text.Quote(example.Value!)} for "
                + $"{Utf8Text.Quote(IdOf(example.Key))}; --labels id keeps the ids");
        }

        return true;
    }

    private bool IsIdOfUndeclared(string label) => NumberedCount is null
        ? DeclarationIsOptional && _places.TryGetValue(label, out var place) && !_declared.ContainsKey(place)
        : GraphBlasNet.Labels.IsPlainInteger(label) && int.TryParse(label, CultureInfo.InvariantCulture, out var number)
            && number >= 1 && number <= NumberedCount && !_declared.ContainsKey(number - 1);

    private string[] NumberedLabels(int count)
    {
        input.File.RequireProportion((long)BytesPerNamedNode * count);
        return [.. Enumerable.Range(0, count).Select(node => _declared.GetValueOrDefault(node) ?? IdOf(node))];
    }

    private void LabelUndeclared(string[] labels)
    {
        int[] declared = [.. _declared.Keys];
        var known = declared.Select(node => labels[node]).ToHashSet();
        var strays = Enumerable.Range(0, labels.Length).Where(node => !known.Contains(labels[node])).ToList();
        var places = strays.ConvertAll(node => uint.TryParse(labels[node], out var place) ? place : uint.MaxValue);
        if (EndsMayBePlaces && places.TrueForAll(place => place < declared.Length)
            && !Edges.Exists(edge => _declared.ContainsKey(edge.From) || _declared.ContainsKey(edge.To)))
        {
            foreach (var (node, place) in strays.Zip(places))
                labels[node] = labels[declared[place]];
        }
        else if (strays is [var first, ..])
        {
            Note($"edges name nodes that the file does not list, such as {Utf8Text.Quote(labels[first])}, and those were added");
        }
    }
}
