namespace GraphBlasNet.Algebra;

/// <summary>Which engine takes one step of a traversal.</summary>
internal static class Frontiers
{
    /// <summary>
    /// A step in GraphBLAS costs microseconds at least and may touch every node, so even the native engine takes only the steps
    /// that read enough entries to pay for that. A deep graph then stays linear.
    /// </summary>
    public static bool SuitGraphBlas(long entries, long nodeCount) => entries * 16 >= nodeCount;
}
