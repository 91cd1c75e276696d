namespace GraphBlasNet;

/// <summary>
/// The transient nodes that a walk is certain to visit: those on every path from its start to the closed classes. They are its
/// post-dominators, found by the iteration of Cooper, Harvey and Kennedy (2001) on a breadth-first tree.
/// </summary>
internal sealed class Bottlenecks
{
    // The nearest bottleneck after each node. The index past the last node stands for all closed classes.
    private readonly int[] _next;

    public Bottlenecks(Graph graph, ChainClasses classes, RunOptions options)
    {
        var rows = RandomWalk.LinksOf(graph).Neighbours();
        var end = graph.NodeCount;
        var ranks = new int[end + 1];
        var order = Enumerable.Range(0, end).Where(classes.IsRecurrent).ToList();
        int Merged(int node) => classes.IsRecurrent(node) ? end : node;

        _next = [.. Enumerable.Repeat(end, end + 1)];
        for (var place = 0; place < order.Count; place++)
        {
            foreach (var node in rows.Reversed.Of(order[place]))
            {
                if (ranks[node] > 0 || classes.IsRecurrent(node))
                    continue;
                ranks[node] = order.Count;
                _next[node] = Merged(order[place]);
                order.Add(node);
            }
        }

        order.RemoveAll(classes.IsRecurrent);
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var node in order)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                var common = _next[node];
                foreach (var successor in rows.Of(node))
                {
                    for (var other = Merged(successor); other != common && common != end;)
                        (other, common) = ranks[other] > ranks[common] ? (_next[other], common) : (other, _next[common]);
                }

                changed |= common != _next[node];
                _next[node] = common;
            }
        }
    }

    /// <summary>The other transient nodes that every walk from a node visits, nearest first.</summary>
    public IEnumerable<int> After(int node)
    {
        while ((node = _next[node]) != _next.Length - 1)
            yield return node;
    }
}
