using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphBlasNet;

/// <summary>
/// The power iteration V' = d VP + (1 - d) S for a block of seed sets. A product is bound by fetching each neighbour's value, and
/// one cache line holds that value for the whole block.
/// </summary>
internal static class PageRankBatches
{
    /// <summary>The ranks for each restart distribution, computed a block at a time as they are asked for.</summary>
    public static IEnumerable<Ranks> Run(
        Graph graph, IEnumerable<Distribution> restarts, Distribution? start, PageRankOptions options)
    {
        var walk = RandomWalk.Of(graph);
        var n = graph.NodeCount;
        var scales = walk.Scales(options.Damping);
        var deadEnds = options.DeadEnds == DeadEndRule.Leak ? [] : walk.DeadEnds.ToTuples().Indices;
        VectorBlock rank = new(n);
        VectorBlock next = new(n);
        VectorBlock shares = new(n);
        foreach (var batch in restarts.Chunk(VectorBlock.Width))
        {
            rank.Rows.Clear();
            foreach (var (lane, restart) in batch.Index())
                Add(rank, lane, start ?? restart, 1);

            var steps = 0;
            var residuals = Vector512<double>.Zero;
            for (; options.Continues(steps, Enumerable.Range(0, batch.Length).Max(lane => residuals[lane])); steps++)
            {
                var stranded = Sum(rank, deadEnds);
                shares.SetScaled(rank, scales);
                next.SetProduct(walk.Weights.T, shares);
                foreach (var (lane, restart) in batch.Index())
                    Add(next, lane, restart, 1 - options.Damping + options.Damping * stranded[lane]);
                residuals = next.DistancesTo(rank);
                (rank, next) = (next, rank);
            }

            for (var lane = 0; lane < batch.Length; lane++)
                yield return new(rank.Lane(lane), steps, residuals[lane]);
        }
    }

    private static void Add(VectorBlock block, int lane, Distribution distribution, double factor)
    {
        for (var i = 0; i < distribution.Positions.Length; i++)
            block[distribution.Positions[i], lane] += factor * distribution.Weights[i];
    }

    [MethodImpl(Compile.Optimized)]
    private static Vector512<double> Sum(VectorBlock block, long[] positions)
    {
        var rows = block.Rows;
        var sum = Vector512<double>.Zero;
        foreach (var position in positions)
            sum += rows[(int)position];
        return sum;
    }
}
