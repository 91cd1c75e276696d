namespace GraphBlasNet;

/// <summary>The strong components that lie on a route from the sources: to anywhere, or to one target.</summary>
internal sealed class Routes
{
    private readonly bool[]? _leadsToTarget;

    public Routes(MatrixView<bool> links, ReadOnlySpan<int> sources, int? target, RunOptions options)
    {
        Blocks = BlockOrder.Of(links, sources, options);
        if (target is null)
            return;
        var rows = links.Neighbours();
        var blockOf = Blocks.BlockOf;
        _leadsToTarget = new bool[Blocks.Count];
        if (blockOf[target.Value] < 0)
            return;
        _leadsToTarget[blockOf[target.Value]] = true;
        for (var block = blockOf[target.Value] + 1; block < Blocks.Count; block++)
        {
            foreach (var node in Blocks.Members(block))
            {
                foreach (var next in rows.Of(node))
                    _leadsToTarget[block] |= _leadsToTarget[blockOf[next]];
            }
        }
    }

    /// <summary>All that the sources reach, sinks first.</summary>
    public BlockOrder Blocks { get; }

    public bool Includes(int block) => _leadsToTarget is null || _leadsToTarget[block];
}
