using System.Collections.ObjectModel;
using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>The pairs of labels in a file, in the file's order. It is written like an edge list; further columns are ignored.</summary>
public sealed class NodePairList : ReadOnlyCollection<(string From, string To)>
{
    private NodePairList(List<(string From, string To)> pairs, IReadOnlyList<string> notes)
        : base(pairs) => Notes = notes;

    /// <summary>What reading the file guessed or ignored.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a file, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static NodePairList Load(string path, TextFormat? format = null)
    {
        using var input = TextInput.Open(path, format);
        return Read(input);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static NodePairList Load(Stream stream, TextFormat? format = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, format);
        return Read(input);
    }

    private static NodePairList Read(TextInput input)
    {
        var reader = DelimitedReader.Detect(input, Dialect.Edges);
        var ends = input.Format.HasHeader != false && reader.Sample() is [var first, ..] ? ColumnNames.FindEnds(first.Fields) : null;
        if (input.Format.HasHeader ?? ends is not null)
            reader.Read();
        var ((from, to), pairs) = (ends ?? (0, 1), new List<(string, string)>());
        while (reader.Read())
            pairs.Add((reader.Label(from), reader.Label(to)));
        return new(pairs, input.Notes);
    }
}
