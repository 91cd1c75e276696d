using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// Converts between any units that rules join. An answer is the exact product along a route of fewest steps, rounded once.
/// A converter never changes, and any number of threads may use it at once.
/// </summary>
public sealed partial class UnitConverter
{
    private readonly ConversionRule[] _rules;
    private readonly RateNetwork _network;

    [MethodImpl(Compile.Optimized)]
    private UnitConverter(ConversionRule[] rules, IReadOnlyList<string> notes, RunOptions options)
    {
        var seen = new Dictionary<string, int>(rules.Length + 1);
        var ends = new int[2 * rules.Length];
        for (var end = 0; end < ends.Length; end++)
        {
            var rule = rules[end / 2] ?? throw new ArgumentException("A rule is null.", nameof(rules));
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(
                seen, end % 2 == 0 ? rule.From : rule.To, out var exists);
            ends[end] = exists ? number : number = seen.Count - 1;
        }

        Units = LabelList<string>.Sort([.. seen.Keys], out var positions);
        foreach (ref var end in ends.AsSpan())
            end = positions[end];
        _rules = rules;
        Notes = notes;
        _network = new(Units.Count, rules, ends, options);
    }

    /// <summary>The units, in label order.</summary>
    public NodeIndex<string> Units { get; }

    /// <summary>The rules, in the order given.</summary>
    public IReadOnlyList<ConversionRule> Rules => _rules.AsReadOnly();

    /// <summary>What reading the rules guessed or ignored.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Builds a converter, in time and memory near to linear in the rules.</summary>
    public static UnitConverter FromRules(IEnumerable<ConversionRule> rules, RunOptions? options = null) =>
        new([.. Require.NotNull(rules)], [], options ?? RunOptions.None);

    /// <summary>
    /// A new converter with these rules after the present ones. It is built afresh, so add many rules in one call.
    /// </summary>
    public UnitConverter With(params IEnumerable<ConversionRule> rules) =>
        new([.. _rules, .. Require.NotNull(rules)], Notes, RunOptions.None);

    /// <summary>Whether both units are known and rules join them.</summary>
    public bool CanConvert(string from, string to) =>
        Units.TryGetIndex(from, out var source) && Units.TryGetIndex(to, out var target)
        && _network.Groups.Of(source) == _network.Groups.Of(target);

    /// <summary>
    /// Converts an amount, taken as the decimal that it prints as. It takes constant time, except that where rules disagree
    /// the first question from a unit searches for its routes.
    /// </summary>
    /// <exception cref="NodeNotFoundException">A unit is unknown.</exception>
    /// <exception cref="NoAnswerException">No rules join the units.</exception>
    /// <exception cref="OverflowException">The result is too large or too small for a double.</exception>
    public double Convert(double amount, string from, string to) => double.IsFinite(amount)
        ? Convert(Ratio.Of(amount), from, to)
        : throw new ArgumentException($"The amount must be finite, not {Labels.Text(amount)}.");

    /// <summary>
    /// The rules along the route that <see cref="Convert(double, string, string)"/> takes, each turned to face that way.
    /// </summary>
    /// <exception cref="NodeNotFoundException">A unit is unknown.</exception>
    /// <exception cref="NoAnswerException">No rules join the units.</exception>
    public IReadOnlyList<ConversionRule> Route(string from, string to)
    {
        var (source, target) = RequireJoined(Units, _network.Groups, from, to);
        return _network.Route(source, target).ConvertAll(_network.RuleOf);
    }

    /// <summary>A cycle whose rates multiply to more than 1 + <paramref name="tolerance"/>, or null if the rules agree.</summary>
    /// <remarks>
    /// It tries the one cycle that each rule closes with a spanning tree, and names the worst. If those all multiply to 1, every
    /// cycle does.
    /// </remarks>
    public RateCycle? FindInconsistency(double tolerance = 1e-6)
    {
        if (!(tolerance >= 0 && double.IsFinite(tolerance)))
            throw new ArgumentOutOfRangeException(
                null, $"The tolerance must be finite and not negative, but is {Labels.Text(tolerance)}.");
        return _network.WorstCycle(tolerance) is var (steps, product) ? new(steps.ConvertAll(_network.RuleOf), product) : null;
    }

    /// <summary>What converting 1 gives, for every convertible pair.</summary>
    /// <exception cref="LimitExceededException">The table does not fit in memory.</exception>
    /// <exception cref="OverflowException">A factor is too large or too small for a double.</exception>
    public ConversionTable Table(RunOptions? options = null) =>
        new(Units, _network.Groups, (group, rows) => FactorTable.Fill(_network, group, rows, options ?? RunOptions.None));

    /// <summary>The table by repeated squaring, which averages over routes where rates disagree.</summary>
    /// <inheritdoc cref="Table" path="/exception"/>
    public ConversionTable AveragedTable(RunOptions? options = null) =>
        new(Units, _network.Groups, (group, rows) => RouteAveraging.Fill(_network, group, rows, options ?? RunOptions.None));

    internal static (int From, int To) RequireJoined(NodeIndex<string> units, UnitGroups groups, string from, string to)
    {
        var source = units.TryGetIndex(Require.NotNull(from), out var index) ? index : throw units.NotFound(from, "unit");
        var target = units.TryGetIndex(Require.NotNull(to), out index) ? index : throw units.NotFound(to, "unit");
        return groups.Of(source) == groups.Of(target)
            ? (source, target)
            : throw new NoAnswerException($"No rules lead from '{from}' to '{to}'.");
    }

    private double Convert(Ratio amount, string from, string to)
    {
        var (source, target) = RequireJoined(Units, _network.Groups, from, to);
        if (amount.Sign == 0)
            return 0;
        var result = _network.Convert(amount, source, target);
        return double.IsNormal(result)
            ? result
            : throw new OverflowException(
                $"That amount of '{from}' in '{to}' is too {(double.IsInfinity(result) ? "large" : "small")} for a double.");
    }
}
