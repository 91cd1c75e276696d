namespace GraphBlasNet.IO;

/// <summary>
/// The Large Graph Layout format: a line <c># node</c>, then a line for each neighbour with any weight. It is undirected.
/// </summary>
internal sealed class LglFormat() : DocumentFormat(GraphFormat.Lgl, "LGL", ".lgl")
{
    /// <summary>Without its extension it is an edge list with comments, unless the comments name what the rows do.</summary>
    public override bool Recognizes(Opening opening)
    {
        if (opening.FirstWords("") is not ["#", _])
            return false;
        if (opening.Extension == ".lgl")
            return true;
        var heads = new HashSet<string>();
        var neighbours = new HashSet<string>();
        var head = "";
        foreach (var words in opening.Lines.Select(Opening.Words).Where(words => words.Length > 0))
        {
            if (words is ["#", var node])
                heads.Add(head = node);
            else if (words.Length > 2 || words[0] == head || words[0][0] == '#'
                || (words.Length == 2 && !Numbers.IsNumber(words[1])))
                return false;
            else
                neighbours.Add(words[0]);
        }

        return heads.Overlaps(neighbours);
    }

    public override void Read(TextInput input, GraphDocument document)
    {
        document.IsDeclaredUndirected = true;
        document.Note("the file was read as LGL, whose edges are undirected; --input edges reads it as an edge list");
        int? head = null;
        foreach (var words in WordsOfLines(input).Where(words => words.Length > 0))
        {
            if (words is ["#", var name])
            {
                head = document.Node(name);
                continue;
            }

            if (head is not { } source || words.Length > 2)
                throw document.Error($"expected '# node' or 'neighbour [weight]', not {Utf8Text.Quote(string.Join(' ', words))}");
            var edge = document.AddEdge(source, document.Node(words[0]), isUndirected: true);
            if (words is [_, var weight])
                document.SetAttribute(edge, "weight", weight);
        }
    }
}
