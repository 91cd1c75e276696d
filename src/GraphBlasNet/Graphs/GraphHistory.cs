namespace GraphBlasNet;

/// <summary>
/// The edges that came and went on the way to a version, newest batch first, so that a result for an earlier version can be
/// brought up to date. It holds no storage of those versions, and forgets them once starting afresh would be as quick.
/// </summary>
internal sealed class GraphHistory<TNode>
    where TNode : notnull
{
    private const int BatchCost = 256;
    private const int EdgeCost = 16;

    private readonly object _earlierVersion;
    private readonly GraphHistory<TNode>? _earlier;
    private readonly List<(TNode From, TNode To)> _gained;
    private readonly List<(TNode From, TNode To)> _lost;
    private readonly long _cost;

    public GraphHistory(Graph<TNode> before, List<(TNode From, TNode To)> gained, List<(TNode From, TNode To)> lost)
    {
        _earlierVersion = before.Identity;
        _earlier = before.History?._cost < before.EdgeCount + 4096 ? before.History : null;
        _gained = gained;
        _lost = lost;
        _cost = (_earlier?._cost ?? 0) + BatchCost + (long)EdgeCost * (gained.Count + lost.Count);
    }

    /// <summary>The edges that came and that went at any time since a version; null if it is not a known ancestor.</summary>
    public (List<(TNode From, TNode To)> Gained, List<(TNode From, TNode To)> Lost)? Since(object version)
    {
        var gained = new List<(TNode, TNode)>();
        var lost = new List<(TNode, TNode)>();
        for (var batch = this; batch is not null; batch = batch._earlier)
        {
            gained.AddRange(batch._gained);
            lost.AddRange(batch._lost);
            if (batch._earlierVersion == version)
                return (gained, lost);
        }

        return null;
    }
}
