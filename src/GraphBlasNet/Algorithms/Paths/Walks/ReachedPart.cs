namespace GraphBlasNet;

/// <summary>The submatrix of what some nodes reach, which is all that their walks need squared.</summary>
internal sealed class ReachedPart : IDisposable
{
    public ReachedPart(MatrixView<bool> links, int[] sources, RunOptions options)
    {
        var blockOf = BlockOrder.Of(links, sources, options).BlockOf;
        Nodes = [.. Enumerable.Range(0, blockOf.Length).Where(node => blockOf[node] >= 0)];
        Links = links.Extract(Indices.Of(Nodes), Indices.Of(Nodes)).ToMatrix();
    }

    /// <summary>The node of each row, ascending.</summary>
    public int[] Nodes { get; }

    public SparseMatrix<bool> Links { get; }

    public int RowOf(int node) => Array.BinarySearch(Nodes, node);

    public void Dispose() => Links.Dispose();
}
