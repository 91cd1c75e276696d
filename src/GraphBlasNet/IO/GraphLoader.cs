namespace GraphBlasNet.IO;

/// <summary>Reads a whole graph into memory.</summary>
internal static class GraphLoader
{
    public static Graph<string> Load(InputFile file, GraphReadOptions options)
    {
        if (GbnFile.IsWanted(file, options))
            return GbnFile.Load(file, options);
        using var stream = EdgeStream.Open(file, options);
        using var store = new EdgeStore();
        while (stream.Read(store.Add) is { Count: > 0 })
            Limits.RequireArray<long>(store.Count, $"The graph in {file.Name}");
        options.Step("Building", 0);
        var numbering = stream.Labels.Finish(options.Text?.Labels ?? LabelRule.Auto);
        if (numbering.MergedSpelling is { } spelling)
            file.Notes.Add(WholeNumbers.Note(spelling));
        file.Notes.AddRange(LabelDoubts.Notes(numbering.Nodes, file.Name));
        try
        {
            var edges = store.Build(numbering, options with { Undirected = stream.IsUndirected });
            edges = edges with { InfiniteEntry = stream.InfiniteEntry is { } entry ? (file.Name, entry) : null };
            return new(numbering.Nodes, edges, stream.Notes) { HasMergedRepeats = store.HasMergedRepeats };
        }
        catch (InputException failure) when (failure.FileName is null)
        {
            throw new InputException(failure.Cause, file.Name);
        }
    }
}
