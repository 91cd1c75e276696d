using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// For each node a few hubs, ascending, with its distance to each, or in the other direction from each. Some shortest path
/// between any two nodes passes through a hub that the one has outward and the other inward.
/// </summary>
/// <param name="Starts">Where each node's entries start, and last where they end.</param>
/// <param name="Hubs">Each entry's hub.</param>
/// <param name="Distances">Each entry's distance.</param>
/// <param name="Steps">Each entry's neighbour one arc nearer to the hub, which has an entry for that hub too.</param>
internal sealed record HubLabels(int[] Starts, int[] Hubs, double[] Distances, int[] Steps)
{
    public const int BytesPerEntry = 2 * sizeof(int) + sizeof(double);

    public int NodeCount => Starts.Length - 1;

    public long Bytes => (long)sizeof(int) * Starts.Length + (long)BytesPerEntry * Hubs.Length;

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> HubsOf(int node) => Hubs.AsSpan(Starts[node]..Starts[node + 1]);

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<double> DistancesOf(int node) => Distances.AsSpan(Starts[node]..Starts[node + 1]);

    /// <summary>Where a node's entry for a hub is, or a negative number.</summary>
    public int Find(int node, int hub) => HubsOf(node).BinarySearch(hub) is >= 0 and var place ? Starts[node] + place : -1;
}

/// <summary>
/// A pooled table of distances by hub. Labels meet in it without a branch, where merging two sorted lists would mispredict one at
/// every other step.
/// </summary>
internal sealed class HubTable
{
    private double[] _distances = [];

    public double this[int hub] => _distances[hub];

    /// <summary>The table must be erased before it is given back to its pool.</summary>
    public static HubTable Rent(int hubCount)
    {
        var table = Pool<HubTable>.Take();
        if (table._distances.Length < hubCount)
        {
            table._distances = Buffers.New<double>(hubCount);
            Array.Fill(table._distances, double.PositiveInfinity);
        }

        return table;
    }

    /// <summary>Enters a node's label, as seen from this far before the node.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Enter(HubLabels labels, int node, double approach)
    {
        var table = _distances;
        var hubs = labels.HubsOf(node);
        var distances = labels.DistancesOf(node)[..hubs.Length];
        for (var i = 0; i < hubs.Length; i++)
            table[hubs[i]] = double.MinNative(table[hubs[i]], approach + distances[i]);
    }

    /// <summary>The least distance to a node through any of its hubs.</summary>
    [MethodImpl(Compile.Optimized)]
    public double Meet(HubLabels labels, int node)
    {
        var table = _distances;
        var hubs = labels.HubsOf(node);
        var distances = labels.DistancesOf(node)[..hubs.Length];
        var least = double.PositiveInfinity;
        for (var i = 0; i < hubs.Length; i++)
            least = double.MinNative(least, table[hubs[i]] + distances[i]);
        return least;
    }

    [MethodImpl(Compile.Optimized)]
    public void Erase(HubLabels labels, int node)
    {
        var table = _distances;
        foreach (var hub in labels.HubsOf(node))
            table[hub] = double.PositiveInfinity;
    }
}
