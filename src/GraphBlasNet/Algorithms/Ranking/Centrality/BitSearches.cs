using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Searches against the edges from 64 targets at once, with a bit for each (Then and others, 2014). A node only counts the bits
/// that arrive at each level, and sums them in fixed point, so its total is the same however the threads share the work.
/// </summary>
internal sealed class BitSearches(Neighbours entering, bool isHarmonic)
{
    private const int Width = 64;
    private const ulong HarmonicUnit = 1UL << 63;

    private readonly ulong[] _seen = new ulong[entering.NodeCount];
    private readonly ulong[] _arriving = new ulong[entering.NodeCount];
    private readonly int[] _touched = Buffers.New<int>(entering.NodeCount + 1);
    private readonly (int Node, ulong Searches)[] _frontier = new (int, ulong)[entering.NodeCount];
    private readonly List<int> _visited = [];
    private readonly (int Reached, UInt128 Sum)[] _totals = new (int, UInt128)[entering.NodeCount];

    /// <summary>For each node, how many others it reaches, and the sum of the hops to them or of their reciprocals.</summary>
    public static (int Reached, double Sum)[] Totals(Neighbours links, bool isHarmonic, RunOptions options)
    {
        var entering = links.Reversed;
        var batches = InClusters(entering).Chunk(Width).ToArray();
        var threads = new PerThread<BitSearches>(() => new(entering, isHarmonic));
        var done = 0;
        threads.For(batches.Length, (searches, batch) =>
        {
            searches.Run(batches[batch], options.CancellationToken);
            lock (batches)
                options.Step("Measuring distances", done += batches[batch].Length, (double)done / links.NodeCount);
        });

        var totals = new (int Reached, double Sum)[links.NodeCount];
        var used = threads.Used.ToArray();
        for (var node = 0; node < totals.Length; node++)
        {
            var sum = UInt128.Zero;
            foreach (var searches in used)
            {
                totals[node].Reached += searches._totals[node].Reached;
                sum += searches._totals[node].Sum;
            }

            totals[node].Sum = (double)sum / (isHarmonic ? HarmonicUnit : 1);
        }

        return totals;
    }

    /// <summary>The nodes in an order that keeps each batch close together, so that its searches mostly move as one.</summary>
    [MethodImpl(Compile.Optimized)]
    private static List<int> InClusters(Neighbours links)
    {
        var order = new List<int>(links.NodeCount);
        var isTaken = new bool[links.NodeCount];
        for (var seed = 0; seed < links.NodeCount; seed++)
        {
            var end = (order.Count / Width + 1) * Width;
            var place = order.Count;
            Take(seed);
            for (; place < order.Count && order.Count < end; place++)
            {
                foreach (var next in links.Of(order[place]))
                    Take(next);
            }

            void Take(int node)
            {
                if (isTaken[node] || order.Count == end)
                    return;
                isTaken[node] = true;
                order.Add(node);
            }
        }

        return order;
    }

    private void Run(int[] targets, CancellationToken cancellation)
    {
        for (var search = 0; search < targets.Length; search++)
        {
            _seen[targets[search]] = 1UL << search;
            _frontier[search] = (targets[search], 1UL << search);
        }

        _visited.AddRange(targets);
        var count = targets.Length;
        for (var hops = 1UL; count > 0; hops++)
        {
            cancellation.ThrowIfCancellationRequested();
            count = Admit(Spread(count), isHarmonic ? HarmonicUnit / hops : hops);
        }

        foreach (var node in _visited)
            _seen[node] = 0;
        _visited.Clear();
    }

    /// <summary>Sends the frontier's bits along its edges, and returns the nodes that they come to.</summary>
    [MethodImpl(Compile.Optimized)]
    private ReadOnlySpan<int> Spread(int frontierSize)
    {
        var arriving = _arriving;
        var touched = _touched;
        var count = 0;
        foreach (var (node, searches) in _frontier.AsSpan(0, frontierSize))
        {
            foreach (var next in entering.Of(node))
            {
                touched[count] = next;
                count += arriving[next] == 0 ? 1 : 0;
                arriving[next] |= searches;
            }
        }

        return touched.AsSpan(0, count);
    }

    /// <summary>Makes the bits that are new to their nodes the frontier, and returns its size.</summary>
    [MethodImpl(Compile.Optimized)]
    private int Admit(ReadOnlySpan<int> touched, ulong term)
    {
        var count = 0;
        foreach (var node in touched)
        {
            var fresh = _arriving[node] & ~_seen[node];
            _arriving[node] = 0;
            if (fresh == 0)
                continue;
            if (_seen[node] == 0)
                _visited.Add(node);
            _seen[node] |= fresh;
            _frontier[count++] = (node, fresh);
            _totals[node].Reached += BitOperations.PopCount(fresh);
            _totals[node].Sum += Math.BigMul((ulong)BitOperations.PopCount(fresh), term);
        }

        return count;
    }
}
