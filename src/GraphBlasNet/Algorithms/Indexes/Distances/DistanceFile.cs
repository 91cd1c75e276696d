using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>The saved form of a distance table. docs/binary-formats.md specifies it.</summary>
internal static class DistanceFile
{
    private static readonly ContainerKind Kind = new("DIST", 1, "a distance table");

    public static void Write<TNode>(DistanceTable<TNode> table, Stream stream, RunOptions? options)
        where TNode : notnull
    {
        var writer = new ContainerWriter(stream, Kind, options);
        var (cells, weights, isLongest, limit) = table.Distances;
        writer.WriteLabels(table.Nodes);
        writer.Write<double>([isLongest ? 1 : 0, limit]);
        using var matrix = weights.ToMatrix();
        writer.WriteWeights(matrix);
        writer.Write<double>(cells.Cells);
    }

    public static DistanceTable<string> Read(InputFile file, RunOptions? options)
    {
        var reader = new ContainerReader(file, Kind, options);
        var nodes = reader.ReadLabels();
        if (reader.Read<double>(2) is not [(0 or 1) and var longest, not double.NaN and var limit])
            throw reader.Invalid("its kind of distance is unknown");
        using var weights = reader.ReadWeights(nodes.Count);
        var cells = new DenseMatrix<double>(reader.Read<double>((long)nodes.Count * nodes.Count), nodes.Count, nodes.Count);
        reader.Finish();
        return new(nodes, new(cells, weights.WeightedNeighbours(), longest == 1, limit));
    }
}
