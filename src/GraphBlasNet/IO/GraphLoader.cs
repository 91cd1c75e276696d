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
        var numbering = stream.Labels.Finish();
        try
        {
            var edges = store.Build(numbering, options with { Undirected = stream.IsUndirected });
            return new(numbering.Nodes,
                edges with { InfiniteEntry = stream.InfiniteEntry is { } entry ? (file.Name, entry) : null }, stream.Notes);
        }
        catch (InputException failure) when (failure.FileName is null)
        {
            throw new InputException(failure.Cause, file.Name);
        }
    }
}
