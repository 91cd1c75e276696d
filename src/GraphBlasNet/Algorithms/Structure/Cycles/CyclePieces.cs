namespace GraphBlasNet;

/// <summary>
/// What is left of a graph, as pieces that no cycle crosses: the blocks of its strong components. A piece that has lost nodes is
/// split again only once searching it has cost as much as that will, which keeps chains, rings and short cycles linear.
/// </summary>
internal sealed class CyclePieces
{
    private const int SplitCostPerEdge = 16;
    private const int SplitCost = 4096;

    private readonly PriorityQueue<Lazy<BlockingSearch>, int> _byFirstNode = new();
    private readonly bool _isDirected;
    private readonly CycleOptions _options;

    public CyclePieces(Neighbours links, bool isDirected, CycleOptions options)
    {
        _isDirected = isDirected;
        _options = options;
        Split(links, [.. Enumerable.Range(0, links.NodeCount)], start: 0);
    }

    /// <summary>A search for the cycles through the node in one piece, or null. Earlier nodes must all be done.</summary>
    public BlockingSearch? TakeStartingAt(int node)
    {
        if (!_byFirstNode.TryPeek(out _, out var first) || first != node)
            return null;
        var search = _byFirstNode.Dequeue().Value;
        search.Begin();
        return search;
    }

    /// <summary>Keeps the piece without the node that was searched.</summary>
    public void PutBack(BlockingSearch search)
    {
        var next = search.Start + 1;
        if (next >= search.Nodes.Length - 1)
            return;
        if (search.Work > SplitCost + (long)SplitCostPerEdge * search.Links.EdgeCount)
            Split(search.Links, search.Nodes, next);
        else
            _byFirstNode.Enqueue(new(search), search.Nodes[next]);
    }

    private void Split(Neighbours links, int[] names, int start)
    {
        using var scope = Scheduling.ForOwnOperators();
        var quiet = new RunOptions { CancellationToken = _options.CancellationToken };
        using var edges = links.ToMatrix();
        edges[.., ..] = edges.Select(Selector<bool>.Where((from, to, _) => from >= start && to >= start && from != to));
        var componentOf = StrongComponents.Find(edges, quiet).BlockOf;
        edges[.., ..] = edges.Select(Selector<bool>.Where((from, to, _) => componentOf[from] == componentOf[to]));

        using var mirrored = edges.Union(edges.T, Op<bool>.Or).ToMatrix();
        foreach (var block in EdgesByBlock(edges.Neighbours(), new LowPoints(mirrored.Neighbours(), quiet), names))
        {
            if (_isDirected || block.Count > 2)
                _byFirstNode.Enqueue(new(() => Open(block)), block[0].From);
        }
    }

    private static List<(int From, int To)>[] EdgesByBlock(Neighbours links, LowPoints forest, int[] names)
    {
        var (blockOf, count) = forest.NumberBlocks();
        var blocks = new List<(int From, int To)>[count];
        for (var from = 0; from < links.NodeCount; from++)
        {
            foreach (var to in links.Of(from))
                (blocks[blockOf[forest.DeeperOf(from, to)]] ??= []).Add((names[from], names[to]));
        }

        return blocks;
    }

    /// <summary>Makes sorted edges a graph of their own. Every node of a piece has an edge that leaves it.</summary>
    private BlockingSearch Open(List<(int From, int To)> edges)
    {
        int[] nodes = [.. edges.Select(edge => edge.From).Distinct()];
        var rows = new RowByRow<bool>(nodes.Length);
        for (var place = 0; place < edges.Count; place++)
        {
            rows.Add(Array.BinarySearch(nodes, edges[place].To), true);
            if (place + 1 == edges.Count || edges[place + 1].From != edges[place].From)
                rows.EndRow();
        }

        using var matrix = rows.ToMatrix();
        return new(matrix.Neighbours(), nodes, _isDirected, _options);
    }
}
