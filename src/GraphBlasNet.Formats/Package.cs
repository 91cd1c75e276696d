namespace GraphBlasNet.Formats;

/// <summary>
/// The package's entrance, which the library finds by its name. Each case loads only the library that it needs.
/// </summary>
internal sealed class Package : FormatsPackage
{
    public override void Open(InputFile file, Packaged kind) => Damage.Guard(file, kind, () =>
    {
        Action<InputFile> open = kind switch
        {
            Packaged.Zip => Archives.OpenZip,
            Packaged.Tar => Archives.OpenTar,
            Packaged.Zstandard => Compressions.OpenZstandard,
            Packaged.Bzip2 => Compressions.OpenBzip2,
            Packaged.Xz => Compressions.OpenXz,
            Packaged.Parquet => ParquetTable.Open,
            Packaged.Arrow => ArrowTable.Open,
            Packaged.Workbook => Worksheet.Open,
            _ => NpyRows.Open,
        };
        open(file);
        return true;
    });

    public override void Write(SavedGraph graph, GraphFormat format, Stream stream)
    {
        if (format == GraphFormat.Npz)
            NumPyOutput.WriteSparse(graph, stream);
        else if (format == GraphFormat.Npy)
            NumPyOutput.WriteDense(graph, stream);
        else
            WriteEdges(graph, format, stream);
        graph.NoteBothWays();
    }

    private static void WriteEdges(SavedGraph graph, GraphFormat format, Stream stream)
    {
        var integers = format == GraphFormat.Xlsx ? null : graph.Nodes as IntegerLabels;
        foreach (var label in graph.Nodes is IntegerLabels ? [] : graph.Nodes.AsEnumerable())
            LabelEncoding.RequireWritable(label);
        using var table = new TableWriter(
            stream, format, graph.IsWeighted ? ["source", "target", "weight"] : ["source", "target"]);
        foreach (var (count, (from, to, weight)) in graph.Arcs().Index())
        {
            if (count % (1 << 16) == 0)
                graph.Options.Step("Writing", count);
            WriteLabel(from);
            WriteLabel(to);
            if (graph.IsWeighted)
                table.Write(weight);
        }

        table.Finish();
        graph.NoteIsolated();

        void WriteLabel(int node)
        {
            if (integers is null)
                table.Write(graph.Nodes[node]);
            else
                table.Write(integers.NumberAt(node));
        }
    }
}
