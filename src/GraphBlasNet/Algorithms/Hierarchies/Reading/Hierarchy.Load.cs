using GraphBlasNet.IO;

namespace GraphBlasNet;

// Hierarchies and amounts from files.
public sealed partial class Hierarchy
{
    /// <summary>
    /// Reads an indented outline, paths such as <c>A > B > C</c>, a JSON object from child to parent, OBO, or a table of
    /// children and parents, whose columns <see cref="HierarchyReadOptions"/> can name.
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
        return new(Totals(new AmountReader(input.WithJsonAsRows(), Nodes, options ?? new()).Read(), options), input.Notes);
    }

    /// <summary>The <see cref="Totals"/> of a stream, which is left open. The name is for messages.</summary>
    /// <inheritdoc cref="LoadTotals(string, AmountReadOptions?)" path="/exception"/>
    public LoadedTotals LoadTotals(Stream stream, AmountReadOptions? options = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, options?.Text);
        return new(Totals(new AmountReader(input.WithJsonAsRows(), Nodes, options ?? new()).Read(), options), input.Notes);
    }

    private static Hierarchy Read(TextInput text, RunOptions options)
    {
        var columns = (options as HierarchyReadOptions)?.Columns;
        var input = JsonHierarchyReader.HasRows(text) ? text.WithJsonAsRows() : text;
        var links = input.File.Rows is null && JsonReader.IsJson(input)
            ? JsonHierarchyReader.Read(input, options)
            : TextHierarchyReader.Read(input, columns, options);
        if (links.Count == 0)
            throw new InputException("there are no nodes in it", input.Name);
        if (input.Format.Labels == LabelRule.Auto)
            MergeSpellings(links, input.Notes);
        FreeOwnParents(links);
        var hierarchy = new Hierarchy(links, input.Name, input.Notes, options);
        input.Notes.AddRange(LabelDoubts.Twins(hierarchy.Nodes, input.Name));
        return hierarchy;
    }

    private static void MergeSpellings(List<(string Child, string? Parent)> links, List<string> notes)
    {
        var spellings = new SpellingCheck();
        foreach (var (child, parent) in links.TakeWhile(_ => spellings.AreAllWhole))
        {
            spellings.Add(child);
            spellings.Add(parent ?? child);
        }

        if (!spellings.CallsForMerging)
            return;
        notes.Add(WholeNumbers.Note(spellings.Example!));
        for (var i = 0; i < links.Count; i++)
            links[i] = (WholeNumbers.Plain(links[i].Child)!, links[i].Parent is { } parent ? WholeNumbers.Plain(parent) : null);
    }

    /// <summary>
    /// A table that allows no empty cell makes a root its own parent. With another parent as well, it is a cycle.
    /// </summary>
    private static void FreeOwnParents(List<(string Child, string? Parent)> links)
    {
        var roots = links.Where(link => link.Child == link.Parent).Select(link => link.Child).ToHashSet();
        if (roots.Count == 0)
            return;
        roots.ExceptWith(links.Where(link => link.Parent is not null && link.Parent != link.Child).Select(link => link.Child));
        for (var i = 0; i < links.Count; i++)
            links[i] = roots.Contains(links[i].Child) ? (links[i].Child, null) : links[i];
    }
}

/// <summary>How to read a hierarchy.</summary>
public sealed record HierarchyReadOptions : TextReadOptions
{
    /// <summary>The columns of a table, each by name or by number from 1. By default they are detected.</summary>
    public (string Child, string Parent)? Columns { get; init; }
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
