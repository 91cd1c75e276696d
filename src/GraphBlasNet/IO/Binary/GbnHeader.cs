using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>All of a <c>.gbn</c> file that grows with the nodes: what comes before the out-links and weights.</summary>
/// <param name="Nodes">In label order.</param>
/// <param name="Degrees">Each node's out-links, repeats included.</param>
/// <param name="LinkCount">Their sum.</param>
/// <param name="IsUndirected">Each link is stored both ways.</param>
/// <param name="IsWeighted">There is a weight for each link.</param>
/// <param name="HasRepeats">
/// A weighted link may be stored several times, side by side, for each algorithm to merge its own way.
/// </param>
internal sealed record GbnHeader(
    NodeIndex<string> Nodes, int[] Degrees, long LinkCount, bool IsUndirected, bool IsWeighted, bool HasRepeats)
{
    public static ContainerKind Kind { get; } = new("GRPH", 1, "a graph");

    public static GbnHeader Read(ContainerReader reader)
    {
        var fields = reader.Read<long>(2);
        var links = fields[0];
        var flags = fields[1];
        if (flags is < 0 or > 7 or 4 or 5)
            throw reader.Invalid($"its flags, {flags}, are not known");
        var nodes = reader.ReadLabels();
        if (!IsInLabelOrder(nodes))
            throw reader.Invalid("its labels are out of order");
        var degrees = reader.Read<int>(nodes.Count);
        return Sum(degrees) == links && links >= 0
            ? new(nodes, degrees, links, (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0)
            : throw reader.Invalid("its degrees do not add up to its links");
    }

    public static bool IsInLabelOrder(NodeIndex<string> nodes)
    {
        if (nodes is IntegerLabels)
            return true;
        var order = Labels.OrderOf(nodes)!;
        return Enumerable.Range(1, Math.Max(nodes.Count - 1, 0)).All(i => order.Compare(nodes[i - 1], nodes[i]) < 0);
    }

    public void Write(ContainerWriter writer)
    {
        writer.Write<long>([LinkCount, (IsUndirected ? 1 : 0) | (IsWeighted ? 2 : 0) | (HasRepeats ? 4 : 0)]);
        writer.WriteLabels(Nodes);
        writer.Write<int>(Degrees);
    }

    /// <summary>Checks one node's links.</summary>
    [MethodImpl(Compile.Inline)]
    public bool AreValid(ReadOnlySpan<int> targets)
    {
        var leastStep = HasRepeats ? 0 : 1;
        var faults = 0;
        var previous = -1;
        foreach (var target in targets)
        {
            faults = faults | target | (target - previous - leastStep);
            previous = target;
        }

        return faults >= 0 && previous < Degrees.Length;
    }

    public static bool AreFinite(ReadOnlySpan<double> weights)
    {
        var bits = System.Runtime.InteropServices.MemoryMarshal.Cast<double, ulong>(weights);
        return !bits.ContainsAnyInRange(0x7FF0000000000000UL, 0x7FFFFFFFFFFFFFFFUL)
            && !bits.ContainsAnyInRange(0xFFF0000000000000UL, ulong.MaxValue);
    }

    [MethodImpl(Compile.Optimized)]
    private static long Sum(int[] degrees)
    {
        var sum = 0L;
        var signs = 0;
        foreach (var degree in degrees)
        {
            sum = sum + degree;
            signs = signs | degree;
        }

        return signs < 0 ? -1 : sum;
    }
}
