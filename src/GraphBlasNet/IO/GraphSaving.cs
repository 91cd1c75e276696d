using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>Writes graphs to files. Labels are written as their text.</summary>
public static class GraphSaving
{
    /// <summary>
    /// Writes the <see cref="GraphFormat"/> that the extension names, whole or not at all, and gzipped if <c>.gz</c> follows.
    /// </summary>
    /// <returns>Notes on what the form could not keep, such as isolated nodes.</returns>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static IReadOnlyList<string> Save<TNode>(this Graph<TNode> graph, string path, GraphWriteOptions? options = null)
        where TNode : notnull
    {
        options = options is { Format: not GraphFormat.Auto }
            ? options
            : (options ?? new()) with { Format = FormatOf(Require.NotNull(path)) };
        IReadOnlyList<string> notes = [];
        OutputFile.Write(path, stream => notes = graph.Save(stream, options));
        return notes;
    }

    /// <summary>Writes to a stream, which is left open.</summary>
    /// <returns>Notes on what the form could not keep, such as isolated nodes.</returns>
    public static IReadOnlyList<string> Save<TNode>(this Graph<TNode> graph, Stream stream, GraphWriteOptions? options = null)
        where TNode : notnull
    {
        var nodes = LabelSections.AsText(Require.NotNull(graph).Nodes);
        var edges = graph.Edges.WithUsableWeights();
        options ??= new();
        if ((edges.Repeats ?? edges.Weights) is { } weights && !GbnHeader.AreFinite(weights.Values))
            throw new InputException("The sum of an edge's repeated weights overflows, so the graph cannot be saved.");
        if (options.Format is not (GraphFormat.Auto or GraphFormat.Binary))
            return Write(new(nodes, edges, options), options.Format, Require.NotNull(stream));
        if (!GbnHeader.IsInLabelOrder(nodes))
            (nodes, edges) = InOrderOfText(nodes, edges);
        GbnFile.Save(nodes, edges, stream, options);
        return [];
    }

    private static GraphFormat FormatOf(string path) => OutputFile.ExtensionOf(path) switch
    {
        ".gbn" => GraphFormat.Binary,
        ".mtx" => GraphFormat.MatrixMarket,
        ".csv" => GraphFormat.Csv,
        ".tsv" or ".txt" or ".edges" or ".edgelist" => GraphFormat.Edges,
        ".adj" or ".adjlist" => GraphFormat.Adjacency,
        ".parquet" => GraphFormat.Parquet,
        ".arrow" or ".feather" => GraphFormat.Arrow,
        ".xlsx" => GraphFormat.Xlsx,
        ".npz" => GraphFormat.Npz,
        ".npy" => GraphFormat.Npy,
        var other => DocumentFormat.All.FirstOrDefault(format => format.Extensions.Contains(other))?.Id
            ?? throw new ArgumentException(
            $"The name '{path}' does not show a form. End it with .gbn, .csv, .mtx, .graphml, .parquet or the like, "
            + "or choose one with --as."),
    };

    private static List<string> Write(SavedGraph graph, GraphFormat format, Stream stream)
    {
        if (DocumentFormat.Of(format) is { } document)
        {
            var output = new TextOutput(stream, graph.Options);
            document.Write(graph, output);
            output.Flush();
        }
        else if (format is GraphFormat.Parquet or GraphFormat.Arrow or GraphFormat.Xlsx or GraphFormat.Npz or GraphFormat.Npy)
        {
            var package = FormatsPackage.Installed ?? throw new ArgumentException($"To write {format}, {FormatsPackage.Advice}.");
            package.Write(graph, format, stream);
        }
        else
        {
            new GraphTextWriter(graph, format).Write(stream);
        }

        return graph.Notes;
    }

    /// <summary>Renumbers nodes whose own order is not that of their text, as with dates or fractions.</summary>
    private static (NodeIndex<string> Nodes, EdgeSet Edges) InOrderOfText(NodeIndex<string> nodes, EdgeSet edges)
    {
        var sorted = LabelList<string>.Sort([.. nodes], out var positions);
        return (sorted,
            GbnFile.Renumber(
                sorted, positions, edges.Listed, edges.Weights is not null, new() { Undirected = !edges.IsDirected }));
    }
}
