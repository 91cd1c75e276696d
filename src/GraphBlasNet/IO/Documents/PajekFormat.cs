using System.Net;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>Pajek's networks: numbered vertices with names, then arcs and edges as lines, as lists or as a matrix.</summary>
internal sealed class PajekFormat() : DocumentFormat(GraphFormat.Pajek, "Pajek", ".net", ".paj", ".pajek")
{
    /// <summary>A file that has Pajek's extension may start with a description.</summary>
    public override bool Recognizes(Opening opening) => IsStart(opening.FirstWords("%"))
        || (Extensions.Contains(opening.Extension) && opening.Lines.Select(Opening.Words).Any(IsStart));

    public override void Read(TextInput input, GraphDocument document)
    {
        document.NamesAreUsual = true;
        var reader = new Reader(document);
        while (input.ReadLine() is { } line)
            reader.Take(line.Trim());
        reader.EndSection();
        if (document.NumberedCount is null)
            throw document.Error("there is no '*Vertices' line, so this is not Pajek");
        document.Attributes.Imply("weight", 1);
    }

    public override void Write(SavedGraph graph, TextOutput output)
    {
        output.Write("*Vertices "u8).Write(graph.Nodes.Count).Write('\n');
        foreach (var (node, label) in graph.Nodes.Index())
            output.Write(node + 1).Write(" \""u8).Write(Escape(label)).Write("\"\n"u8);
        output.Write(graph.IsDirected ? "*Arcs\n"u8 : "*Edges\n"u8);
        foreach (var (from, to, weight) in graph.Links())
        {
            output.Write(from + 1).Write(' ').Write(to + 1);
            if (graph.IsWeighted)
                output.Write(' ').Write(weight);
            output.Write('\n');
        }
    }

    private static bool IsStart(string[] words) =>
        words is [var first, ..] && first.ToLowerInvariant() is "*vertices" or "*network";

    private static string Escape(string label)
    {
        LabelEncoding.RequireWritable(label);
        return new StringBuilder(label).Replace("&#", "&#38;#").Replace("\"", "&#34;").Replace("\n", "&#10;")
            .Replace("\r", "&#13;").ToString();
    }

    private static string Unescape(string label)
    {
        var pieces = label.Split("&#");
        for (var i = 1; i < pieces.Length; i++)
        {
            var end = pieces[i].IndexOf(';', StringComparison.Ordinal) + 1;
            pieces[i] = WebUtility.HtmlDecode("&#" + pieces[i][..end]) + pieces[i][end..];
        }

        return string.Concat(pieces);
    }

    private sealed class Reader(GraphDocument document)
    {
        private string _section = "";
        private bool _isPastNetwork;

        // In a network of two modes, a matrix has a row for each vertex of the first, and a column for each of the second.
        private int _firstMode;
        private long _cells;

        private long Columns => document.NumberedCount!.Value - _firstMode;

        private long CellCount => Columns * (_firstMode > 0 ? _firstMode : Columns);

        public void Take(string line)
        {
            if (line is "" or ['%', ..] || Opening.Words(line) is not [_, ..] words)
                return;
            if (line[0] == '*')
                StartSection(words);
            else if (_isPastNetwork || _section == "")
                return;
            else if (_section == "*vertices")
                document.Declare(document.Numbered(words[0]), Name(line[words[0].Length..].TrimStart()));
            else if (_section is "*arcs" or "*edges")
                AddLine(words);
            else if (_section is "*arcslist" or "*edgeslist")
                Array.ForEach(words[1..], target => Add(words[0], target.TrimStart('-')));
            else if (_section == "*matrix")
                Array.ForEach(words, AddCell);
            else
                throw document.Error($"expected a Pajek section such as '*Vertices', not {Utf8Text.Quote(line)}");
        }

        public void EndSection()
        {
            if (_section == "*matrix" && _cells < CellCount)
                throw document.Error($"the matrix is cut short: it has {_cells} of its {CellCount} cells");
            _cells = 0;
        }

        private void StartSection(string[] words)
        {
            EndSection();
            _section = words[0].ToLowerInvariant();
            var hasVertices = document.NumberedCount is not null;
            if (_section == "*network" && hasVertices)
                throw document.Error("the file holds more than one network; save each in a file of its own");
            if (_section is "*partition" or "*vector" or "*cluster" or "*permutation" or "*hierarchy" && hasVertices)
                _isPastNetwork = true;
            if (_isPastNetwork)
                _section = "";
            else if (_section == "*vertices" && !hasVertices)
                NumberVertices(words);
            else if (_section is "*arcs" or "*edges" or "*arcslist" or "*edgeslist" or "*matrix" && hasVertices)
                document.IsDeclaredUndirected = _section is "*edges" or "*edgeslist";
            else if (_section != "*network")
                throw document.Error($"the Pajek section {Utf8Text.Quote(words[0])} is unknown, or is out of place");
        }

        private void NumberVertices(string[] words)
        {
            document.NumberNodes(words.ElementAtOrDefault(1) ?? "");
            _firstMode = words.Length > 2 && words[2] != "0" ? document.Numbered(words[2]) + 1 : 0;
        }

        private string? Name(string rest)
        {
            if (rest is not ['"', .. var quoted])
                return Opening.Words(rest).FirstOrDefault();
            var end = quoted.IndexOf('"', StringComparison.Ordinal);
            return end >= 0
                ? Unescape(quoted[..end])
                : throw document.Error($"the quote of {Utf8Text.Quote(rest)} is not closed");
        }

        private void AddLine(string[] words)
        {
            // A relation's number may come first. A word and not a number after the ends starts their style.
            words = words[0].EndsWith(':') ? words[1..] : words;
            if (words.Length < 2)
                throw document.Error("a line of arcs or edges needs two vertices");
            var edge = Add(words[0], words[1]);
            if (words.Length > 2 && (words.Length == 3 || !char.IsLetter(words[2][0]) || words[2] is "nan" or "inf"))
                document.SetAttribute(edge, "weight", words[2]);
        }

        private int Add(string from, string to) =>
            document.AddEdge(document.Numbered(from), document.Numbered(to), document.IsDeclaredUndirected);

        private void AddCell(string cell)
        {
            if (_cells == CellCount)
                throw document.Error($"the matrix has more than its {CellCount} cells");
            var (row, column) = Math.DivRem(_cells++, Columns);
            if (!NumberStyle.Plain.TryParse(cell, out var value) || value != 0)
                document.SetAttribute(document.AddEdge((int)row, _firstMode + (int)column, _firstMode > 0), "weight", cell);
        }
    }
}
