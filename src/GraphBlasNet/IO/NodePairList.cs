using System.Collections.ObjectModel;
using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>
/// The pairs of labels in a file, in the file's order. It is written like an edge list; further columns are ignored.
/// </summary>
public sealed class NodePairList : ReadOnlyCollection<(string From, string To)>
{
    private readonly string _fileName;
    private readonly List<long> _lines;

    private NodePairList(List<(string From, string To)> pairs, List<long> lines, string fileName, IReadOnlyList<string> notes)
        : base(pairs)
    {
        _lines = lines;
        _fileName = fileName;
        Notes = notes;
    }

    /// <summary>What reading the file guessed or ignored.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a file, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static NodePairList Load(string path, TextReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Text);
        return Read(input, options ?? RunOptions.None);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static NodePairList Load(Stream stream, TextReadOptions? options = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, options?.Text);
        return Read(input, options ?? RunOptions.None);
    }

    /// <summary>Checks that every label names a node, before any work is done with them.</summary>
    /// <exception cref="InputException">One does not. The error gives its line.</exception>
    public void RequireNodes(NodeIndex<string> nodes)
    {
        foreach (var ((from, to), line) in this.Zip(_lines))
        {
            var unknown = !Require.NotNull(nodes).Contains(from) ? from : !nodes.Contains(to) ? to : null;
            if (unknown is null)
                continue;
            throw new InputException($"there is no node {Utf8Text.Quote(unknown)}", _fileName, line)
            {
                UnknownNode = nodes.NotFound(unknown),
            };
        }
    }

    private static NodePairList Read(TextInput text, RunOptions options)
    {
        var input = text.WithJsonAsRows();
        var lines = new List<long>();
        var dialect = DialectDetector.Detect(input, Dialect.Edges);
        var layout = LayoutDetector.Detect(input, dialect, new() { Unweighted = true });
        var reader = new DelimitedReader(input, dialect);
        var pairs = new List<(string, string)>();
        while (reader.Read())
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            if (reader.Count > layout.MostWidth)
                throw reader.Error(
                    $"{reader.Quote()} has more fields than the rows before it; "
                    + $"put quotes around a label that holds the delimiter");
            pairs.Add((reader.Label(layout.Source), reader.Label(layout.Target)));
            lines.Add(reader.Line);
        }

        // The advice after a note names options that apply only to the graph's own file.
        return new(pairs, lines, input.Name, input.Notes.ConvertAll(note => $"in {input.Name}, {note.Split("; --")[0]}"));
    }
}
