using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A fused step over weights that are not negative: offers = frontier min.+ A; lowered = offers &lt; distances; distances⟨lowered⟩ = offers.
/// </summary>
internal sealed class Relaxation(MatrixView<double> weights, double[] distances) : IDisposable
{
    private const int EntriesForThreads = 1 << 13;
    private const int RunsPerThread = 32;

    private readonly Csr<double> _rows = weights.ToStoredCsr();
    private readonly bool _usesGraphBlas = EnginePolicy.UsesGraphBlas;
    private readonly LabelBag[] _lowered = [.. Enumerable.Range(0, Workers.Count).Select(_ => new LabelBag())];

    /// <summary>Relaxes the rows of distinct nodes, which hold this many entries. The bags list what was lowered, until the next step.</summary>
    [MethodImpl(Hot.Kernel)]
    public ReadOnlySpan<LabelBag> Step(LabelBag frontier, long entries)
    {
        _lowered[0].Clear();
        if (_usesGraphBlas && Frontiers.SuitGraphBlas(entries, distances.Length))
            StepByProduct(frontier.Items);
        else if (entries < EntriesForThreads || frontier.Count == 1)
            RelaxKernel.Run(_rows, frontier.Items, distances, _lowered[0], isShared: false);
        else
            return StepInParallel(frontier);
        return _lowered.AsSpan(0, 1);
    }

    public void Dispose()
    {
        foreach (var bag in _lowered)
            bag.Release();
    }

    private LabelBag[] StepInParallel(LabelBag frontier)
    {
        var (runs, taken) = (Math.Min(frontier.Count, RunsPerThread * _lowered.Length), -1);
        Workers.For(_lowered.Length, thread =>
        {
            _lowered[thread].Clear();
            while (Interlocked.Increment(ref taken) is var run && run < runs)
            {
                var (start, end) = Workers.Share(frontier.Count, run, runs);
                RelaxKernel.Run(_rows, frontier.Items[start..end], distances, _lowered[thread], isShared: _lowered.Length > 1);
            }
        });
        return _lowered;
    }

    private void StepByProduct(ReadOnlySpan<NodeLabel> frontier)
    {
        var (nodes, values) = (new long[frontier.Length], new double[frontier.Length]);
        for (var i = 0; i < frontier.Length; i++)
            (nodes[i], values[i]) = (frontier[i].Node, frontier[i].Distance);
        using var offers = SparseVector<double>.FromTuples(distances.Length, nodes, values);
        offers[..] = offers.Multiply(weights, Semiring<double>.MinPlus);
        (nodes, values) = offers.ToTuples();
        for (var i = 0; i < nodes.Length; i++)
        {
            if (values[i] < distances[nodes[i]])
                _lowered[0].Add(new((int)nodes[i], distances[nodes[i]] = values[i]));
        }
    }
}
