using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>
/// A batch of edges, kept until the graph is built. Where a source repeats, as it does in a sorted file, it is kept once.
/// </summary>
internal sealed class EdgeChunk
{
    private readonly Slabs.Piece<int> _sources;

    // Where each source's run ends; empty if there is a source for each edge.
    private readonly Slabs.Piece<int> _runEnds;
    private readonly Slabs.Piece<int> _targets;
    private readonly Slabs.Piece<double> _weights;

    public EdgeChunk(EdgeBatch batch, Slabs slabs)
    {
        Number = batch.Number;
        Count = batch.Count;
        var scratch = Buffers.Rent<int>(Count);
        Span<int> sources = scratch.AsSpan(0, Count / 3);
        Span<int> ends = scratch.AsSpan(Count / 3, Count / 3);
        var runs = FindRuns(batch.Sources, sources, ends);
        _sources = slabs.Copy<int>(runs < 0 ? batch.Sources : sources[..runs]);
        _runEnds = runs < 0 ? default : slabs.Copy<int>(ends[..runs]);
        _targets = slabs.Copy<int>(batch.Targets);
        _weights = slabs.Copy<double>(batch.Weights);
        Buffers.Return(ref scratch);
    }

    public long Number { get; }

    public int Count { get; }

    public Span<int> Targets => _targets.Span;

    /// <summary>Empty if all are 1.</summary>
    public Span<double> Weights => _weights.Span;

    /// <summary>The first edge as a number that sorts by source and then target.</summary>
    public long First => (long)_sources.Span[0] << 32 | (uint)Targets[0];

    public long Last => (long)_sources.Span[^1] << 32 | (uint)Targets[^1];

    /// <summary>
    /// Turns keys into positions, and returns the least step from one edge to the next: above 0 if sorted, 0 if also repeated.
    /// </summary>
    public long Translate(NodeNumbering numbering, ref int[] scratch)
    {
        numbering.Translate(_sources.Span);
        numbering.Translate(Targets);
        return LeastStep(Sources(ref scratch), Targets);
    }

    /// <summary>A source for each edge, in the scratch array if need be.</summary>
    [MethodImpl(Compile.Optimized)]
    public Span<int> Sources(ref int[] scratch)
    {
        ReadOnlySpan<int> sources = _sources.Span;
        ReadOnlySpan<int> ends = _runEnds.Span;
        if (ends.IsEmpty)
            return _sources.Span;
        if (scratch.Length < Count + Vector<int>.Count)
            scratch = new int[2 * Count + Vector<int>.Count];
        for (int run = 0, at = 0; run < ends.Length; at = ends[run++])
        {
            for (var copies = new Vector<int>(sources[run]); at < ends[run]; at += Vector<int>.Count)
                copies.CopyTo(scratch, at);
        }

        return scratch.AsSpan(0, Count);
    }

    /// <summary>
    /// For sorted edges that start at <paramref name="start"/>: sets the offsets of the rows after
    /// <paramref name="previousRow"/>.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public void SetOffsets(int[] offsets, int previousRow, int start)
    {
        ReadOnlySpan<int> sources = _sources.Span;
        ReadOnlySpan<int> ends = _runEnds.Span;
        for (var run = 0; run < sources.Length; run++)
        {
            while (previousRow < sources[run])
                offsets[++previousRow] = start + (ends.IsEmpty ? run : run == 0 ? 0 : ends[run - 1]);
        }
    }

    public void Release()
    {
        _sources.Release();
        _runEnds.Release();
        _targets.Release();
        _weights.Release();
    }

    /// <summary>The number of runs, or -1 if there are too many to be worth it.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int FindRuns(ReadOnlySpan<int> keys, Span<int> sources, Span<int> ends)
    {
        var runs = 0;
        for (var at = 0; at < keys.Length; runs++)
        {
            if (runs == ends.Length || runs > at / 2 + 256)
                return -1;
            sources[runs] = keys[at];
            ends[runs] = at = keys[at..].IndexOfAnyExcept(keys[at]) is >= 0 and var length ? at + length : keys.Length;
        }

        return runs;
    }

    [MethodImpl(Compile.Optimized)]
    private static long LeastStep(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        var least = 1L;
        var at = 1;
        var lanes = Vector<int>.Count;
        for (; at + lanes <= sources.Length; at += lanes)
        {
            var rows = new Vector<int>(sources[at..]) - new Vector<int>(sources[(at - 1)..]);
            var columns = new Vector<int>(targets[at..]) - new Vector<int>(targets[(at - 1)..]);
            var steps = Vector.ConditionalSelect(Vector.IsZero(rows), columns, rows);
            if (Vector.LessThanOrEqualAny(steps, default) && (least = Vector.LessThanAny(steps, default) ? -1 : 0) < 0)
                return least;
        }

        for (; at < sources.Length; at++)
            least = Math.Min(
                least, sources[at] != sources[at - 1] ? sources[at] - sources[at - 1] : targets[at] - targets[at - 1]);
        return least;
    }
}
