using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Topological levels by peeling (Kahn, 1962): level k is what has no incoming edge once the levels before it are gone.
/// </summary>
public static class TopologicalSort
{
    /// <summary>The most edges on a path that ends at each node. <c>Bottom()</c> of the result is a topological order.</summary>
    /// <exception cref="CycleException">The graph has a cycle.</exception>
    public static NodeValues<TNode, int> TopologicalLevels<TNode>(this Graph<TNode> graph, RunOptions? options = null)
        where TNode : notnull
    {
        var levels = Levels(Require.NotNull(graph).Adjacency, options ??= RunOptions.None);
        return levels.Contains(-1)
            ? throw CycleSearch.Failure("The graph has a cycle", CycleSearch.Find(graph.Adjacency, options)!, graph.LabelOf)
            : new(graph.Nodes, levels);
    }

    /// <summary>Each node's level, or -1 for a node that is on a cycle or is reached from one.</summary>
    [MethodImpl(Compile.Optimized)]
    internal static int[] Levels(MatrixView<bool> links, RunOptions options)
    {
        var peeling = new Peeling(links);
        var levels = Buffers.New<int>((int)links.RowCount);
        Array.Fill(levels, -1);
        for (var level = 0; !peeling.Layer.IsEmpty; level++)
        {
            options.Step("Sorting", level);
            foreach (var node in peeling.Layer)
                levels[node] = level;
            peeling.RemoveLayer();
        }

        return levels;
    }
}
