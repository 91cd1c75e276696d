namespace GraphBlasNet;

/// <summary>Finds a cycle: a search from a node back to itself, inside a strong component that has an edge.</summary>
public static class CycleSearch
{
    /// <summary>
    /// A shortest cycle through the first node that is on any, in walking order and each node once; null if there is none.
    /// A self-loop is a cycle, and so is an undirected edge, which leads there and back.
    /// </summary>
    public static IReadOnlyList<TNode>? FindCycle<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull =>
        Find(Require.NotNull(graph).Adjacency, options ?? RunOptions.None) is { } cycle
            ? Array.ConvertAll(cycle, node => graph.Nodes[node])
            : null;

    /// <summary>The positions of such a cycle, or null.</summary>
    internal static int[]? Find(MatrixView<bool> links, RunOptions options) =>
        Find(links, StrongComponents.Find(links, options), _ => true);

    /// <summary>The same, among the strong components that pass a test.</summary>
    internal static int[]? Find(MatrixView<bool> links, BlockOrder components, Func<int, bool> includes)
    {
        var rows = links.Neighbours();
        var blockOf = components.BlockOf;
        for (var node = 0; node < blockOf.Length; node++)
        {
            var block = blockOf[node];
            if (block >= 0 && includes(block) && (components.Members(block).Length > 1 || rows.Links(node, node)))
                return Through(node, links, blockOf);
        }

        return null;
    }

    /// <summary>The error that names a cycle, from its first node in label order.</summary>
    internal static CycleException Failure(string problem, int[] cycle, Func<int, object> labelOf)
    {
        var first = Array.IndexOf(cycle, cycle.Min());
        return new(problem, [.. cycle[first..].Concat(cycle[..first]).Select(labelOf)]);
    }

    private static int[] Through(int start, MatrixView<bool> links, int[] blockOf)
    {
        var rows = links.Neighbours();
        var parents = new int[blockOf.Length];
        var queue = new Queue<int>([start]);
        Array.Fill(parents, -1);
        while (parents[start] < 0)
        {
            var node = queue.Dequeue();
            foreach (var next in rows.Of(node))
            {
                if (blockOf[next] != blockOf[start] || parents[next] >= 0)
                    continue;
                parents[next] = node;
                queue.Enqueue(next);
            }
        }

        return Route(parents, start, parents[start]);
    }

    /// <summary>The nodes from an ancestor down to a descendant.</summary>
    internal static int[] Route(int[] parents, int ancestor, int descendant)
    {
        List<int> route = [descendant];
        while (route[^1] != ancestor)
            route.Add(parents[route[^1]]);
        route.Reverse();
        return [.. route];
    }
}
