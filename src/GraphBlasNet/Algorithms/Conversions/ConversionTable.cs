using System.Collections;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>The factor of every convertible pair of units, a unit with itself included, enumerated in label order.</summary>
public sealed class ConversionTable : IReadOnlyCollection<(string From, string To, double Factor)>
{
    private const double SmallestNormal = 2.2250738585072014e-308;

    private readonly UnitGroups _groups;

    // For each unit, its factor to each member of its group. Short rows keep a small table off the large-object heap.
    private readonly double[][] _rows;

    internal ConversionTable(NodeIndex<string> units, UnitGroups groups, Action<int, double[][]> fillGroup)
    {
        var total = 0L;
        for (var group = 0; group < groups.Count; group++)
            total += (long)groups.Members(group).Length * groups.Members(group).Length;
        Limits.RequireArray<double>(total, $"The table of {units.Count} units");
        Units = units;
        Count = (int)total;
        _groups = groups;
        _rows = new double[units.Count][];
        for (var unit = 0; unit < _rows.Length; unit++)
            _rows[unit] = Buffers.New<double>(groups.Members(groups.Of(unit)).Length);
        for (var group = 0; group < groups.Count; group++)
            fillGroup(group, _rows);
        RequireRange();
    }

    /// <summary>The units, in label order.</summary>
    public NodeIndex<string> Units { get; }

    /// <summary>The number of convertible pairs.</summary>
    public int Count { get; }

    /// <summary>How many of the second unit make one of the first.</summary>
    /// <exception cref="NodeNotFoundException">A unit is unknown.</exception>
    /// <exception cref="NoAnswerException">No rules join the units.</exception>
    public double this[string from, string to]
    {
        get
        {
            var (source, target) = UnitConverter.RequireJoined(Units, _groups, from, to);
            return _rows[source][_groups.PlaceOf(target)];
        }
    }

    /// <inheritdoc/>
    public IEnumerator<(string From, string To, double Factor)> GetEnumerator()
    {
        for (var from = 0; from < Units.Count; from++)
        {
            for (var place = 0; place < _rows[from].Length; place++)
                yield return (Units[from], Units[_groups.Members(_groups.Of(from))[place]], _rows[from][place]);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void RequireRange()
    {
        // Positive doubles are ordered as their bits are, and that search is vectorised.
        var least = BitConverter.DoubleToInt64Bits(SmallestNormal);
        var most = BitConverter.DoubleToInt64Bits(double.MaxValue);
        if (Array.TrueForAll(_rows, row => !MemoryMarshal.Cast<double, long>(row.AsSpan()).ContainsAnyExceptInRange(least, most)))
            return;
        var (from, to, _) = this.First(entry => !double.IsNormal(entry.Factor));
        throw new OverflowException($"The factor from '{from}' to '{to}' lies beyond the range of a double.");
    }
}
