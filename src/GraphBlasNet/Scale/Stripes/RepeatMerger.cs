using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Scale;

internal enum EdgeFault
{
    None,
    Repeated,
    Negative,
    Overflow,
}

/// <summary>
/// What merging found. The fingerprint is a sum over the edges, so it does not depend on how they are shared out.
/// </summary>
internal readonly record struct EdgeSummary(long Count, long RepeatedWeights,
    ulong Fingerprint, EdgeFault Fault, int Source, int Target, double Weight)
{
    /// <inheritdoc cref="Graph.HasMergedRepeats"/>
    public bool HasMergedRepeats { get; init; }

    /// <summary>The fingerprint with the weights that shortest paths use.</summary>
    public ulong LengthsFingerprint { get; init; }

    public long SelfLoops { get; init; }

    public double GreatestWeight { get; init; }

    public static EdgeSummary Combine(EdgeSummary left, EdgeSummary right)
    {
        var takesRight = right.Fault != EdgeFault.None &&
            (left.Fault == EdgeFault.None
                || (right.Fault, right.Source, right.Target).CompareTo((left.Fault, left.Source, left.Target)) < 0);
        return (takesRight ? right : left) with
        {
            Count = left.Count + right.Count,
            RepeatedWeights = left.RepeatedWeights + right.RepeatedWeights,
            HasMergedRepeats = left.HasMergedRepeats || right.HasMergedRepeats,
            Fingerprint = left.Fingerprint + right.Fingerprint,
            LengthsFingerprint = left.LengthsFingerprint + right.LengthsFingerprint,
            SelfLoops = left.SelfLoops + right.SelfLoops,
            GreatestWeight = Math.Max(left.GreatestWeight, right.GreatestWeight),
        };
    }
}

/// <summary>
/// The rules of <see cref="EdgeSet"/> and <see cref="Mirroring"/>, for links that arrive sorted, with repeats in listed order.
/// </summary>
/// <param name="options">How repeats merge.</param>
/// <param name="emit">Takes each source, target and merged weight.</param>
internal sealed class RepeatMerger<TLink>(GraphOptions options, Action<int, int, double> emit)
    where TLink : unmanaged, ILink<TLink>
{
    private readonly DuplicateRule _rule = options.Duplicates;
    private readonly bool _countsRepeats = TLink.IsWeighted || options.Duplicates is DuplicateRule.Sum or DuplicateRule.Error;
    private readonly bool _dropsEchoes =
        options is { Undirected: true, Duplicates: DuplicateRule.Auto or DuplicateRule.Sum or DuplicateRule.Error };

    // For each weight between the current two nodes: the unmatched edges one way, or if negative the other way.
    private readonly Dictionary<double, int> _balances = [];
    private TLink _first;
    private long _listed;
    private double _weight;
    private long _count;
    private long _repeats;
    private long _selfLoops;
    private double _greatest;
    private ulong _fingerprint;
    private EdgeSummary _fault;
    private bool _hasMergedRepeats;

    /// <summary>Bounds the table of weights between two nodes of an undirected graph.</summary>
    public int MostDistinctWeights { get; init; } = int.MaxValue;

    /// <summary>Whether merged weights can differ from 1.</summary>
    public static bool YieldsWeights(GraphOptions options) => TLink.IsWeighted || options.Duplicates == DuplicateRule.Sum;

    [MethodImpl(Compile.Inline)]
    public void Add(TLink link)
    {
        if (_listed > 0 && link.Key == _first.Key)
        {
            if (_countsRepeats)
                AddRepeat(link);
            else if (link.Ends.IsMirrored == _first.Ends.IsMirrored)
                _hasMergedRepeats = true;
            return;
        }

        if (_listed > 0)
            Emit();
        _first = link;
        _listed = 1;
        _weight = link.Weight;
        if (_rule == DuplicateRule.Auto && link.Weight < 0)
            Report(EdgeFault.Negative, link.Weight);
    }

    public EdgeSummary Finish()
    {
        if (_listed > 0)
            Emit();
        return _fault with
        {
            Count = _count,
            RepeatedWeights = _rule == DuplicateRule.Auto ? _repeats : 0,
            HasMergedRepeats = _hasMergedRepeats && _rule == DuplicateRule.Auto,
            Fingerprint = _fingerprint,
            SelfLoops = _selfLoops,
            GreatestWeight = _greatest,
        };
    }

    private void AddRepeat(TLink link)
    {
        if (_dropsEchoes && link.Ends.Row != link.Ends.Column)
        {
            if (_balances.Count == 0)
                IsEcho(_first);
            if (IsEcho(link))
                return;
        }

        _listed = _listed + 1;
        _repeats = _repeats + 1;
        _weight = _rule switch
        {
            DuplicateRule.Min => Math.Min(_weight, link.Weight),
            DuplicateRule.Max => Math.Max(_weight, link.Weight),
            DuplicateRule.First => _weight,
            DuplicateRule.Last => link.Weight,
            _ => _weight + link.Weight,
        };
        if (_rule == DuplicateRule.Error || (_rule == DuplicateRule.Auto && link.Weight < 0))
            Report(_rule == DuplicateRule.Error ? EdgeFault.Repeated : EdgeFault.Negative, link.Weight);
    }

    private bool IsEcho(TLink link)
    {
        if (_balances.Count > MostDistinctWeights)
            throw new LimitExceededException(
                $"An undirected edge is listed with more than {MostDistinctWeights} different weights. Merge them first.");
        ref var balance = ref CollectionsMarshal.GetValueRefOrAddDefault(_balances, link.Weight, out _);
        var direction = link.Ends.IsMirrored ? -1 : 1;
        return (balance += direction) * direction <= 0;
    }

    [MethodImpl(Compile.Optimized)]
    private void Emit()
    {
        if (_balances.Count > 0)
            _balances.Clear();
        if (_weight is < 0 or double.PositiveInfinity)
            Report(_weight < 0 ? EdgeFault.Negative : EdgeFault.Overflow, _weight);
        var row = _first.Ends.Row;
        var column = _first.Ends.Column;
        var ends = (long)row << 32 | (uint)column;
        _fingerprint += new SplitMix(ends, BitConverter.DoubleToInt64Bits(_weight)).Next();
        _count++;
        if (row == column)
            _selfLoops++;
        if (_weight > _greatest)
            _greatest = _weight;
        emit(row, column, _weight);
    }

    private void Report(EdgeFault fault, double weight) =>
        _fault = EdgeSummary.Combine(_fault, new(0, 0, 0, fault, _first.Ends.Row, _first.Ends.Column, weight));
}
