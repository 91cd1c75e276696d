using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Splits each community into connected parts: a node that is still alone joins the neighbouring part of its community that
/// gains most. No community looks into another, so the threads take them in any order.
/// </summary>
internal sealed class Refinement(Affinities level, int[] communityOf, LeidenOptions options)
{
    private const int MostJobs = 256;

    private readonly int[] _partOf = [.. Enumerable.Range(0, level.NodeCount)];
    private readonly double[] _totals = [.. level.Strengths];
    private readonly double _chance = options.Resolution / level.Total;

    /// <summary>Each node's part, named by one of its members.</summary>
    public int[] Run(int communityCount, PerThread<Tally> tallies, long seed)
    {
        using var membership = Matrices.OneInEachRow<bool>(communityOf, communityCount);
        var members = membership.Neighbours().Reversed;
        var jobs = Math.Min(communityCount, MostJobs);
        tallies.For(jobs, (tally, job) =>
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            var random = new SplitMix(seed, job);
            var (start, end) = Workers.Share(communityCount, job, jobs);
            for (var community = start; community < end; community++)
            {
                var nodes = members.Of(community);
                var first = (int)random.Below(nodes.Length);
                MergeEach(nodes[first..], tally);
                MergeEach(nodes[..first], tally);
            }
        });
        return _partOf;
    }

    [MethodImpl(Compile.Optimized)]
    private void MergeEach(ReadOnlySpan<int> nodes, Tally tally)
    {
        var strengths = level.Strengths;
        foreach (var node in nodes)
        {
            if (_totals[node] != strengths[node])
                continue;
            var part = BestPart(node, tally);
            _partOf[node] = part;
            _totals[node] = 0;
            _totals[part] += strengths[node];
        }
    }

    [MethodImpl(Compile.Optimized)]
    private int BestPart(int node, Tally tally)
    {
        var sums = tally.Sums;
        var keys = tally.Keys;
        var communities = communityOf;
        var own = communities[node];
        var count = 0;
        foreach (var (neighbour, weight) in level.Edges.Of(node))
        {
            if (communities[neighbour] == own)
                count = Tally.Add(sums, keys, count, _partOf[neighbour], weight);
        }

        var price = _chance * level.Strengths[node];
        var best = node;
        var bestGain = 0.0;
        foreach (var part in keys.AsSpan(0, count))
        {
            var gain = tally.Take(part) - price * _totals[part];
            if (gain > bestGain)
            {
                bestGain = gain;
                best = part;
            }
        }

        return best;
    }
}
