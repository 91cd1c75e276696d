namespace GraphBlasNet.IO;

/// <summary>Gephi's GEXF. A graph that changes with time is read as all that it ever holds.</summary>
internal sealed class GexfFormat() : XmlFormat(GraphFormat.Gexf, "GEXF", "gexf", ".gexf")
{
    public override void Write(SavedGraph graph, TextOutput output)
    {
        var labels = Escaped(graph.Nodes);
        output.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8);
        output.Write("<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n"u8);
        output.Write($"  <graph defaultedgetype=\"{(graph.IsDirected ? "directed" : "undirected")}\" mode=\"static\">\n");
        output.Write("    <nodes>\n"u8);
        foreach (var label in labels)
            output.Write("      <node id=\""u8).Write(label).Write("\" label=\""u8).Write(label).Write("\"/>\n"u8);
        output.Write("    </nodes>\n    <edges>\n"u8);
        foreach (var (number, (from, to, weight)) in graph.Links().Index())
        {
            output.Write("      <edge id=\""u8).Write(number);
            output.Write("\" source=\""u8).Write(labels[from]).Write("\" target=\""u8).Write(labels[to]);
            if (graph.IsWeighted)
                output.Write("\" weight=\""u8).Write(weight);
            output.Write("\"/>\n"u8);
        }

        output.Write("    </edges>\n  </graph>\n</gexf>\n"u8);
    }

    protected override void ReadElements(IEnumerable<Element> elements, GraphDocument document)
    {
        document.IsCounter = id => WholeNumbers.Plain(id) is not null;
        document.IsDeclaredUndirected = true;
        var titles = new Dictionary<string, string>();
        var declaresEdgeAttributes = false;
        var title = "";
        int? edge = null;
        foreach (var element in elements)
        {
            switch (element.Name, element.Text)
            {
                case ("graph", null):
                    StartGraph(element, document);
                    break;
                case ("attributes", null):
                    declaresEdgeAttributes = element["class"] == "edge";
                    break;
                case ("attribute", null) when declaresEdgeAttributes:
                    title = titles[element["id"] ?? ""] = element["title"] ?? element["id"] ?? "";
                    break;
                case ("default", { } text) when declaresEdgeAttributes:
                    document.SetAttribute(-1, title, text);
                    break;
                case ("node", null):
                    document.Declare(document.Node(element["id"]), element["label"]);
                    break;
                case ("edge", _):
                    edge = element.Text is null ? AddEdge(element, document) : null;
                    break;
                case ("attvalue", null) when edge is { } open && (element["for"] ?? element["id"]) is { } key:
                    document.SetAttribute(open, titles.GetValueOrDefault(key, key), element["value"] ?? "");
                    break;
            }
        }

        // Gephi leaves out a weight of 1.
        document.Attributes.Imply("weight", 1);
    }

    private static void StartGraph(Element graph, GraphDocument document)
    {
        document.IsDeclaredUndirected = IsUndirected(graph["defaultedgetype"] ?? "undirected", document);
        if (graph["mode"] == "dynamic")
            document.Note("the graph changes with time, and was read as all that it ever holds, with each edge's last weight");
    }

    private static int AddEdge(Element element, GraphDocument document)
    {
        var isUndirected = element["type"] is { } type ? IsUndirected(type, document) : document.IsDeclaredUndirected;
        var edge = document.AddEdge(document.Node(element["source"]), document.Node(element["target"]), isUndirected);
        if (element["weight"] is { } weight)
            document.SetAttribute(edge, "weight", weight);
        return edge;
    }

    private static bool IsUndirected(string type, GraphDocument document) => type.ToLowerInvariant() switch
    {
        "directed" => false,
        "undirected" or "mutual" => true,
        _ => throw document.Error($"the type of edge {Utf8Text.Quote(type)} is not directed, undirected or mutual"),
    };
}
