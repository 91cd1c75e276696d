using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>The saved form of a reachability index. docs/all-pairs.md specifies it.</summary>
internal static class ReachabilityFile
{
    private static readonly ContainerKind Kind = new("RIDX", 1, "a reachability index");

    public static void Write<TNode>(ReachabilityIndex<TNode> index, Stream stream, RunOptions? options)
        where TNode : notnull
    {
        var writer = new ContainerWriter(stream, Kind, options);
        var rows = index.Rows;
        writer.WriteLabels(index.Nodes);
        writer.Write<long>([rows.GroupCount, rows.IsCondensed ? 1 : 0]);
        writer.Write<int>(rows.GroupOf);
        writer.Write<int>(Array.ConvertAll(rows.Offsets, offset => offset - rows.Offsets[0]));
        writer.Write<ulong>(rows.HasRuns);
        writer.Write<ulong>(rows.Words.AsSpan(rows.Offsets[0]..rows.Offsets[^1]));
    }

    public static ReachabilityIndex<string> Read(InputFile file, RunOptions? options)
    {
        var reader = new ContainerReader(file, Kind, options);
        var nodes = reader.ReadLabels();
        if (reader.Read<long>(2) is not [>= 0 and var count, (0 or 1) and var condensed] || count > nodes.Count)
            throw reader.Invalid("its number of groups is impossible");
        var groupOf = reader.Read<int>(nodes.Count);
        var offsets = reader.Read<int>(count + 1);
        if (groupOf.AsSpan().ContainsAnyExceptInRange(0, (int)count - 1) || groupOf.Distinct().Count() != count)
            throw reader.Invalid("a node is in no group, or a group has no node");
        if (offsets[0] != 0 || Enumerable.Range(0, (int)count).Any(group => offsets[group] > offsets[group + 1]))
            throw reader.Invalid("its rows are out of order");
        var rows = new ClosureRows(
            groupOf, condensed == 1, offsets, reader.Read<ulong>(Bits.WordsFor(count)), reader.Read<ulong>(offsets[^1]));
        reader.Finish();
        for (var group = 0; group < count; group++)
        {
            if (!(Bits.Get(rows.HasRuns, group)
                ? AreRunsBelow(rows.Row(group), (int)count)
                : AreBitsBelow(rows.Row(group), (int)count)))
                throw reader.Invalid($"row {group} is not a set of groups");
        }

        return new(nodes, rows);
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
