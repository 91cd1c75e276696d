using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A fused step over weights that are not negative: offers = frontier min.+ A; lowered = offers &lt; distances;
/// distances⟨lowered⟩ = offers.
/// </summary>
internal sealed class Relaxation(MatrixView<double> weights, double[] distances, double typicalWeight) : IDisposable
{
    private const int EntriesForSketch = 1 << 13;
    private const int RunsPerThread = 8;

    private readonly Csr<double> _rows = weights.ToStoredCsr();
    private readonly bool _usesGraphBlas = EnginePolicy.UsesGraphBlas;
    private readonly DistanceSketch _sketch = new(distances, typicalWeight);
    private readonly NodeDistanceList[] _offers = [.. Enumerable.Range(0, Workers.Count).Select(_ => new NodeDistanceList())];
    private readonly NodeDistanceList _lowered = new();
    private long _sifted;

    /// <summary>
    /// Relaxes the rows of distinct nodes, which hold this many entries. Returns the labels given, valid until the next step.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public ReadOnlySpan<NodeDistance> Step(NodeDistanceList frontier, long entries)
    {
        _lowered.Clear();
        if (_usesGraphBlas && Frontiers.SuitGraphBlas(entries, distances.Length))
            StepByProduct(frontier.Items);
        else if (entries < EntriesForSketch)
            RelaxKernel.Run(_rows, frontier.Items, distances, _lowered);
        else
            StepInBatches(frontier, entries);
        return _lowered.Items;
    }

    public void Dispose()
    {
        _sketch.Dispose();
        _lowered.Release();
        foreach (var bag in _offers)
            bag.Release();
    }

    /// <summary>
    /// Threads gather a batch's offers, then one settles them. Batches start small, while the sketch still rules out little.
    /// </summary>
    private void StepInBatches(NodeDistanceList frontier, long entries)
    {
        _sketch.Follow(frontier.Items[0].Distance, entries);
        var perNode = entries / frontier.Count + 1;
        for (int first = 0, count; first < frontier.Count; first += count)
        {
            count = (int)Math.Clamp(Math.Max(_sifted / 3, distances.Length / 4) / perNode, 1, frontier.Count - first);
            _sifted += count * perNode;
            var threads = Math.Min(_offers.Length, Workers.PartsFor(count * perNode, perThread: 1));
            GatherOffers(frontier, first, count, threads);
            foreach (var offers in _offers.AsSpan(0, threads))
                RelaxKernel.Settle(offers.Items, distances, _sketch, _lowered);
        }
    }

    private void GatherOffers(NodeDistanceList frontier, int first, int count, int threads)
    {
        var runs = threads == 1 ? 1 : Math.Min(count, RunsPerThread * threads);
        var taken = -1;
        Workers.For(threads, thread =>
        {
            _offers[thread].Clear();
            while (Interlocked.Increment(ref taken) is var run && run < runs)
            {
                var (start, end) = Workers.Share(count, run, runs);
                RelaxKernel.Offer(_rows, frontier.Items[(first + start)..(first + end)], _sketch, _offers[thread]);
            }
        });
    }

    private void StepByProduct(ReadOnlySpan<NodeDistance> frontier)
    {
        var nodes = new long[frontier.Length];
        var values = new double[frontier.Length];
        for (var i = 0; i < frontier.Length; i++)
        {
            nodes[i] = frontier[i].Node;
            values[i] = frontier[i].Distance;
        }

        using var offers = SparseVector<double>.FromTuples(distances.Length, nodes, values);
        offers[..] = offers.Multiply(weights, Semiring<double>.MinPlus);
        (nodes, values) = offers.ToTuples();
        for (var i = 0; i < nodes.Length; i++)
        {
            if (values[i] < distances[nodes[i]])
                _lowered.Add(new((int)nodes[i], distances[nodes[i]] = values[i]));
        }
    }
}
