using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// Moves nodes to the community where they add most modularity, in rounds. The threads sift out the nodes that are content, and
/// the rest move one at a time, so that every move gains and the outcome does not depend on the threads. The next round takes the
/// neighbours that were left behind.
/// </summary>
internal sealed class LocalMoving
{
    private const int NodesPerPart = 256;
    private const int LongestRun = 64;

    // A gain below this share of a node's strength may be rounding, and could move the node to and fro for ever.
    private const double Noise = 1e-12;

    private readonly Neighbours<double> _edges;
    private readonly double[] _strengths;
    private readonly int[] _communityOf;
    private readonly double[] _totals;
    private readonly bool[] _isWaiting;
    private readonly Stack<int> _unused = [];
    private readonly double _chance;
    private readonly PerThread<Tally> _tallies;
    private readonly LeidenOptions _options;

    [MethodImpl(Compile.Optimized)]
    public LocalMoving(Affinities level, int[] communityOf, PerThread<Tally> tallies, LeidenOptions options)
    {
        _edges = level.Edges;
        _strengths = level.Strengths;
        _communityOf = communityOf;
        _tallies = tallies;
        _options = options;
        _chance = options.Resolution / level.Total;
        _isWaiting = new bool[level.NodeCount];
        _totals = new double[level.NodeCount];
        var highest = 0;
        for (var node = 0; node < communityOf.Length; node++)
        {
            _totals[communityOf[node]] += _strengths[node];
            highest = Math.Max(highest, communityOf[node]);
        }

        FirstUnused = highest + 1;
    }

    /// <summary>The communities from here on have never had a member.</summary>
    private int FirstUnused { get; set; }

    public void Run(ref SplitMix random)
    {
        var waiting = ShuffledRuns(ref random);
        var next = new List<int>();
        _isWaiting.AsSpan().Fill(true);

        // Nodes that are all alone nearly all move, so sifting them would be wasted.
        var isSifted = FirstUnused < _communityOf.Length;
        while (waiting.Count > 0)
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            if (isSifted && waiting.Count > NodesPerPart)
                Sift(waiting);
            MoveEach(CollectionsMarshal.AsSpan(waiting), next);
            (waiting, next) = (next, waiting);
            next.Clear();
            isSifted = true;
        }
    }

    /// <summary>The nodes in random order, but in short runs, which keep the reading of a large graph within the cache.</summary>
    [MethodImpl(Compile.Optimized)]
    private List<int> ShuffledRuns(ref SplitMix random)
    {
        var count = _communityOf.Length;
        var length = Math.Clamp(count / 1024, 1, LongestRun);
        var order = new List<int>(count);
        foreach (var run in random.Permutation((count + length - 1) / length))
        {
            var end = Math.Min((run + 1) * length, count);
            for (var node = run * length; node < end; node++)
                order.Add(node);
        }

        return order;
    }

    private void Sift(List<int> waiting)
    {
        var parts = waiting.Count / NodesPerPart;
        _tallies.For(parts, (tally, part) =>
        {
            var (start, end) = Workers.Share(waiting.Count, part, parts);
            ReleaseContent(CollectionsMarshal.AsSpan(waiting)[start..end], tally);
        });
    }

    [MethodImpl(Compile.Optimized)]
    private void ReleaseContent(ReadOnlySpan<int> nodes, Tally tally)
    {
        foreach (var node in nodes)
            _isWaiting[node] = IsOnBorder(node) && BestCommunity(node, tally) != _communityOf[node];
    }

    /// <summary>False if all the node's neighbours share its community, and it is better off there than alone.</summary>
    [MethodImpl(Compile.Inline)]
    private bool IsOnBorder(int node)
    {
        var communityOf = _communityOf;
        var own = communityOf[node];
        var inside = 0.0;
        foreach (var (neighbour, weight) in _edges.Of(node))
        {
            if (communityOf[neighbour] != own)
                return true;
            inside += weight;
        }

        return inside < _chance * _strengths[node] * (_totals[own] - _strengths[node]);
    }

    [MethodImpl(Compile.Optimized)]
    private void MoveEach(ReadOnlySpan<int> nodes, List<int> next)
    {
        var tally = _tallies.First;
        foreach (var node in nodes)
        {
            if (!_isWaiting[node])
                continue;
            _isWaiting[node] = false;
            var best = BestCommunity(node, tally);
            if (best != _communityOf[node])
                Move(node, best >= 0 ? best : NewCommunity(), next);
        }
    }

    private int NewCommunity() => _unused.TryPop(out var community) ? community : FirstUnused++;

    [MethodImpl(Compile.Optimized)]
    private void Move(int node, int community, List<int> next)
    {
        var left = _communityOf[node];
        _communityOf[node] = community;
        _totals[community] += _strengths[node];
        _totals[left] -= _strengths[node];
        if (_totals[left] == 0)
            _unused.Push(left);
        foreach (var neighbour in _edges.Unweighted.Of(node))
        {
            if (_isWaiting[neighbour] || _communityOf[neighbour] == community)
                continue;
            _isWaiting[neighbour] = true;
            next.Add(neighbour);
        }
    }

    /// <summary>Where weight to the community, less what chance would give, is greatest; -1 if the node is best alone.</summary>
    [MethodImpl(Compile.Optimized)]
    private int BestCommunity(int node, Tally tally)
    {
        var sums = tally.Sums;
        var keys = tally.Keys;
        var communityOf = _communityOf;
        var count = 0;
        foreach (var (neighbour, weight) in _edges.Of(node))
            count = Tally.Add(sums, keys, count, communityOf[neighbour], weight);

        var strength = _strengths[node];
        var price = _chance * strength;
        var best = communityOf[node];
        var bestGain = sums[best] - price * (_totals[best] - strength) + Noise * strength;
        foreach (var community in keys.AsSpan(0, count))
        {
            // The node's own community cannot win here, since its total still counts the node.
            var gain = tally.Take(community) - price * _totals[community];
            if (gain > bestGain)
            {
                bestGain = gain;
                best = community;
            }
        }

        return bestGain < 0 ? -1 : best;
    }
}
