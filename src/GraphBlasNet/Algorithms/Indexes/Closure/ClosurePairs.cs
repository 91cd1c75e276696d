using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>Expands a closure from groups back to nodes, a row at a time, so that its pairs are never all in memory.</summary>
internal sealed class ClosurePairs
{
    private readonly GroupReach _rows;

    // The nodes by group, so that a run of groups is a slice.
    private readonly int[] _members;
    private readonly int[] _starts;

    public ClosurePairs(GroupReach rows)
    {
        _rows = rows;
        _members = new int[rows.GroupOf.Length];
        _starts = new int[rows.GroupCount + 1];
        foreach (var group in rows.GroupOf)
            _starts[group]++;
        for (var group = 0; group < rows.GroupCount; group++)
            _starts[group + 1] += _starts[group];
        for (var node = _members.Length - 1; node >= 0; node--)
            _members[--_starts[rows.GroupOf[node]]] = node;
    }

    public long Count(bool reflexive)
    {
        var pairs = _rows is ReachabilityLabels labels
            ? PairSweep.Count(labels.Predecessors, _starts)
            : CountStored((ClosureRows)_rows);
        return pairs + (reflexive ? _rows.GroupOf.Count(group => !_rows.Links(group, group)) : 0);
    }

    /// <summary>The nodes that a node reaches, ascending.</summary>
    [MethodImpl(Compile.Optimized)]
    public int[] Targets(int node, bool reflexive, ref ulong[] buffer)
    {
        var group = _rows.GroupOf[node];
        var runs = _rows.RunsOf(group, ref buffer);
        var targets = new int[CountRuns(runs) + (reflexive && !_rows.Links(group, group) ? 1 : 0)];
        var next = 0;
        foreach (var run in runs)
        {
            var members = _members.AsSpan(_starts[Runs.Start(run)].._starts[Runs.End(run)]);
            members.CopyTo(targets.AsSpan(next));
            next += members.Length;
        }

        if (next < targets.Length)
            targets[next] = node;
        Sort(targets);
        return targets;
    }

    private int Size(int group) => _starts[group + 1] - _starts[group];

    [MethodImpl(Compile.Optimized)]
    private long CountStored(ClosureRows rows)
    {
        var total = 0L;
        var isPlural = new ulong[Bits.WordsFor(rows.GroupCount)];
        for (var group = 0; group < rows.GroupCount; group++)
            isPlural[group >> 6] |= (Size(group) > 1 ? 1UL : 0) << group;
        for (var group = 0; group < rows.GroupCount; group++)
        {
            var reached = Bits.Get(rows.HasRuns, group) ? CountRuns(rows.Row(group)) : CountBits(rows.Row(group), isPlural);
            total += (long)Size(group) * reached;
        }

        return total;
    }

    [MethodImpl(Compile.Optimized)]
    private int CountRuns(ReadOnlySpan<ulong> runs)
    {
        var count = 0;
        foreach (var run in runs)
            count += _starts[Runs.End(run)] - _starts[Runs.Start(run)];
        return count;
    }

    [MethodImpl(Compile.Optimized)]
    private int CountBits(ReadOnlySpan<ulong> bits, ulong[] isPlural)
    {
        var count = Bits.Count(bits);
        var hasPlurals = _rows.GroupCount < _members.Length;
        for (var word = 0; hasPlurals && word < Math.Min(bits.Length, isPlural.Length); word++)
        {
            for (var plural = bits[word] & isPlural[word]; plural != 0; plural &= plural - 1)
                count += Size(64 * word + BitOperations.TrailingZeroCount(plural)) - 1;
        }

        return count;
    }

    /// <summary>Many distinct nodes are sorted in linear time, through a bit for each.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Sort(int[] nodes)
    {
        if (nodes.Length < _members.Length / 512)
        {
            Array.Sort(nodes);
            return;
        }

        var marks = new ulong[Bits.WordsFor(_members.Length)];
        var next = 0;
        foreach (var node in nodes)
            Bits.Set(marks, node);
        for (var word = 0; word < marks.Length; word++)
        {
            for (var bits = marks[word]; bits != 0; bits &= bits - 1)
                nodes[next++] = 64 * word + BitOperations.TrailingZeroCount(bits);
        }
    }
}
