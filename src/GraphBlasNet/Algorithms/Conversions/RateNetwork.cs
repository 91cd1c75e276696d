using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Rules between numbered units, closed under products. One search from a base unit of each group of convertible units gives
/// every unit a potential p, and the factor from i to j is p[j] / p[i]. How far each rule strays from the potentials bounds how
/// far any route can, so that quotient is returned only when every route would round to it. Otherwise the route of fewest steps
/// is searched for and, if even its 106 bits leave the rounding open, multiplied out in exact fractions.
/// </summary>
internal sealed class RateNetwork
{
    private const int MostKeptRoutes = 1 << 21;

    private readonly ConversionRule[] _rules;

    // The unit that each step leaves; step ^ 1 is the way back.
    private readonly int[] _origins;
    private readonly RouteEnd[] _fromBase;
    private readonly PreciseFactor[] _toBase;
    private readonly double[] _groupErrors;
    private readonly RouteEnd[]?[] _keptRoutes;
    private long _keptCount;

    /// <param name="unitCount">The number of units.</param>
    /// <param name="rules">The rules, of which only the rates are read.</param>
    /// <param name="ends">Each rule's two units, one rule after another.</param>
    /// <param name="options">Cancellation and progress.</param>
    [MethodImpl(Compile.Optimized)]
    public RateNetwork(int unitCount, ConversionRule[] rules, int[] ends, RunOptions options)
    {
        _rules = rules;
        _origins = ends;
        _keptRoutes = new RouteEnd[]?[unitCount];
        Rates = RateMatrix(unitCount);
        Groups = new(Rates.Unweighted, options);
        _fromBase = RouteSearch.From(Rates, Groups.Firsts(), options);
        _toBase = new PreciseFactor[unitCount];
        for (var unit = 0; unit < unitCount; unit++)
            _toBase[unit] = _fromBase[unit].Factor.Reciprocal;

        // A route uses no rule twice, and the product of the (1 + excess) stays within twice their sum wherever that is small.
        _groupErrors = new double[Groups.Count];
        for (var rule = 0; rule < rules.Length; rule++)
            _groupErrors[Groups.Of(ends[2 * rule])] += (2 * Math.Abs(RoundTrip(rule).Excess)) + (8 * PreciseFactor.StepError);
    }

    public Neighbours<RouteEnd> Rates { get; }

    public UnitGroups Groups { get; }

    /// <summary>The factor from its group's base unit to a unit.</summary>
    public PreciseFactor Potential(int unit) => _fromBase[unit].Factor;

    /// <summary>A bound on the relative difference between a quotient of potentials and the product along any route.</summary>
    public double ErrorOf(int group) => _groupErrors[group];

    /// <summary>
    /// An amount other than zero, between units of one group. The result is infinite or zero beyond the range of a double.
    /// </summary>
    public double Convert(Ratio amount, int from, int to)
    {
        var size = amount.ToWide();
        var error = ErrorOf(Groups.Of(from));
        return (size * _toBase[from] * Potential(to)).TryRound(error, out var result)
            || (size * RoutesFrom(from)[Groups.PlaceOf(to)].Factor).TryRound(RouteError(from), out result)
            ? amount.Sign * result
            : (amount * ExactFactor(from, to)).ToDouble();
    }

    /// <summary>The factors from a unit to each one of its group, by the routes of fewest steps.</summary>
    public void FillFactors(int from, Span<double> factors, RunOptions options)
    {
        var routes = RoutesFrom(from, options);
        var members = Groups.Members(Groups.Of(from));
        for (var place = 0; place < members.Length; place++)
        {
            if (!routes[place].Factor.TryRound(RouteError(from), out factors[place]))
                factors[place] = ExactFactor(from, members[place]).ToDouble();
        }
    }

    /// <summary>The steps of the route between units of one group, in walking order.</summary>
    public List<int> Route(int from, int to)
    {
        var routes = RoutesFrom(from);
        var steps = new List<int>();
        for (var unit = to; unit != from; unit = _origins[steps[^1]])
            steps.Add(routes[Groups.PlaceOf(unit)].Step);
        steps.Reverse();
        return steps;
    }

    public ConversionRule RuleOf(int step) => step % 2 == 0 ? _rules[step / 2] : _rules[step / 2].Inverse;

    /// <summary>
    /// Of the cycles that a rule closes with the routes from the base unit, the one that gains most, if that exceeds the
    /// tolerance.
    /// </summary>
    public (List<int> Steps, double Product)? WorstCycle(double tolerance)
    {
        var worst = RouteEnd.NoStep;
        var gain = PreciseFactor.One;
        for (var rule = 0; rule < _rules.Length; rule++)
        {
            var trip = RoundTrip(rule);
            var (step, product) = trip.Excess >= 0 ? (2 * rule, trip) : ((2 * rule) + 1, trip.Reciprocal);
            if (product.Excess > Math.Max(gain.Excess, tolerance + RouteError(_origins[step])))
            {
                worst = step;
                gain = product;
            }
        }

        if (worst == RouteEnd.NoStep)
            return null;
        var outward = StepsFromBase(_origins[worst]);
        var homeward = StepsFromBase(_origins[worst ^ 1]);
        var shared = outward.AsSpan().CommonPrefixLength(homeward);
        return ([.. outward[shared..], worst, .. homeward.Skip(shared).Reverse().Select(step => step ^ 1)], gain.ToDouble());
    }

    /// <summary>
    /// Where rules join the same two units, a stated rate stands before an implied one, and a later before an earlier.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private Neighbours<RouteEnd> RateMatrix(int unitCount)
    {
        var rows = new int[_origins.Length];
        var columns = new int[_origins.Length];
        var values = new RouteEnd[_origins.Length];
        for (int rule = 0, stated = _rules.Length; rule < _rules.Length; rule++, stated++)
        {
            var from = _origins[2 * rule];
            var to = _origins[(2 * rule) + 1];
            var rate = _rules[rule].Wide;
            rows[rule] = to;
            columns[rule] = from;
            values[rule] = new(rate.Reciprocal, (2 * rule) + 1);
            rows[stated] = from;
            columns[stated] = to;
            values[stated] = new(rate, 2 * rule);
        }

        using var rates = Matrices.FromEntries(unitCount, rows, columns, values, Op<RouteEnd>.Second);
        return rates.WeightedNeighbours();
    }

    /// <summary>The product from the base unit, through a rule and back: one, if the rule agrees with the potentials.</summary>
    [MethodImpl(Compile.Inline)]
    private PreciseFactor RoundTrip(int rule) =>
        Potential(_origins[2 * rule]) * _rules[rule].Wide * _toBase[_origins[(2 * rule) + 1]];

    private double RouteError(int unit) => 2 * (Groups.Members(Groups.Of(unit)).Length + 1) * PreciseFactor.StepError;

    private Ratio ExactFactor(int from, int to) => Ratio.Product(Route(from, to).Select(step => RuleOf(step).Exact).ToArray());

    private int[] StepsFromBase(int unit)
    {
        var steps = new Stack<int>();
        for (; _fromBase[unit].Step != RouteEnd.NoStep; unit = _origins[steps.Peek()])
            steps.Push(_fromBase[unit].Step);
        return [.. steps];
    }

    /// <summary>
    /// The routes to each unit of the group, kept for the next question. Threads that race only repeat a search.
    /// </summary>
    private RouteEnd[] RoutesFrom(int unit, RunOptions? options = null)
    {
        if (Volatile.Read(ref _keptRoutes[unit]) is { } kept)
            return kept;
        var routes = RouteSearch.From(Rates, [unit], new() { CancellationToken = options?.CancellationToken ?? default });
        if (Interlocked.Add(ref _keptCount, routes.Length) > MostKeptRoutes)
        {
            Array.Fill(_keptRoutes, null);
            Volatile.Write(ref _keptCount, routes.Length);
        }

        Volatile.Write(ref _keptRoutes[unit], routes);
        return routes;
    }
}
