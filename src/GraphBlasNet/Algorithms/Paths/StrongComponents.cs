namespace GraphBlasNet;

/// <summary>Strong components: the diagonal blocks of the adjacency matrix in block triangular form (Tarjan, 1972).</summary>
internal static class StrongComponents
{
    /// <summary>The components, numbered in reverse topological order.</summary>
    public static BlockOrder Find(MatrixView<bool> links, RunOptions options)
    {
        options.Step("Finding strong components", 0);
        return BlockOrder.Of(links, [], options);
    }

    /// <summary>For each node, the first member of its component.</summary>
    public static int[] FirstMembers(MatrixView<bool> links, RunOptions options)
    {
        options.Step("Finding strong components", 0);
        return BlockOrder.LeastMembers(links, options);
    }

    /// <summary>For each node, the first member of its component.</summary>
    public static int[] FirstMembers(BlockOrder components)
    {
        var firstOfBlock = new int[components.Count];
        var firstOfNode = Buffers.New<int>(components.BlockOf.Length);
        for (var node = firstOfNode.Length - 1; node >= 0; node--)
            firstOfBlock[components.BlockOf[node]] = node;
        for (var node = 0; node < firstOfNode.Length; node++)
            firstOfNode[node] = firstOfBlock[components.BlockOf[node]];
        return firstOfNode;
    }
}
