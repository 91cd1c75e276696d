namespace GraphBlasNet.IO;

/// <summary>GraphML. Nested graphs are flattened, and hyperedges are refused.</summary>
internal sealed class GraphMLFormat() : XmlFormat(GraphFormat.GraphML, "GraphML", "graphml", ".graphml")
{
    public override void Write(SavedGraph graph, TextOutput output)
    {
        var labels = Escaped(graph.Nodes);
        output.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"u8);
        if (graph.IsWeighted)
            output.Write("  <key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n"u8);
        output.Write($"  <graph edgedefault=\"{(graph.IsDirected ? "directed" : "undirected")}\">\n");
        foreach (var label in labels)
            output.Write("    <node id=\""u8).Write(label).Write("\"/>\n"u8);
        foreach (var (from, to, weight) in graph.Links())
        {
            output.Write("    <edge source=\""u8).Write(labels[from]).Write("\" target=\""u8).Write(labels[to]);
            if (graph.IsWeighted)
                output.Write("\"><data key=\"weight\">"u8).Write(weight).Write("</data></edge>\n"u8);
            else
                output.Write("\"/>\n"u8);
        }

        output.Write("  </graph>\n</graphml>\n"u8);
    }

    protected override void ReadElements(IEnumerable<Element> elements, GraphDocument document)
    {
        // igraph and yEd number their nodes n0, n1 and so on. Other writers' ids are the names.
        document.IsCounter = id => id is ['n', >= '0' and <= '9', ..];
        var reader = new Reader(document);
        foreach (var element in elements)
        {
            if (element.Text is { } text)
                reader.End(element.Name, text);
            else
                reader.Start(element);
        }
    }

    private sealed class Reader(GraphDocument document)
    {
        private readonly Dictionary<string, string> _keyNames = [];
        private readonly Stack<(string Kind, int Number)> _open = [];
        private readonly Stack<bool> _areUndirected = [];
        private readonly HashSet<int> _named = [];
        private string _attribute = "";
        private bool _isEdgeKey;
        private bool _hasGraph;

        public void Start(Element element)
        {
            switch (element.Name)
            {
                case "key":
                    _attribute = _keyNames[element["id"] ?? ""] = element["attr.name"] ?? element["id"] ?? "";
                    _isEdgeKey = element["for"] is "edge" or "all" or null;
                    break;
                case "data":
                    _attribute = _keyNames.GetValueOrDefault(element["key"] ?? "", element["key"] ?? "");
                    break;
                case "graph":
                    StartGraph(element["edgedefault"]);
                    break;
                case "node":
                    _open.Push(("node", document.Node(element["id"])));
                    document.Declare(_open.Peek().Number);
                    break;
                case "edge":
                    var isUndirected = element["directed"] is { } given
                        ? given is "false" or "0"
                        : _areUndirected.FirstOrDefault();
                    var edge = document.AddEdge(document.Node(element["source"]), document.Node(element["target"]), isUndirected);
                    _open.Push(("edge", edge));
                    break;
                case "hyperedge":
                    throw document.Error("a hyperedge joins any number of nodes, which a graph's edge cannot");
            }
        }

        public void End(string name, string text)
        {
            var (kind, number) = _open.FirstOrDefault();
            if (name is "graph" or "node" or "edge")
                _open.Pop();
            if (name == "graph")
                _areUndirected.Pop();
            else if (name == "default" && _isEdgeKey)
                document.SetAttribute(-1, _attribute, text);
            else if (name == "data" && kind == "edge")
                document.SetAttribute(number, _attribute, text);
            else if (name == "data" && kind == "node" && ColumnNames.Key(_attribute) == "name" && _named.Add(number))
                document.Declare(number, text);
            else if (kind == "node" && (name == "NodeLabel" || (name == "data" && ColumnNames.Key(_attribute) == "label")))
                Label(number, text.Trim());
        }

        private void Label(int node, string label)
        {
            if (!_named.Contains(node))
                document.Declare(node, label);
        }

        private void StartGraph(string? edgeDefault)
        {
            if (_hasGraph && _open.Count == 0)
                throw document.Error("the file holds more than one graph; save each in a file of its own");
            if (_hasGraph)
                document.Note("a graph nested in a node was read as part of the whole");
            if (edgeDefault is null)
                document.Note("the graph does not say whether it is directed, and was read as directed; --undirected mirrors it");
            else if (edgeDefault is not ("directed" or "undirected"))
                throw document.Error($"edgedefault is {Utf8Text.Quote(edgeDefault)}, and not 'directed' or 'undirected'");
            _hasGraph = true;
            _open.Push(("graph", 0));
            _areUndirected.Push(edgeDefault == "undirected");
            document.IsDeclaredUndirected = edgeDefault == "undirected";
        }
    }
}
