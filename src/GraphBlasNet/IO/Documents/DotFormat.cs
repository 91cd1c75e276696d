using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// Graphviz's DOT. A weight is written as a label, since Graphviz takes <c>weight</c> as a hint for the layout and refuses some
/// values.
/// </summary>
internal sealed class DotFormat() : DocumentFormat(GraphFormat.Dot, "DOT", ".dot", ".gv")
{
    public override bool Recognizes(Opening opening)
    {
        var text = opening.Text.AsSpan().TrimStart();
        while (text is ['#', ..] or ['/', '/' or '*', ..])
        {
            var end = text is ['/', '*', ..] ? text.IndexOf("*/", StringComparison.Ordinal) + 1 : text.IndexOfAny('\n', '\r');
            text = end <= 0 ? [] : text[(end + 1)..].TrimStart();
        }

        if (text.IndexOf('{') is not (> 0 and var brace))
            return false;
        var words = text[..brace].ToString().ToLowerInvariant().Split('"')[0].Split((char[]?)null, 4,
            StringSplitOptions.RemoveEmptyEntries);
        var declaration = words is ["strict", .. var rest] ? rest : words;
        return declaration is ["graph" or "digraph"] or ["graph" or "digraph", _] && text[brace..] is not ['{', '\'', ..];
    }

    public override void Read(TextInput input, GraphDocument document)
    {
        document.DeclarationIsOptional = true;
        document.IsCounter = id => id.TrimEnd("0123456789".ToCharArray()).ToLowerInvariant() is "" or "n" or "node"
            && char.IsAsciiDigit(id[^1]);
        new Parser(new(new(input, document), document), document).ReadFile();
    }

    public override void Write(SavedGraph graph, TextOutput output)
    {
        byte[][] labels = [.. graph.Nodes.Select(label => Encoding.UTF8.GetBytes(Spell(label, graph.Nodes is IntegerLabels)))];
        output.Write(graph.IsDirected ? "digraph {\n"u8 : "graph {\n"u8);
        foreach (var label in labels)
            output.Write("  "u8).Write(label).Write(";\n"u8);
        foreach (var (from, to, weight) in graph.Links())
        {
            output.Write("  "u8).Write(labels[from]).Write(graph.IsDirected ? " -> "u8 : " -- "u8).Write(labels[to]);
            if (graph.IsWeighted)
                output.Write(" [label=\""u8).Write(weight).Write("\"]"u8);
            output.Write(";\n"u8);
        }

        output.Write("}\n"u8);
    }

    /// <summary>Graphviz draws a name after reading backslashes as escapes and <c>&amp;</c> as the start of an entity.</summary>
    private static string Spell(string label, bool isInteger)
    {
        LabelEncoding.RequireWritable(label);
        return isInteger ? label : new StringBuilder(label).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")
            .Replace("\r", "\\r").Replace("&", "&amp;").Insert(0, '"').Append('"').ToString();
    }

    private sealed class Parser(DotTokens tokens, GraphDocument document)
    {
        // Every mention of a node within the present statement of the graph. A subgraph is a range of these.
        private readonly List<int> _mentions = [];
        private bool _isUndirected;

        public void ReadFile()
        {
            tokens.AcceptKeyword("strict");
            _isUndirected = document.IsDeclaredUndirected = tokens.AcceptKeyword("graph");
            if (!_isUndirected && !tokens.AcceptKeyword("digraph"))
                throw tokens.Expected("'graph' or 'digraph'");
            if (tokens.IsName)
                tokens.TakeName();
            ReadBlock([], depth: 0);
            if (!tokens.HasEnded)
                throw document.Error("something follows the graph; save each graph in a file of its own");
        }

        private void ReadBlock(Dictionary<string, string> inherited, int depth)
        {
            if (depth > InputLimits.Nesting)
                throw document.TooDeep();
            tokens.Require("{");
            var edgeDefaults = new Dictionary<string, string>(inherited);
            while (!tokens.Accept("}"))
            {
                if (tokens.AcceptKeyword("edge"))
                    KeepWeights(ReadAttributes(), edgeDefaults);
                else if (tokens.AcceptKeyword("node") || tokens.AcceptKeyword("graph"))
                    ReadAttributes();
                else if (!tokens.Accept(";"))
                    ReadStatement(edgeDefaults, depth);
                if (depth == 0)
                    _mentions.Clear();
            }
        }

        private void ReadStatement(Dictionary<string, string> edgeDefaults, int depth)
        {
            var name = tokens.IsName ? tokens.TakeName() : null;
            if (name is not null && tokens.Accept("="))
            {
                tokens.TakeName();
                return;
            }

            List<Range> ends = [ReadEnd(name, edgeDefaults, depth)];
            while (tokens.Accept(_isUndirected ? "--" : "->"))
                ends.Add(ReadEnd(tokens.IsName ? tokens.TakeName() : null, edgeDefaults, depth));
            var attributes = ReadAttributes();
            if (ends.Count == 1 && name is not null)
                Label(NodesIn(ends[0]), attributes.GetValueOrDefault("label") ?? attributes.GetValueOrDefault("name"));
            var weights = new Dictionary<string, string>(edgeDefaults);
            KeepWeights(attributes, weights);
            for (var step = 1; step < ends.Count; step++)
                Join(NodesIn(ends[step - 1]), NodesIn(ends[step]), weights);
        }

        /// <summary>Reads some nodes, of which the first has been named already, or else a subgraph.</summary>
        private Range ReadEnd(string? name, Dictionary<string, string> edgeDefaults, int depth)
        {
            var start = _mentions.Count;
            if (name is null)
            {
                if (tokens.AcceptKeyword("subgraph") && tokens.IsName)
                    tokens.TakeName();
                ReadBlock(edgeDefaults, depth + 1);
            }

            while (name is not null)
            {
                _mentions.Add(document.Node(name));
                while (tokens.Accept(":"))
                    tokens.TakeName();
                name = tokens.Accept(",") ? tokens.TakeName() : null;
            }

            return start.._mentions.Count;
        }

        private int[] NodesIn(Range mentions) => [.. _mentions[mentions].Distinct()];

        private void Label(int[] nodes, string? label)
        {
            foreach (var node in nodes)
                document.Declare(node, label == @"\N" ? null : label);
        }

        private void Join(int[] sources, int[] targets, Dictionary<string, string> weights)
        {
            foreach (var source in sources)
            {
                foreach (var target in targets)
                {
                    var edge = document.AddEdge(source, target, _isUndirected);
                    foreach (var (name, value) in weights)
                        document.SetAttribute(edge, name, value);
                }
            }
        }

        /// <summary>Most attributes say how to draw an edge, and their numbers are no weights.</summary>
        private void KeepWeights(Dictionary<string, string> attributes, Dictionary<string, string> kept)
        {
            foreach (var (name, value) in attributes)
            {
                if (document.Attributes.IsChosen(name) || ColumnNames.FindWeight([name]) >= 0)
                    kept[ColumnNames.Key(name)] = value;
                else if (name == "label")
                    kept["edge label"] = value;
            }
        }

        private Dictionary<string, string> ReadAttributes()
        {
            var attributes = new Dictionary<string, string>();
            while (tokens.Accept("["))
            {
                while (!tokens.Accept("]"))
                {
                    var name = tokens.TakeName();
                    attributes[name] = tokens.Accept("=") ? tokens.TakeName() : "true";
                    _ = tokens.Accept(",") || tokens.Accept(";");
                }
            }

            return attributes;
        }
    }
}
