using System.Collections.ObjectModel;
using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>
/// The labels in a file, one a line, in the file's order. Of a table, it takes the first column or the one headed <c>id</c> or
/// <c>node</c>.
/// </summary>
public sealed class NodeList : ReadOnlyCollection<string>
{
    private NodeList(List<string> labels, IReadOnlyList<string> notes)
        : base(labels) => Notes = notes;

    /// <summary>What reading the file guessed or ignored.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a file, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static NodeList Load(string path, TextReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Text);
        return Read(input, options ?? RunOptions.None);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static NodeList Load(Stream stream, TextReadOptions? options = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, options?.Text);
        return Read(input, options ?? RunOptions.None);
    }

    private static NodeList Read(TextInput input, RunOptions options)
    {
        var reader = DelimitedReader.Detect(input, new(Dialect.None));
        var first = reader.Sample() is [var row, ..] ? row.Fields : [];
        var named = input.Format.HasHeader == false
            ? -1
            : ColumnNames.Find(first, "id", "node", "nodeid", "nodes", "vertex", "label", "name");
        var hasHeader = input.Format.HasHeader ?? named >= 0;

        // With no header to show a table, a comma is part of a label.
        if (!hasHeader && input.Format.Delimiter is null && reader.Dialect.Delimiter != '\t')
            reader = new(input, new(Dialect.None));
        if (hasHeader && reader.Read() && input.Format.HasHeader is null)
            input.Notes.Add($"line {reader.Line} of {input.Name}, {reader.Quote()}, was taken for a header");
        var labels = new List<string>();
        while (reader.Read())
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            labels.Add(reader.Label(Math.Max(named, 0)));
        }

        return new(labels, input.Notes);
    }
}
