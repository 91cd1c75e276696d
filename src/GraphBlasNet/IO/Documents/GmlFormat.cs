using System.Globalization;
using System.Net;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// The Graph Modelling Language: nested lists of keys and values. A graph is undirected unless it says otherwise.
/// </summary>
internal sealed class GmlFormat() : DocumentFormat(GraphFormat.Gml, "GML", ".gml")
{
    public override bool Recognizes(Opening opening)
    {
        var first = opening.FirstWords("#") is [var word, ..] ? word.ToLowerInvariant() : "";
        if (first is not ("graph" or "creator" or "version") && !first.StartsWith("graph[", StringComparison.Ordinal))
            return false;
        return opening.Text.Split("graph").Skip(1).Any(after => after.AsSpan().TrimStart().StartsWith('['));
    }

    public override void Read(TextInput input, GraphDocument document)
    {
        document.NamesAreUsual = true;
        new Reader(new(input, document), document).ReadFile();
    }

    public override void Write(SavedGraph graph, TextOutput output)
    {
        output.Write(graph.IsDirected ? "graph [\n  directed 1\n"u8 : "graph [\n  directed 0\n"u8);
        if (graph.HasRepeats)
            output.Write("  multigraph 1\n"u8);
        foreach (var (node, label) in graph.Nodes.Index())
            output.Write("  node [ id "u8).Write(node).Write(" label \""u8).Write(Escape(label)).Write("\" ]\n"u8);
        foreach (var (from, to, weight) in graph.Links())
        {
            output.Write("  edge [ source "u8).Write(from).Write(" target "u8).Write(to);
            if (graph.IsWeighted)
                output.Write(" weight "u8).Write(Real(weight));
            output.Write(" ]\n"u8);
        }

        output.Write("]\n"u8);
    }

    /// <summary>A real number must have a point, even with an exponent.</summary>
    private static string Real(double value) => value.ToString(CultureInfo.InvariantCulture) is var text && !text.Contains('.')
        ? text.Insert(text.Contains('E') ? text.IndexOf('E') : text.Length, ".0")
        : text;

    /// <summary>GML is ASCII, with entities for the rest.</summary>
    private static string Escape(string label)
    {
        LabelEncoding.RequireWritable(label);
        var escaped = new StringBuilder();
        foreach (var rune in label.EnumerateRunes())
        {
            escaped.Append(rune.Value switch
            {
                '"' => "&quot;",
                '&' => "&amp;",
                < ' ' or > '~' => $"&#{rune.Value};",
                _ => rune.ToString(),
            });
        }

        return escaped.ToString();
    }

    private sealed class Reader(Scanner text, GraphDocument document)
    {
        private readonly List<(string Key, string Value)> _values = [];

        public void ReadFile()
        {
            var hasGraph = false;
            while (NextKey(depth: 0) is { } key)
            {
                if (NextValue() is not null)
                    continue;
                if (key == "graph" && hasGraph)
                    throw document.Error("the file holds more than one graph; save each in a file of its own");
                if (key == "graph")
                    ReadGraph();
                else
                    SkipList(depth: 1);
                hasGraph |= key == "graph";
            }

            if (!hasGraph)
                throw document.Error("there is no 'graph [' in it, so this is not GML");
        }

        private void ReadGraph()
        {
            var isDirected = false;
            while (NextKey(depth: 1) is { } key)
            {
                if (NextValue() is { } value)
                    isDirected = key == "directed" ? value != "0" : isDirected;
                else if (key is "node" or "edge")
                    ReadItem(isNode: key == "node");
                else
                    SkipList(depth: 2);
            }

            // The direction may be declared after the edges.
            document.IsDeclaredUndirected = !isDirected;
            for (var edge = 0; edge < document.Edges.Count; edge++)
                document.Edges[edge] = document.Edges[edge] with { IsUndirected = !isDirected };
        }

        private void ReadItem(bool isNode)
        {
            _values.Clear();
            while (NextKey(depth: 2) is { } key)
            {
                if (NextValue() is { } value)
                    _values.Add((key, value));
                else
                    SkipList(depth: 3);
            }

            if (isNode)
            {
                document.Declare(document.Node(Value("id")), Value("label") ?? Value("name"));
                return;
            }

            var edge = document.AddEdge(document.Node(Value("source")), document.Node(Value("target")), isUndirected: false);
            foreach (var (key, value) in _values.Where(pair => pair.Key is not ("source" or "target")))
                document.SetAttribute(edge, key, value);
        }

        private string? Value(string key) => _values.Find(pair => pair.Key == key).Value;

        private void SkipList(int depth)
        {
            if (depth > InputLimits.Nesting)
                throw document.TooDeep();
            while (NextKey(depth) is not null)
            {
                if (NextValue() is null)
                    SkipList(depth + 1);
            }
        }

        /// <summary>Null at the end of the list, or of the file.</summary>
        private string? NextKey(int depth)
        {
            text.SkipBlanks();
            if (text.Peek() == Scanner.End)
                return depth == 0 ? null : throw document.Error("the file is cut short: a list is not closed");
            if (depth > 0 && text.Accept(']'))
                return null;
            var key = NextWord();
            return key is [var first, ..] && (char.IsLetter(first) || first == '_')
                ? key
                : throw document.Error($"expected a key, not {Utf8Text.Quote(key.Length > 0 ? key : $"{(char)text.Peek()}")}");
        }

        /// <summary>Null if a list opens.</summary>
        private string? NextValue()
        {
            text.SkipBlanks();
            if (text.Accept('['))
                return null;
            if (!text.Accept('"'))
                return NextWord() is { Length: > 0 } word ? word : throw document.Error("a key has no value");
            var quoted = text.TakeWhile(static next => next != '"');
            text.NextIn("a quote");
            return WebUtility.HtmlDecode(quoted);
        }

        private string NextWord() => text.TakeWhile(static next => next is > ' ' and not ('[' or ']' or '"'));
    }
}
