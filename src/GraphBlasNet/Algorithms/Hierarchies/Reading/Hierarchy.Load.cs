using GraphBlasNet.IO;

namespace GraphBlasNet;

// Hierarchies and amounts from files.
public sealed partial class Hierarchy
{
    /// <summary>
    /// Reads an indented outline, a JSON object from child to parent, or CSV with the header <c>child,parent</c>.
    /// </summary>
    /// <exception cref="InputException">The file is missing or malformed, or holds a cycle, which is named.</exception>
    public static Hierarchy Load(string path, TextReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Text);
        return Read(input, options ?? RunOptions.None);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <inheritdoc cref="Load(string, TextReadOptions?)" path="/exception"/>
    public static Hierarchy Load(Stream stream, TextReadOptions? options = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, options?.Text);
        return Read(input, options ?? RunOptions.None);
    }

    /// <summary>The <see cref="Totals"/> of a file of <c>node amount</c> rows, which is streamed.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or names an unknown node.</exception>
    public LoadedTotals LoadTotals(string path, AmountReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Text);
        return new(Totals(new AmountReader(input, Nodes, options ?? new()).Read(), options), input.Notes);
    }

    /// <summary>The <see cref="Totals"/> of a stream, which is left open. The name is for messages.</summary>
    /// <inheritdoc cref="LoadTotals(string, AmountReadOptions?)" path="/exception"/>
    public LoadedTotals LoadTotals(Stream stream, AmountReadOptions? options = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, options?.Text);
        return new(Totals(new AmountReader(input, Nodes, options ?? new()).Read(), options), input.Notes);
    }

    private static Hierarchy Read(TextInput input, RunOptions options)
    {
        var links = JsonReader.IsJson(input)
            ? JsonHierarchyReader.Read(input, options)
            : TextHierarchyReader.Read(input, options);
        if (links.Count == 0)
            throw new InputException("there are no nodes in it", input.Name);
        var hierarchy = new Hierarchy(links, input.Name, input.Notes, options);
        var spellings = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (hierarchy.Nodes.FirstOrDefault(node => !spellings.Add(node)) is { } twin
            && spellings.TryGetValue(twin, out var first))
            input.Notes.Add(
                $"{Utf8Text.Quote(first)} and {Utf8Text.Quote(twin)} in {input.Name} differ only in case, "
                + $"and are different nodes");
        return hierarchy;
    }
}

/// <summary>How to read amounts.</summary>
public sealed record AmountReadOptions : TextReadOptions
{
    /// <summary>The columns to read, each by name or by number from 1. By default they are detected.</summary>
    public (string Node, string Amount)? Columns { get; init; }

    /// <summary>Leaves out the rows of unknown nodes, with a note, instead of refusing them.</summary>
    public bool SkipUnknown { get; init; }
}

/// <summary>The totals of a file of amounts.</summary>
public sealed class LoadedTotals : NodeValues<string, double>
{
    internal LoadedTotals(NodeValues<string, double> totals, IReadOnlyList<string> notes)
        : base(totals.Nodes, totals.StoredValues) => Notes = notes;

    /// <summary>What reading the file guessed or ignored.</summary>
    public IReadOnlyList<string> Notes { get; }
}
