namespace GraphBlasNet.Algebra;

/// <summary>
/// Which engine takes one step of a traversal. A step in GraphBLAS costs microseconds at least and may touch every node, so even
/// under the native engine the thin steps of a deep graph go to the C# kernels, which keeps the traversal linear.
/// </summary>
internal sealed class Frontiers(long nodeCount) : IDisposable
{
    /// <summary>Changing engine converts the vectors, which the few thin steps of a shallow graph would not repay.</summary>
    private const int ThinStepsTolerated = 64;

    private const int NodesPerThinEntry = 256;

    private readonly bool _usesGraphBlas = EnginePolicy.UsesGraphBlas;
    private IDisposable? _handover;
    private long _thinSteps;

    /// <summary>For a fused step: whether it reads enough entries to pay for a product in GraphBLAS.</summary>
    public static bool SuitGraphBlas(long entries, long nodeCount) => entries * 16 >= nodeCount;

    /// <summary>
    /// For a step made of several operations: sets the engine for a frontier of this size, until the next call or disposal.
    /// </summary>
    public void Expect(long frontierSize)
    {
        if (!_usesGraphBlas)
            return;
        _thinSteps = frontierSize * NodesPerThinEntry < nodeCount ? _thinSteps + 1 : 0;
        if (_thinSteps > ThinStepsTolerated)
            _handover ??= Engine.Use(EngineKind.Managed);
        else
            Dispose();
    }

    public void Dispose()
    {
        _handover?.Dispose();
        _handover = null;
    }
}
