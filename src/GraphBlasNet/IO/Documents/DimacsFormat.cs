namespace GraphBlasNet.IO;

/// <summary>
/// The formats of the DIMACS challenges: a line <c>p problem nodes edges</c>, then arcs <c>a</c> or undirected edges <c>e</c>.
/// </summary>
internal sealed class DimacsFormat() : DocumentFormat(GraphFormat.Dimacs, "DIMACS", ".gr", ".col", ".clq", ".dimacs")
{
    public override bool Recognizes(Opening opening) => opening.FirstWords("c")
        is ["p", "sp" or "edge" or "edges" or "col" or "max" or "min" or "asn" or "tw", [>= '0' and <= '9', ..], _];

    public override void Read(TextInput input, GraphDocument document)
    {
        using var lines = WordsOfLines(input).Where(words => words is not ([] or [['c', ..], ..])).GetEnumerator();
        if (!lines.MoveNext() || lines.Current is not ["p", var problem, var nodes, var edges])
            throw document.Error("a DIMACS file starts with a line such as 'p sp 100 250', after any comments");
        document.NumberNodes(nodes);
        document.IsDeclaredUndirected = problem is "edge" or "edges" or "col" or "tw";
        var declared = document.Count(edges);
        while (lines.MoveNext())
            Take(problem == "tw" ? ["e", .. lines.Current] : lines.Current, document);

        // Files for colouring often count each edge both ways, and list it once, or the reverse.
        long found = document.Edges.Count;
        if (found != declared && !(document.IsDeclaredUndirected && (2 * found == declared || found == 2 * declared)))
            throw document.Error(
                $"the file {(found < declared ? "is cut short: it " : "")}declares {declared} edges, but has {found}");
        if (2 * found == declared && found > 0)
            document.Note($"the file declares {declared} edges and has {found}, which is right if it counts each both ways");
    }

    public override void Write(SavedGraph graph, TextOutput output)
    {
        var hasArcs = graph.IsDirected || graph.IsWeighted;
        var edges = hasArcs ? graph.Arcs() : graph.Links();
        output.Write(hasArcs ? "p sp "u8 : "p edge "u8).Write(graph.Nodes.Count).Write(' ').Write(edges.LongCount()).Write('\n');
        foreach (var (from, to, weight) in edges)
        {
            output.Write(hasArcs ? "a "u8 : "e "u8).Write(from + 1).Write(' ').Write(to + 1);
            if (hasArcs)
                output.Write(' ').Write(weight);
            output.Write('\n');
        }

        graph.NoteNumbering(1);
        if (hasArcs)
            graph.NoteBothWays();
    }

    private static void Take(string[] words, GraphDocument document)
    {
        if (words[0] is "n" or "v" or "x" or "d")
        {
            document.Note("the lines that describe nodes, such as a flow's source and sink, were ignored");
            return;
        }

        if (words is not (["a" or "e", _, _] or ["a" or "e", _, _, _] or ["a", _, _, _, _, _]))
            throw document.Error($"expected 'a from to weight' or 'e from to', not {Utf8Text.Quote(string.Join(' ', words))}");
        var edge = document.AddEdge(document.Numbered(words[1]), document.Numbered(words[2]), isUndirected: words[0] == "e");
        if (words is [_, _, _, var weight])
            document.SetAttribute(edge, "weight", weight);
        if (words is [_, _, _, _, var capacity, var cost])
        {
            document.SetAttribute(edge, "capacity", capacity);
            document.SetAttribute(edge, "cost", cost);
        }
    }
}
