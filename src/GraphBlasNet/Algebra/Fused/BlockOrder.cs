using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// The order that makes a square matrix block lower triangular. The blocks are its strong components, numbered so that every
/// entry leads from a block to itself or to a lower one: sinks come first.
/// </summary>
internal sealed class BlockOrder(int[] blockOf, int[] members, int[] starts)
{
    /// <summary>The number of blocks.</summary>
    public int Count => starts.Length - 1;

    /// <summary>Each node's block, or -1 for a node that the roots do not reach.</summary>
    public int[] BlockOf { get; } = blockOf;

    /// <summary>
    /// Orders what the roots reach, or with no roots everything. It runs in C# under every engine, because the forms made of
    /// products are quadratic on a chain of small cycles.
    /// </summary>
    public static BlockOrder Of(MatrixView<bool> links, ReadOnlySpan<int> roots, RunOptions options)
    {
        var (blockOf, members, starts) = TarjanKernel.Order(links.ToStoredCsr().Pattern, roots, options);
        return new(blockOf, members, starts);
    }

    /// <summary>For each node, the least member of its block. It is quicker than the whole order.</summary>
    public static int[] LeastMembers(MatrixView<bool> links, RunOptions options) =>
        TarjanKernel.LeastMembers(links.ToStoredCsr().Pattern, options);

    /// <summary>A block's nodes, in no particular order.</summary>
    public ReadOnlySpan<int> Members(int block) => members.AsSpan(starts[block]..starts[block + 1]);
}
