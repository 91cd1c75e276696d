using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>The sets of units that convert into each other: the components of the rules.</summary>
internal sealed class UnitGroups
{
    private readonly int[] _groupOf;
    private readonly int[] _placeOf;
    private readonly int[] _starts;
    private readonly int[] _members;

    [MethodImpl(Compile.Optimized)]
    public UnitGroups(Neighbours rules, RunOptions options)
    {
        using var links = rules.ToMatrix().MarkSymmetric();
        var firsts = WeakComponents.Find(links, options);
        _groupOf = new int[firsts.Length];
        _placeOf = new int[firsts.Length];
        _members = new int[firsts.Length];
        var sizes = new int[firsts.Length];
        for (var unit = 0; unit < firsts.Length; unit++)
        {
            _groupOf[unit] = firsts[unit] == unit ? Count++ : _groupOf[firsts[unit]];
            _placeOf[unit] = sizes[_groupOf[unit]]++;
        }

        _starts = new int[Count + 1];
        for (var group = 0; group < Count; group++)
            _starts[group + 1] = _starts[group] + sizes[group];
        for (var unit = 0; unit < firsts.Length; unit++)
            _members[_starts[_groupOf[unit]] + _placeOf[unit]] = unit;
    }

    public int Count { get; }

    public int Of(int unit) => _groupOf[unit];

    /// <summary>A unit's position among the members of its group.</summary>
    public int PlaceOf(int unit) => _placeOf[unit];

    /// <summary>A group's units, ascending.</summary>
    public ReadOnlySpan<int> Members(int group) => _members.AsSpan(_starts[group].._starts[group + 1]);

    /// <summary>The first unit of each group.</summary>
    public int[] Firsts() => Array.ConvertAll(_starts[..^1], start => _members[start]);
}
