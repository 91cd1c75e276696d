using GraphBlasNet.Engines.Managed;
using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>The saved form of a distance table. docs/all-pairs.md specifies it.</summary>
internal static class DistanceFile
{
    private static readonly ContainerKind Kind = new("DIST", 1, "a distance table");

    public static void Write<TNode>(DistanceTable<TNode> table, Stream stream, RunOptions? options)
        where TNode : notnull
    {
        var (writer, (cells, weights, isLongest, limit)) = (new ContainerWriter(stream, Kind, options), table.Distances);
        writer.WriteLabels(table.Nodes);
        writer.Write<double>([isLongest ? 1 : 0, limit]);
        writer.Write<int>(weights.Offsets);
        writer.Write<int>(weights.Columns);
        writer.Write<double>(weights.Values);
        writer.Write<double>(cells.Cells);
    }

    public static DistanceTable<string> Read(InputFile file, RunOptions? options)
    {
        var reader = new ContainerReader(file, Kind, options);
        var nodes = reader.ReadLabels();
        if (reader.Read<double>(2) is not [(0 or 1) and var longest, not double.NaN and var limit])
            throw reader.Invalid("its kind of distance is unknown");
        var weights = ReadWeights(reader, nodes.Count);
        var cells = new DenseMatrix<double>(reader.Read<double>((long)nodes.Count * nodes.Count), nodes.Count, nodes.Count);
        reader.Finish();
        return new(nodes, new(cells, weights, longest == 1, limit));
    }

    private static Csr<double> ReadWeights(ContainerReader reader, int n)
    {
        var offsets = reader.Read<int>(n + 1L);
        if (offsets[0] != 0 || Enumerable.Range(0, n).Any(row => offsets[row] > offsets[row + 1]))
            throw reader.Invalid("its rows of edges are out of order");
        var (columns, values) = (reader.Read<int>(offsets[n]), reader.Read<double>());
        if ((values.Length != 1 && values.Length != columns.Length) || !Array.TrueForAll(values, double.IsFinite))
            throw reader.Invalid("its weights do not fit its edges");
        for (var row = 0; row < n; row++)
        {
            for (int entry = offsets[row], previous = -1; entry < offsets[row + 1]; previous = columns[entry++])
            {
                if (columns[entry] <= previous || columns[entry] >= n)
                    throw reader.Invalid($"the edges of node {row} are not distinct nodes in order");
            }
        }

        return new(n, offsets, columns, values);
    }
}
