namespace GraphBlasNet;

/// <summary>One listed weight of an edge between two positions.</summary>
internal readonly record struct ListedEdge(int From, int To, double Weight);

/// <summary>Builds a graph from another's listed edges, each changed or dropped. An undirected edge is visited once.</summary>
internal sealed class EdgeRewrite(EdgeSet source, RunOptions? options)
{
    public bool IsWeighted { get; init; } = source.Weights is not null;

    public bool IsUndirected { get; init; } = !source.IsDirected;

    public Graph<TNode> Into<TNode>(NodeIndex<TNode> nodes, Func<ListedEdge, ListedEdge?> rewrite)
        where TNode : notnull
    {
        var listed = source.Listed;
        var sources = Buffers.New<int>(listed.Count);
        var targets = Buffers.New<int>(listed.Count);
        var weights = Buffers.New<double>(listed.Count);
        var count = 0;
        foreach (var edge in Edges(listed))
        {
            if (rewrite(edge) is not { } kept)
                continue;
            sources[count] = kept.From;
            targets[count] = kept.To;
            weights[count++] = kept.Weight;
        }

        var building = new GraphOptions
        {
            Undirected = IsUndirected,
            Unweighted = !IsWeighted,
            Duplicates = source.Rule,
            CancellationToken = options?.CancellationToken ?? default,
        };
        var edges = EdgeSet.Build(
            nodes.Count, sources.AsMemory(0, count), targets.AsMemory(0, count), weights.AsMemory(0, count), building,
            position => nodes[position]);

        // A weighted graph stays so even if no edge is left.
        var keptWeights = IsWeighted ? edges.Weights ?? edges.Listed : null;
        return new(nodes, edges with { Weights = keptWeights, InfiniteEntry = source.InfiniteEntry });
    }

    private IEnumerable<ListedEdge> Edges(Csr<double> listed)
    {
        for (var row = 0; row < listed.RowCount; row++)
        {
            if (row % (1 << 12) == 0)
                options?.Step("Building", row, (double)row / listed.RowCount);
            for (var entry = listed.Offsets[row]; entry < listed.Offsets[row + 1]; entry++)
            {
                if (source.IsDirected || row <= listed.Columns[entry])
                    yield return new(row, listed.Columns[entry], listed.ValueAt(entry));
            }
        }
    }
}
