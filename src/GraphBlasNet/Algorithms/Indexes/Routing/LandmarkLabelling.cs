using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// Pruned landmark labelling (Akiba, Iwata and Yoshida, 2013). Direct. Each node in turn, the most important first, searches and
/// becomes a hub of what it reaches. The search goes no further where earlier hubs already give the distance.
/// </summary>
internal sealed class LandmarkLabelling
{
    /// <summary>Labels that would be longer than this on average show that the graph does not suit them.</summary>
    private const int LongestMeanLabel = 400;

    /// <summary>Fewer searches than this say little about the rest.</summary>
    private const int FewestToJudge = 16;

    private readonly Neighbours<double> _edges;
    private readonly bool _isUniform;
    private readonly BuildBudget _budget;
    private readonly List<Entry>[] _outward;
    private readonly List<Entry>[] _inward;
    private readonly double[] _viaHub;
    private readonly int[] _steps;

    // How many entries there were before each hub searched.
    private readonly List<long> _history = [0];
    private long _entries;

    private LandmarkLabelling(Neighbours<double> edges, bool isUniform, bool isSymmetric, BuildBudget budget)
    {
        _edges = edges;
        _isUniform = isUniform;
        _budget = budget;
        _outward = EmptyLabels();
        _inward = isSymmetric ? _outward : EmptyLabels();
        _viaHub = new double[edges.NodeCount];
        _steps = new int[edges.NodeCount];
        Array.Fill(_viaHub, double.PositiveInfinity);
    }

    private int NodeCount => _edges.NodeCount;

    private bool IsSymmetric => _inward == _outward;

    /// <summary>Labels a graph that is numbered by importance. Null if it does not suit labels.</summary>
    /// <exception cref="LimitExceededException">It suits them, but they cannot fit.</exception>
    public static (HubLabels Outward, HubLabels Inward)? Run(
        Neighbours<double> edges, bool isUniform, bool isSymmetric, BuildBudget budget)
    {
        var labelling = new LandmarkLabelling(edges, isUniform, isSymmetric, budget);
        if (!labelling.TryLabelAll())
            return null;
        var outward = Pack(labelling._outward);
        return (outward, isSymmetric ? outward : Pack(labelling._inward));
    }

    [MethodImpl(Compile.Optimized)]
    private static HubLabels Pack(List<Entry>[] labels)
    {
        var total = labels.Sum(label => (long)label.Count);
        Limits.RequireArray<double>(total, "The distance index");
        var packed = new HubLabels(
            new int[labels.Length + 1], Buffers.New<int>((int)total), Buffers.New<double>((int)total),
            Buffers.New<int>((int)total));
        var next = 0;
        for (var node = 0; node < labels.Length; node++)
        {
            foreach (var entry in labels[node])
            {
                packed.Hubs[next] = entry.Hub;
                packed.Distances[next] = entry.Distance;
                packed.Steps[next++] = entry.Step;
            }

            packed.Starts[node + 1] = next;
        }

        return packed;
    }

    private List<Entry>[] EmptyLabels() => [.. Enumerable.Range(0, NodeCount).Select(_ => new List<Entry>())];

    private bool TryLabelAll()
    {
        using var front = Wavefront.Rent(NodeCount);
        for (var hub = 0; hub < NodeCount; hub++)
        {
            if (hub < 256 || hub % 256 == 0)
                _budget.Options.Step("Labelling", hub, Math.Log(hub + 1) / Math.Log(NodeCount + 1));
            Search(hub, _edges, _outward[hub], _inward, front);
            if (!IsSymmetric)
                Search(hub, _edges.Reversed, _inward[hub], _outward, front);
            _history.Add(_entries);
            if (_budget.IsSpent || !IsPromising(hub + 1))
                return false;
        }

        return true;
    }

    /// <summary>Where labels suit, each doubling of the hubs adds about as many entries as the last, or fewer.</summary>
    private bool IsPromising(int hubs)
    {
        var labelCount = (IsSymmetric ? 1.0 : 2.0) * NodeCount;
        var lastDoubling = _entries - _history[hubs / 2];
        var expected = _entries + lastDoubling * Math.Log2((double)NodeCount / hubs);
        var prunesLittle = hubs >= FewestToJudge && lastDoubling > 0.9 * labelCount * (hubs - hubs / 2);
        if (NodeCount > 2 * LongestMeanLabel && (prunesLittle || expected > LongestMeanLabel * labelCount))
            return false;
        if (!_budget.HasRoomFor((double)_entries * HubLabels.BytesPerEntry))
            _budget.RequireRoomFor(expected * HubLabels.BytesPerEntry);
        return true;
    }

    [MethodImpl(Compile.Optimized)]
    private void Search(int hub, in Neighbours<double> edges, List<Entry> own, List<Entry>[] labels, Wavefront front)
    {
        foreach (var entry in own)
            _viaHub[entry.Hub] = entry.Distance;
        _steps[hub] = hub;
        front.Offer(hub, 0);
        for (var settled = 0; TryTakeNearest(front, settled, out var node, out var distance); settled++)
        {
            if (IsKnown(CollectionsMarshal.AsSpan(labels[node]), distance))
                continue;
            labels[node].Add(new(hub, _steps[node], distance));
            _entries++;
            _budget.Work += edges.Of(node).Length;
            foreach (var (next, weight) in edges.Of(node))
            {
                if (next > hub && (_isUniform ? front.Lower(next, distance + weight) : front.Offer(next, distance + weight)))
                    _steps[next] = node;
            }
        }

        front.Clear();
        foreach (var entry in own)
            _viaHub[entry.Hub] = double.PositiveInfinity;
    }

    /// <summary>With equal weights, nodes are reached in order of distance, and need no heap.</summary>
    [MethodImpl(Compile.Inline)]
    private bool TryTakeNearest(Wavefront front, int settled, out int node, out double distance)
    {
        if (!_isUniform)
            return front.TrySettle(out node, out distance);
        var isLeft = settled < front.Reached.Length;
        node = front.Reached[isLeft ? settled : 0];
        distance = front[node];
        return isLeft;
    }

    [MethodImpl(Compile.Inline)]
    private bool IsKnown(ReadOnlySpan<Entry> label, double distance)
    {
        var viaHub = _viaHub;
        var read = 0;
        while (read < label.Length && viaHub[label[read].Hub] + label[read].Distance > distance)
            read++;
        _budget.Work += read / 4;
        return read < label.Length;
    }

    private readonly record struct Entry(int Hub, int Step, double Distance);
}
