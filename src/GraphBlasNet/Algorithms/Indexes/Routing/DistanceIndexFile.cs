using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>The saved form of a distance index. docs/binary-formats.md specifies it.</summary>
internal static class DistanceIndexFile
{
    private static readonly ContainerKind Kind = new("DIDX", 1, "a distance index");

    public static void Write<TNode>(DistanceIndex<TNode> index, Stream stream, RunOptions? options)
        where TNode : notnull
    {
        var writer = new ContainerWriter(stream, Kind, options);
        var oracle = index.Oracle;
        HubLabels[] labelSets = oracle is null ? [] : oracle.IsSymmetric ? [oracle.Outward] : [oracle.Outward, oracle.Inward];
        writer.WriteLabels(index.Nodes);
        WriteRows(writer, index.Searched.Edges);
        writer.Write<long>([labelSets.Length, oracle?.CoreSize ?? 0]);
        if (oracle is null)
            return;
        writer.Write<int>(oracle.Ranked.NodeAt);
        WriteRows(writer, oracle.Ranked.Up);
        WriteRows(writer, oracle.Ranked.Down);
        WriteRows(writer, oracle.Ranked.Middles);
        foreach (var labels in labelSets)
        {
            writer.Write<int>(labels.Starts);
            writer.Write<int>(labels.Hubs);
            writer.Write<double>(labels.Distances);
            writer.Write<int>(labels.Steps);
        }
    }

    public static DistanceIndex<string> Read(InputFile file, RunOptions? options)
    {
        var reader = new ContainerReader(file, Kind, options);
        var nodes = reader.ReadLabels();
        using var weights = reader.ReadWeights(nodes.Count);
        if (reader.Read<long>(2) is not [>= 0 and <= 2 and var labelSets, >= 0 and var coreSize] || coreSize > nodes.Count)
            throw reader.Invalid("the description of its core is impossible");
        DistanceOracle? oracle = null;
        if (labelSets > 0)
        {
            var ranked = ReadRanks(reader, nodes.Count);
            var outward = ReadHubLabels(reader, (int)coreSize);
            oracle = new(ranked, outward, labelSets == 1 ? outward : ReadHubLabels(reader, (int)coreSize));
        }

        reader.Finish();
        return new(nodes, SearchGraph.Of(weights), oracle);
    }

    private static void WriteRows(ContainerWriter writer, Neighbours<double> rows)
    {
        using var matrix = rows.ToMatrix();
        writer.WriteWeights(matrix);
    }

    private static RankedGraph ReadRanks(ContainerReader reader, int count)
    {
        var nodeAt = reader.Read<int>(count);
        if (!AreBelow(nodeAt, count) || nodeAt.Distinct().Count() != count)
            throw reader.Invalid("its ranks are not an order of its nodes");
        var up = ReadRows(reader, count, Climbs);
        var down = ReadRows(reader, count, Climbs);
        return new(nodeAt, up, down, ReadRows(reader, count, PassesBelow));

        static bool Climbs(int from, int to, double weight) => to < from && IsDistance(weight);

        bool PassesBelow(int from, int to, double middle) => (int)middle > Math.Max(from, to) && middle < count;
    }

    private static Neighbours<double> ReadRows(ContainerReader reader, int count, Func<int, int, double, bool> isSound)
    {
        using var matrix = reader.ReadWeights(count);
        var rows = matrix.WeightedNeighbours();
        for (var from = 0; from < count; from++)
        {
            foreach (var (to, value) in rows.Of(from))
            {
                if (!isSound(from, to, value))
                    throw reader.Invalid($"an arc of rank {from} does not fit the hierarchy");
            }
        }

        return rows;
    }

    private static HubLabels ReadHubLabels(ContainerReader reader, int count)
    {
        var starts = reader.Read<int>(count + 1L);
        if (starts[0] != 0 || Enumerable.Range(0, count).Any(rank => starts[rank] > starts[rank + 1]))
            throw reader.Invalid("its hubs are out of order");
        var entries = starts[count];
        var labels = new HubLabels(starts, reader.Read<int>(entries), reader.Read<double>(entries), reader.Read<int>(entries));
        return AreBelow(labels.Hubs, count) && AreBelow(labels.Steps, count) && Array.TrueForAll(labels.Distances, IsDistance)
            ? labels
            : throw reader.Invalid("a hub or its distance is impossible");
    }

    private static bool IsDistance(double value) => value is >= 0 and <= double.MaxValue;

    private static bool AreBelow(int[] numbers, int count) =>
        numbers.Length == 0 || (count > 0 && !numbers.AsSpan().ContainsAnyExceptInRange(0, count - 1));
}
