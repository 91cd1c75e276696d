namespace GraphBlasNet.IO;

/// <summary>
/// A square matrix of finite weights in a container: the offsets of its rows, its columns, and its values or its one value.
/// </summary>
internal static class WeightSections
{
    public static void WriteWeights(this ContainerWriter writer, MatrixView<double> weights)
    {
        var rows = weights.ToStoredCsr();
        writer.Write<int>(rows.Offsets);
        writer.Write<int>(rows.Columns);
        writer.Write<double>(rows.Values);
    }

    public static SparseMatrix<double> ReadWeights(this ContainerReader reader, int n)
    {
        var offsets = reader.Read<int>(n + 1L);
        if (offsets[0] != 0 || Enumerable.Range(0, n).Any(row => offsets[row] > offsets[row + 1]))
            throw reader.Invalid("its rows of edges are out of order");
        var columns = reader.Read<int>(offsets[n]);
        var values = reader.Read<double>();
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

        return new(new Csr<double>(n, offsets, columns, values));
    }
}
