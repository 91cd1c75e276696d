using System.Collections;

namespace GraphBlasNet;

/// <summary>The factor of every convertible pair of units, a unit with itself included, enumerated in label order.</summary>
public sealed class ConversionTable : IReadOnlyCollection<(string From, string To, double Factor)>
{
    private const double SmallestNormal = 2.2250738585072014e-308;

    private readonly UnitGroups _groups;

    // A square block for each group, row by row.
    private readonly double[] _factors;
    private readonly int[] _blockStarts;

    internal ConversionTable(NodeIndex<string> units, UnitGroups groups, Action<int, Memory<double>> fillBlock)
    {
        (Units, _groups, _blockStarts) = (units, groups, new int[groups.Count + 1]);
        var total = 0L;
        for (var group = 0; group < groups.Count; group++)
            _blockStarts[group + 1] = (int)(total += (long)groups.Members(group).Length * groups.Members(group).Length);
        Limits.RequireArray<double>(total, $"The table of {units.Count} units");
        _factors = Buffers.New<double>((int)total);
        for (var group = 0; group < groups.Count; group++)
            fillBlock(group, _factors.AsMemory(_blockStarts[group].._blockStarts[group + 1]));
        RequireRange();
    }

    /// <summary>The units, in label order.</summary>
    public NodeIndex<string> Units { get; }

    /// <summary>The number of convertible pairs.</summary>
    public int Count => _factors.Length;

    /// <summary>How many of the second unit make one of the first.</summary>
    /// <exception cref="NodeNotFoundException">A unit is unknown.</exception>
    /// <exception cref="NoAnswerException">No rules join the units.</exception>
    public double this[string from, string to]
    {
        get
        {
            var (source, target) = UnitConverter.RequireJoined(Units, _groups, from, to);
            return _factors[RowStart(source) + _groups.PlaceOf(target)];
        }
    }

    /// <inheritdoc/>
    public IEnumerator<(string From, string To, double Factor)> GetEnumerator()
    {
        for (var from = 0; from < Units.Count; from++)
        {
            var (group, start) = (_groups.Of(from), RowStart(from));
            for (var place = 0; place < _groups.Members(group).Length; place++)
                yield return (Units[from], Units[_groups.Members(group)[place]], _factors[start + place]);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int RowStart(int unit) => _blockStarts[_groups.Of(unit)] + (_groups.PlaceOf(unit) * _groups.Members(_groups.Of(unit)).Length);

    private void RequireRange()
    {
        // Positive doubles are ordered as their bits are, and that search is vectorised.
        var bits = System.Runtime.InteropServices.MemoryMarshal.Cast<double, long>(_factors.AsSpan());
        if (!bits.ContainsAnyExceptInRange(BitConverter.DoubleToInt64Bits(SmallestNormal), BitConverter.DoubleToInt64Bits(double.MaxValue)))
            return;
        var (from, to, _) = this.First(entry => !double.IsNormal(entry.Factor));
        throw new OverflowException($"The factor from '{from}' to '{to}' lies beyond the range of a double.");
    }
}
