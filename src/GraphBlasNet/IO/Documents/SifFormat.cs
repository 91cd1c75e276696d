namespace GraphBlasNet.IO;

/// <summary>
/// Cytoscape's Simple Interaction Format: <c>source relation target...</c>. Names may hold blanks if tabs divide the fields.
/// </summary>
internal sealed class SifFormat() : DocumentFormat(GraphFormat.Sif, "SIF", ".sif")
{
    public override bool Recognizes(Opening opening) => opening.Extension == ".sif"
        || (opening.FirstWords("") is [_, "pp" or "pd", _, ..]
            && opening.Lines.Select(Opening.Words).All(words => words is [] or [_] or [_, "pp" or "pd", _, ..]));

    public override void Read(TextInput input, GraphDocument document)
    {
        var hasTabs = input.Peek().Contains((byte)'\t');
        while (input.ReadLine() is { } line)
        {
            var fields = hasTabs
                ? line.Split('\t', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                : Opening.Words(line);
            if (fields.Length == 2)
                throw document.Error($"expected 'source relation target...' in SIF, not {Utf8Text.Quote(line)}");
            if (fields.Length == 0)
                continue;
            var source = document.Node(fields[0]);
            foreach (var target in fields.Skip(2))
                document.AddEdge(source, document.Node(target), isUndirected: false);
        }
    }
}
