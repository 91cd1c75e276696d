using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>The saved form of a reachability index. docs/binary-formats.md specifies it.</summary>
internal static class ReachabilityFile
{
    private const int RowsVersion = 1;
    private const int EdgesVersion = 2;

    private static readonly ContainerKind Kind = new("RIDX", EdgesVersion, "a reachability index");

    /// <summary>A closure keeps the first version, which every release reads. Labels are not saved, but made again.</summary>
    public static void Write<TNode>(ReachabilityIndex<TNode> index, Stream stream, RunOptions? options)
        where TNode : notnull
    {
        var reach = index.Rows;
        var writer = new ContainerWriter(stream, reach is ClosureRows ? Kind with { Version = RowsVersion } : Kind, options);
        writer.WriteLabels(index.Nodes);
        writer.Write<long>([reach.GroupCount, reach.IsCondensed ? 1 : 0]);
        writer.Write<int>(reach.GroupOf);
        if (reach is ClosureRows rows)
        {
            writer.Write<int>(Array.ConvertAll(rows.Offsets, offset => offset - rows.Offsets[0]));
            writer.Write<ulong>(rows.HasRuns);
            writer.Write<ulong>(rows.Words.AsSpan(rows.Offsets[0]..rows.Offsets[^1]));
            return;
        }

        using var edges = ((ReachabilityLabels)reach).Successors.ToMatrix();
        writer.WriteWeights(edges.Ones<double>());
    }

    public static ReachabilityIndex<string> Read(InputFile file, RunOptions? options)
    {
        var reader = new ContainerReader(file, Kind, options);
        var nodes = reader.ReadLabels();
        if (reader.Read<long>(2) is not [>= 0 and var count, (0 or 1) and var condensed] || count > nodes.Count)
            throw reader.Invalid("its number of groups is impossible");
        var groupOf = reader.Read<int>(nodes.Count);
        if (groupOf.AsSpan().ContainsAnyExceptInRange(0, (int)count - 1) || groupOf.Distinct().Count() != count)
            throw reader.Invalid("a node is in no group, or a group has no node");
        return new(nodes, reader.Version == RowsVersion
            ? ReadRows(reader, groupOf, (int)count, isCondensed: condensed == 1)
            : ReadEdges(reader, groupOf, (int)count, options ?? RunOptions.None));
    }

    private static ReachabilityLabels ReadEdges(ContainerReader reader, int[] groupOf, int count, RunOptions options)
    {
        using var edges = reader.ReadWeights(count);
        reader.Finish();
        var successors = edges.Neighbours();
        if (Enumerable.Range(0, count).Any(group => successors.Of(group) is [.., var last] && last > group))
            throw reader.Invalid("its groups are out of order");
        return new(groupOf, successors, options);
    }

    private static ClosureRows ReadRows(ContainerReader reader, int[] groupOf, int count, bool isCondensed)
    {
        var offsets = reader.Read<int>(count + 1L);
        if (offsets[0] != 0 || Enumerable.Range(0, count).Any(group => offsets[group] > offsets[group + 1]))
            throw reader.Invalid("its rows are out of order");
        var rows = new ClosureRows(
            groupOf, isCondensed, offsets, reader.Read<ulong>(Bits.WordsFor(count)), reader.Read<ulong>(offsets[^1]));
        reader.Finish();
        for (var group = 0; group < count; group++)
        {
            var row = rows.Row(group);
            if (!(Bits.Get(rows.HasRuns, group) ? AreRunsBelow(row, count) : AreBitsBelow(row, count)))
                throw reader.Invalid($"row {group} is not a set of groups");
        }

        return rows;
    }

    private static bool AreRunsBelow(ReadOnlySpan<ulong> runs, int count)
    {
        var end = -1;
        foreach (var run in runs)
        {
            if (Runs.Start(run) <= end || (end = Runs.End(run)) <= Runs.Start(run))
                return false;
        }

        return end <= count;
    }

    private static bool AreBitsBelow(ReadOnlySpan<ulong> bits, int count) =>
        bits.LastIndexOfAnyExcept(0UL) is var last && (last < 0 || 64L * last + (long)ulong.Log2(bits[last]) < count);
}
