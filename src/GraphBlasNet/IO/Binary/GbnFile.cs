using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>
/// Reads and writes a whole <c>.gbn</c> file: a <see cref="GbnHeader"/>, every node's out-links in turn, and then their weights.
/// </summary>
internal static class GbnFile
{
    /// <summary>Whether a file is to be read as <c>.gbn</c> and not as text. Nothing is consumed.</summary>
    public static bool IsWanted(InputFile file, GraphReadOptions options) => options.Format == GraphFormat.Binary
        || (options.Format == GraphFormat.Auto && (ContainerReader.Holds(file) || OutputFile.ExtensionOf(file.Name) == ".gbn"));

    public static Graph<string> Load(InputFile file, GraphReadOptions options)
    {
        if (options.Columns is not null)
            throw new ArgumentException("--columns applies only to edge lists.");
        var reader = new ContainerReader(file, GbnHeader.Kind, options);
        var header = GbnHeader.Read(reader);
        var nodes = header.Nodes;
        var columns = reader.Read<int>(header.LinkCount);
        var weights = header.IsWeighted ? reader.Read<double>(header.LinkCount) : [1];
        reader.Finish();
        options.Step("Building", 0);
        var rows = new Csr<double>(nodes.Count, Offsets(header.Degrees), columns, weights);
        Validate(rows, header, reader);

        var isWeighted = header.IsWeighted && !options.Unweighted;
        rows = isWeighted ? rows : new(rows.Pattern, [1]);
        if (options.Transpose && !header.IsUndirected)
            rows = CsrScatter.Transpose(rows.Pattern, rows.Values);
        if (options.Nodes is not null || (Mirroring.NeedsOneDirection(options) && !header.IsUndirected))
            return Rebuild(nodes, rows, isWeighted, options with { Undirected = options.Undirected || header.IsUndirected });
        return new(nodes,
            EdgeSet.FromSorted(rows, isWeighted, options, position => nodes[position], !header.HasRepeats, header.IsUndirected));
    }

    public static void Save(NodeIndex<string> nodes, EdgeSet edges, Stream stream, RunOptions options)
    {
        var weights = edges.Repeats ?? edges.Weights;
        var writer = new ContainerWriter(stream, GbnHeader.Kind, options);
        var pattern = weights?.Pattern ?? edges.Pattern;
        var degrees = Buffers.New<int>(nodes.Count);
        for (var node = 0; node < degrees.Length; node++)
            degrees[node] = pattern.RowLength(node);
        new GbnHeader(nodes, degrees, pattern.Count, !edges.IsDirected, weights is not null, edges.Repeats is not null)
            .Write(writer);
        writer.Write<int>(pattern.Columns);
        if (weights is not null)
            writer.Write<double>(weights.IsIso ? weights.ExpandValues() : weights.Values);
    }

    /// <summary>Builds the edges again, with each node at a new position.</summary>
    public static EdgeSet Renumber(
        NodeIndex<string> nodes, int[] positions, Csr<double> rows, bool isWeighted, GraphOptions options)
    {
        var sources = Array.ConvertAll(MatrixBuilder.ExpandOffsets(rows.Offsets, rows.Count), node => positions[node]);
        var targets = Array.ConvertAll(rows.Columns, node => positions[node]);
        return EdgeSet.Build(
            nodes.Count, sources, targets, isWeighted ? rows.ExpandValues() : default, options, position => nodes[position]);
    }

    /// <summary>Sends the edges the way of a text file's, for the options that renumber or reorder them.</summary>
    private static Graph<string> Rebuild(NodeIndex<string> nodes, Csr<double> rows, bool isWeighted, GraphReadOptions options)
    {
        var table = new LabelTable(LabelTable.LeastDirectLimit);
        var positions = table.Add(nodes);
        table.Add(options.Nodes ?? []);
        var numbering = table.Finish();
        numbering.Translate(positions);
        return new(numbering.Nodes, Renumber(numbering.Nodes, positions, rows, isWeighted, options));
    }

    [MethodImpl(Compile.Optimized)]
    private static int[] Offsets(int[] degrees)
    {
        var offsets = Buffers.New<int>(degrees.Length + 1);
        offsets[0] = 0;
        for (var node = 0; node < degrees.Length; node++)
            offsets[node + 1] = offsets[node] + degrees[node];
        return offsets;
    }

    private static void Validate(Csr<double> rows, GbnHeader header, ContainerReader reader)
    {
        if (!GbnHeader.AreFinite(rows.Values))
            throw reader.Invalid("a weight is not finite");
        var parts = Workers.PartsFor(rows.Count);
        var imbalance = 0UL;
        Workers.For(parts, part =>
        {
            var start = rows.Pattern.SplitRow(part, parts);
            var end = rows.Pattern.SplitRow(part + 1, parts);
            if (!AreValid(rows.Pattern, header, start, end))
                throw reader.Invalid("the links of a node are out of order or out of range");
            if (header.IsUndirected)
                Interlocked.Add(ref imbalance, Imbalance(rows, start, end));
        });
        if (imbalance != 0)
            throw reader.Invalid("it is marked undirected, but its links are not");
    }

    [MethodImpl(Compile.Optimized)]
    private static bool AreValid(CsrPattern pattern, GbnHeader header, int start, int end)
    {
        var row = start;
        while (row < end && header.AreValid(pattern.Row(row)))
            row++;
        return row == end;
    }

    /// <summary>
    /// A hash of each link, added if it runs upwards and taken away if downwards: symmetry checked without a transpose.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private static ulong Imbalance(Csr<double> rows, int start, int end)
    {
        var sum = 0UL;
        var seed = LabelBatch.Seed;
        var offsets = rows.Offsets;
        var columns = rows.Columns;
        var isWeighted = !rows.IsIso;
        for (var row = start; row < end; row++)
        {
            for (var entry = offsets[row]; entry < offsets[row + 1]; entry++)
            {
                var column = columns[entry];
                var hash = LabelBatch.Mix((ulong)Math.Min(row, column) << 32 | (uint)Math.Max(row, column), seed);
                hash = isWeighted ? LabelBatch.Mix(hash ^ BitConverter.DoubleToUInt64Bits(rows.Values[entry] + 0.0), seed) : hash;
                sum += hash * (ulong)Math.Sign(column - row);
            }
        }

        return sum;
    }
}
