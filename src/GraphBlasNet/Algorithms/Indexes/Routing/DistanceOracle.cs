using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Answers from a hierarchy whose highest ranks, the core, have hub labels. Each end climbs until it enters the core, and the
/// labels join the two. In a small world the core is the whole graph, and nothing climbs.
/// </summary>
/// <param name="Ranked">The hierarchy.</param>
/// <param name="Outward">For each rank of the core, its distances to its hubs.</param>
/// <param name="Inward">Its distances from its hubs. A symmetric graph has one set for both.</param>
internal sealed record DistanceOracle(RankedGraph Ranked, HubLabels Outward, HubLabels Inward)
{
    public int CoreSize => Outward.NodeCount;

    public bool IsSymmetric => ReferenceEquals(Outward, Inward);

    public long Bytes => Ranked.Bytes + Outward.Bytes + (IsSymmetric ? 0 : Inward.Bytes);

    /// <summary>The distance between two nodes, and if a list is given the ranks of a path of arcs between them.</summary>
    [MethodImpl(Compile.Optimized)]
    public double Answer(int source, int target, List<int>? arcs)
    {
        var from = Ranked.RankOf[source];
        var to = Ranked.RankOf[target];
        if (arcs is null && from < CoreSize && to < CoreSize)
            return from == to ? 0 : WithinCore(from, to);

        using var forward = Climb(from, Ranked.Up);
        using var backward = Climb(to, Ranked.Down);
        var table = HubTable.Rent(CoreSize);
        foreach (var rank in forward.Reached)
        {
            if (rank < CoreSize)
                table.Enter(Outward, rank, forward[rank]);
        }

        var best = double.PositiveInfinity;
        var meeting = -1;
        foreach (var rank in backward.Reached)
        {
            var there = rank < CoreSize ? double.MinNative(forward[rank], table.Meet(Inward, rank)) : forward[rank];
            if (there + backward[rank] < best)
            {
                best = there + backward[rank];
                meeting = rank;
            }
        }

        if (arcs is not null && meeting >= 0)
            Trace(forward, backward, table, meeting, arcs);
        foreach (var rank in forward.Reached)
        {
            if (rank < CoreSize)
                table.Erase(Outward, rank);
        }

        Pool<HubTable>.Return(table);
        return best;
    }

    /// <summary>Only a loaded file can lead here: one whose checksums are right, but whose parts contradict each other.</summary>
    public static InputException Damaged() => new("The distance index is damaged: its paths do not fit its graph.");

    /// <summary>Appends the ranks after this one on the way that a climb came, back to where it started.</summary>
    private static void AppendDescent(Wavefront climb, Neighbours<double> arcs, int rank, List<int> ranks)
    {
        while (rank != climb.Reached[0])
        {
            rank = StepBelow(climb, arcs, rank);
            ranks.Add(rank);
        }
    }

    private static int StepBelow(Wavefront climb, Neighbours<double> arcs, int rank)
    {
        foreach (var below in climb.Reached)
        {
            if (arcs.Unweighted.Links(below, rank) && climb[below] + arcs.Of(below).WeightTo(rank) <= climb[rank])
                return below;
        }

        throw Damaged();
    }

    /// <summary>Appends the ranks after this one on its way to a hub.</summary>
    private static void AppendWayToHub(HubLabels labels, int rank, int hub, List<int> ranks)
    {
        for (var steps = 0; rank != hub; steps++)
        {
            var entry = labels.Find(rank, hub);
            rank = entry >= 0 && steps < labels.NodeCount ? labels.Steps[entry] : throw Damaged();
            ranks.Add(rank);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private double WithinCore(int from, int to)
    {
        var table = HubTable.Rent(CoreSize);
        table.Enter(Outward, from, 0);
        var distance = table.Meet(Inward, to);
        table.Erase(Outward, from);
        Pool<HubTable>.Return(table);
        return distance;
    }

    /// <summary>
    /// The distances to all that can be climbed to from a rank, up to and including the first ranks of the core.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private Wavefront Climb(int start, in Neighbours<double> arcs)
    {
        var front = Wavefront.Rent(arcs.NodeCount);
        var coreSize = CoreSize;
        if (front.Lower(start, 0) && start >= coreSize)
            front.Waiting.Push(start, 0);
        while (front.TrySettle(out var rank, out var distance))
        {
            foreach (var (above, weight) in arcs.Of(rank))
            {
                if (front.Lower(above, distance + weight) && above >= coreSize)
                    front.Waiting.Push(above, distance + weight);
            }
        }

        return front;
    }

    /// <summary>
    /// Goes back from where the climbs met to the source, through a hub if that is shorter, and then on to the target.
    /// </summary>
    private void Trace(Wavefront forward, Wavefront backward, HubTable table, int meeting, List<int> ranks)
    {
        ranks.Add(meeting);
        if (meeting < CoreSize && table.Meet(Inward, meeting) is var viaHub && viaHub < forward[meeting])
        {
            var hub = HubBefore(meeting, viaHub, table);
            AppendWayToHub(Inward, meeting, hub, ranks);
            var atHub = ranks.Count - 1;
            ranks[atHub] = EntranceTo(hub, forward, table);
            AppendWayToHub(Outward, ranks[atHub], hub, ranks);
            ranks.Reverse(atHub, ranks.Count - atHub);
        }

        AppendDescent(forward, Ranked.Up, ranks[^1], ranks);
        ranks.Reverse();
        AppendDescent(backward, Ranked.Down, meeting, ranks);
    }

    private int HubBefore(int rank, double distance, HubTable table)
    {
        var entry = Inward.Starts[rank];
        while (table[Inward.Hubs[entry]] + Inward.Distances[entry] != distance)
            entry++;
        return Inward.Hubs[entry];
    }

    private int EntranceTo(int hub, Wavefront forward, HubTable table)
    {
        foreach (var rank in forward.Reached)
        {
            var entry = rank < CoreSize ? Outward.Find(rank, hub) : -1;
            if (entry >= 0 && forward[rank] + Outward.Distances[entry] == table[hub])
                return rank;
        }

        throw Damaged();
    }
}
