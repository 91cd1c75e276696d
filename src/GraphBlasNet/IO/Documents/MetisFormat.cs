using System.Globalization;

namespace GraphBlasNet.IO;

/// <summary>
/// METIS: a line <c>nodes edges [code [weights]]</c>, then a line of neighbours for each node in turn, so that every edge is
/// listed at both its ends. Nothing marks the format but that these agree.
/// </summary>
internal sealed class MetisFormat() : DocumentFormat(GraphFormat.Metis, "METIS", ".graph", ".metis")
{
    public override bool Recognizes(Opening opening)
    {
        if (opening.Extension == ".metis")
            return true;
        if (Head.Of(opening.FirstWords("%")) is null)
            return false;

        // Lines of two or three numbers are also an edge list, which only the name can tell from this.
        var widths = LinesOf(opening).Skip(1).Select(words => words.Length).Where(width => width > 0).ToHashSet();
        var isRagged = widths.Contains(1) || (widths.Count > 1 && widths.Max() > 3);
        return Extensions.Contains(opening.Extension)
            ? isRagged || Fits(opening, mayBeCutShort: true)
            : isRagged && Fits(opening);
    }

    /// <summary>Whether the opening lines agree with the first and with one another.</summary>
    public static bool Fits(Opening opening, bool mayBeCutShort = false)
    {
        var lines = LinesOf(opening).ToList();
        if (lines.Count < 2 || Head.Of(lines[0]) is not { } head)
            return false;
        var neighbours = lines[1..].ConvertAll(words => head.Neighbours(words).Select(Whole).ToHashSet());
        var ends = neighbours.SelectMany((list, node) => list.Select(other => (Node: node + 1L, Other: other))).ToList();
        if (ends.Exists(end => end.Other < 1 || Math.Max(end.Node, end.Other) > head.Nodes))
            return false;
        var checkable = ends.FindAll(end => end.Other <= neighbours.Count && end.Other != end.Node);
        var isWhole = head.Edges > 0 && ends.Count == 2 * head.Edges;
        return checkable.TrueForAll(end => neighbours[(int)end.Other - 1].Contains(end.Node))
            && (!opening.IsWhole || isWhole || (mayBeCutShort && checkable.Count > 0));
    }

    public override void Read(TextInput input, GraphDocument document)
    {
        using var lines = DataLines(WordsOfLines(input)).GetEnumerator();
        if (!lines.MoveNext() || Head.Of(lines.Current) is not { } head)
            throw document.Error("a METIS file starts with a line such as '100 250', its numbers of nodes and edges");
        document.NumberNodes(lines.Current[0]);
        document.IsDeclaredUndirected = true;
        if (head.Skipped > 0)
            document.Note("the sizes and weights of the nodes were ignored");
        for (var node = 0L; lines.MoveNext(); node++)
        {
            if (node < head.Nodes)
                AddNeighbours((int)node, lines.Current, head, document);
            else if (lines.Current.Length > 0)
                throw document.Error($"the METIS file has lines for more than the {head.Nodes} nodes that it declares");
        }

        Check(head, document);
    }

    public override void Write(SavedGraph graph, TextOutput output)
    {
        var rows = graph.Cells();
        if (graph.IsDirected || graph.Arcs().Any(arc => arc.From == arc.To))
            throw new ArgumentException("METIS holds only undirected graphs with no self-loops. --undirected mirrors the edges.");
        if (rows.Count > 0 && !Array.TrueForAll(rows.Values, weight => double.IsInteger(weight) && weight > 0))
            graph.Notes.Add("not every weight is a positive integer, as the METIS programs themselves require");
        output.Write(graph.Nodes.Count).Write(' ').Write(rows.Count / 2).Write(graph.IsWeighted ? " 1\n"u8 : "\n"u8);
        for (var node = 0; node < graph.Nodes.Count; node++)
        {
            for (var entry = rows.Offsets[node]; entry < rows.Offsets[node + 1]; entry++)
            {
                output.Write(entry > rows.Offsets[node] ? " "u8 : []).Write(rows.Columns[entry] + 1);
                if (graph.IsWeighted)
                    output.Write(' ').Write(rows.ValueAt(entry));
            }

            output.Write('\n');
        }

        graph.NoteNumbering(1);
    }

    private static long Whole(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static IEnumerable<string[]> LinesOf(Opening opening) => DataLines(opening.Lines.Select(Opening.Words));

    /// <summary>After the first, an empty line is a node with no neighbours.</summary>
    private static IEnumerable<string[]> DataLines(IEnumerable<string[]> lines) =>
        lines.Where(words => words is not [['%', ..], ..]).SkipWhile(words => words.Length == 0);

    private static void AddNeighbours(int node, string[] words, Head head, GraphDocument document)
    {
        if (words.Length < head.Skipped || (words.Length - head.Skipped) % head.Stride != 0)
            throw document.Error($"{Utf8Text.Quote(string.Join(' ', words))} lacks a weight that the first line declares");
        for (var at = (int)head.Skipped; at < words.Length; at += head.Stride)
        {
            var edge = document.AddEdge(node, document.Numbered(words[at]), isUndirected: true);
            if (head.Stride == 2)
                document.SetAttribute(edge, "weight", words[at + 1]);
        }
    }

    /// <summary>An edge and its reverse cancel in the balance. Writers count a self-loop as one end or as two.</summary>
    private static void Check(Head head, GraphDocument document)
    {
        var balance = 0UL;
        var loops = 0L;
        foreach (var (from, to, _) in document.Edges)
        {
            balance += LabelBatch.Mix((ulong)from << 32 | (uint)to, 1) - LabelBatch.Mix((ulong)to << 32 | (uint)from, 1);
            loops += from == to ? 1 : 0;
        }

        long ends = document.Edges.Count;
        if (ends / 2 != head.Edges && (ends + loops) / 2 != head.Edges)
        {
            throw document.Error($"the METIS file declares {head.Edges} edges, but lists {ends} ends of edges; "
                + "it may be cut short, or be adjacency lines, which --input adjacency reads");
        }

        if (balance != 0)
            throw document.Error("an edge of the METIS file is listed at only one of its ends");
    }

    /// <param name="Nodes">As declared.</param>
    /// <param name="Edges">As declared.</param>
    /// <param name="Skipped">The numbers on each line that describe the node itself.</param>
    /// <param name="Stride">2 if each neighbour has a weight.</param>
    private sealed record Head(long Nodes, long Edges, long Skipped, int Stride)
    {
        public static Head? Of(string[] words)
        {
            var numbers = Array.ConvertAll(words, Whole);
            var code = numbers.ElementAtOrDefault(2);
            if (numbers.Length is < 2 or > 4 || numbers.Contains(-1)
                || code is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111))
                return null;
            var nodeWeights = code / 10 % 10 * Math.Clamp(numbers.ElementAtOrDefault(3), 1, int.MaxValue - 1);
            return new(numbers[0], numbers[1], code / 100 + nodeWeights, 1 + (int)(code % 10));
        }

        public IEnumerable<string> Neighbours(string[] words) => words.Skip((int)Skipped).Where((_, at) => at % Stride == 0);
    }
}
