using System.Globalization;
using System.Numerics;

namespace GraphBlasNet.Tests;

public class UnitConverterTests
{
    private const string Kitchen = "tbsp -> 3 tsp\ncup -> 16 tbsp\nkg -> 1000 g\n";

    [Theory, BothEngines]
    public void Every_answer_is_the_exact_product_of_a_shortest_route_rounded_once(
        EngineKind engine) => Seeded.Check(engine, 60, random =>
    {
        var rules = RandomRules(random, agree: random.Next(2) == 0);
        var converter =
            UnitConverter.FromRules(rules.Select(rule => new ConversionRule(rule.FromAmount, rule.From, rule.ToAmount, rule.To)));
        var table = converter.Table();
        var pairs = 0;
        foreach (var from in converter.Units)
        {
            var hops = Hops(rules, from);
            Assert.All(converter.Units, to => Assert.Equal(hops.ContainsKey(to), converter.CanConvert(from, to)));
            foreach (var (to, count) in hops)
            {
                var route = converter.Route(from, to);
                var at = from;
                var top = BigInteger.One;
                var bottom = BigInteger.One;
                foreach (var step in route)
                {
                    Assert.Equal(at, step.From);
                    var stated = rules.FindLast(rule => (rule.From, rule.To) == (at, step.To));
                    var implied = rules.FindLast(rule => (rule.To, rule.From) == (at, step.To));
                    top = top * (stated?.ToAmount ?? implied!.FromAmount);
                    bottom = bottom * (stated?.FromAmount ?? implied!.ToAmount);
                    at = step.To;
                }

                Assert.Equal((to, count), (at, route.Count));
                Assert.Equal(Nearest(top, bottom), table[from, to]);
                Assert.Equal(Nearest(top * -1234567, bottom * 1000), converter.Convert(-1234.567, from, to));
                pairs++;
            }
        }

        Assert.Equal((pairs, pairs), (table.Count, table.Distinct().Count()));
    });

    [Theory, BothEngines]
    public void Rules_that_agree_have_no_cycle_and_one_table(EngineKind engine) => Seeded.Check(engine, 30, random =>
    {
        var converter = UnitConverter.FromRules(RandomRules(random, agree: true)
            .Select(rule => new ConversionRule(rule.FromAmount, rule.From, rule.ToAmount, rule.To)));
        Assert.Null(converter.FindInconsistency(0));
        Assert.All(converter.Table().Zip(converter.AveragedTable()), pair =>
            Assert.Equal(1, pair.Second.Factor / pair.First.Factor, 1e-13));

        var first = converter.Units[0];
        var other = converter.Units.Last(unit => converter.CanConvert(first, unit));
        var spoiled = converter.With(new ConversionRule(first, converter.Convert(1, first, other) / 1.01, other));
        var cycle = spoiled.FindInconsistency()!;
        Assert.Equal(1.01, cycle.Product, 1e-12);
        Assert.Equal(1.01, cycle.Steps.Aggregate(1.0, (product, step) => product * step.Rate), 1e-12);
        Assert.Equal(
            [.. cycle.Steps.Skip(1).Select(step => step.From), cycle.Steps[0].From], cycle.Steps.Select(step => step.To));
        Assert.Null(spoiled.FindInconsistency(0.02));
    });

    [Theory, BothEngines]
    public void Squaring_averages_over_the_routes(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var converter = UnitConverter.Parse("USD -> 0.9 EUR\nEUR -> 160 JPY\nUSD -> 150 JPY");
        Assert.Equal((150.0 + 144 + 150) / 3, converter.AveragedTable()["USD", "JPY"], 1e-12);
        Assert.Equal((1, 150), (converter.AveragedTable()["EUR", "EUR"], converter.Table()["USD", "JPY"]));
    }

    [Theory, BothEngines]
    public void A_long_chain_may_pass_far_beyond_the_range_of_a_double(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var converter = UnitConverter.FromRules(Enumerable.Range(0, 20_000)
            .Select(i => new ConversionRule($"u{i}", i < 10_000 ? 1000 : 0.001, $"u{i + 1}")));
        Assert.Equal((7, 1e-300), (converter.Convert(7, "u0", "u20000"), converter.Convert(1e300, "u200", "u0")));
        Assert.Equal(20_000, converter.Route("u20000", "u0").Count);
        Assert.Contains("large", Assert.Throws<OverflowException>(() => converter.Convert(1, "u0", "u200")).Message,
            StringComparison.Ordinal);
        Assert.Contains("small", Assert.Throws<OverflowException>(() => converter.Convert(1, "u200", "u0")).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Tables_hold_extreme_factors_and_refuse_what_they_cannot()
    {
        var converter = UnitConverter.Parse("a -> 1e150 b\nb -> 1e150 c");
        Assert.Equal(1e-300, converter.Table()["c", "a"]);
        Assert.Equal(1, converter.AveragedTable()["a", "c"] / 1e300, 1e-14);
        Assert.Throws<OverflowException>(() => converter.With(new ConversionRule("c", 1e10, "d")).Table());
        var star = UnitConverter.FromRules(Enumerable.Range(1, 50_000).Select(i => new ConversionRule("hub", i, $"u{i}")));
        Assert.Equal(2.5, star.Convert(1, "u20000", "u50000"));
        Assert.Throws<LimitExceededException>(() => star.Table());
    }

    [Fact]
    public void A_product_halfway_between_two_doubles_rounds_to_even()
    {
        // 3^34 is odd and has 54 bits.
        var converter = UnitConverter.FromRules(Enumerable.Range(0, 40)
            .Select(i => new ConversionRule(0.1, $"u{i:00}", 0.3, $"u{i + 1:00}")));
        var expected = Nearest(BigInteger.Pow(3, 34), 1);
        Assert.All(Enumerable.Range(0, 7), i => Assert.Equal(expected, converter.Convert(1, $"u{i:00}", $"u{i + 34:00}")));
        Assert.Equal(expected, converter.Table()["u03", "u37"]);
    }

    [Fact]
    public void A_later_rule_joins_groups_and_leaves_the_first_converter_alone()
    {
        var dry = UnitConverter.Parse("l = 1000 ml\nkg = 1000 g");
        Assert.Equal(1.1, dry.With(new ConversionRule("ml", 1, "g")).Convert(1100, "ml", "kg"));
        Assert.Throws<NoAnswerException>(() => dry.Convert(1, "l", "kg"));
        Assert.Throws<ArgumentException>(() => new ConversionRule("a", 0, "b"));
        Assert.Throws<ArgumentException>(() => dry.Convert(double.NaN, "l", "ml"));
        Assert.Throws<OperationCanceledException>(() =>
            UnitConverter.FromRules(dry.Rules, new() { CancellationToken = new(true) }));
    }

    [Theory, BothEngines]
    public void The_command_converts_lists_and_checks(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("r.txt", Kitchen)
            .With("fx.txt", "USD -> 0.9 EUR\nEUR -> 160 JPY\nUSD -> 150 JPY\n");
        Assert.Equal(["48"], box.Run("convert r.txt 1 cup tsp").Lines);
        Assert.Equal(["16"], box.Run("convert - 1/3 cup tsp", Kitchen).Lines);
        Assert.Equal(["-1100"], box.Run("convert r.txt -1.1 kg g").Lines);
        Assert.Equal(["cup tbsp 16", "tbsp tsp 3"], box.Run("convert r.txt 1 cup tsp --route").Lines);
        Assert.Equal(
            ["cup cup 1", "cup tbsp 16", "cup tsp 48", "g g 1", "g kg 0.001"], box.Run("convert r.txt --table --top 5").Lines);
        Assert.Equal(13, box.Run("convert r.txt --table --average").Lines.Length);
        Assert.Empty(box.Run("convert r.txt --check").Lines);
        box.Run("convert r.txt 1 kg cup").AssertFails(1, "'kg'", "'cup'");
        box.Run("convert r.txt 1 kg stone").AssertFails(2, "stone");
        box.Run("convert r.txt 1,500 kg g").AssertFails(2, "1,500");
        box.Run("convert r.txt 1 kg").AssertFails(2, "AMOUNT FROM TO");
        box.Run("convert fx.txt --check").AssertFails(1, "EUR -> USD -> JPY -> EUR");
        Assert.Empty(box.Run("convert fx.txt --check --tolerance 0.05").Lines);
        var warned = box.Run("convert fx.txt 1 USD JPY");
        Assert.Equal(["150"], warned.Lines);
        Assert.Contains("disagree", warned.Error, StringComparison.Ordinal);
    }

    private static double Nearest(BigInteger top, BigInteger bottom) =>
        double.Parse($"{top * BigInteger.Pow(10, 200) / bottom}e-200", CultureInfo.InvariantCulture);

    private static List<Rule> RandomRules(Random random, bool agree)
    {
        var sizes = Enumerable.Range(0, random.Next(1, 16)).Select(_ => random.Next(1, 5000)).ToArray();
        return [.. Enumerable.Range(0, random.Next(1, 2 * sizes.Length + 1))
            .Select(_ => (From: random.Next(sizes.Length), To: random.Next(sizes.Length)))
            .Select(ends =>
                new Rule(sizes[ends.To], $"u{ends.From}", agree ? sizes[ends.From] : random.Next(1, 5000), $"u{ends.To}"))];
    }

    private static Dictionary<string, int> Hops(List<Rule> rules, string from)
    {
        var hops = new Dictionary<string, int> { [from] = 0 };
        var queue = new Queue<string>([from]);
        while (queue.TryDequeue(out var unit))
        {
            var neighbours = rules.Where(rule => rule.From == unit || rule.To == unit)
                .Select(rule => rule.From == unit ? rule.To : rule.From);
            foreach (var next in neighbours.Where(next => hops.TryAdd(next, hops[unit] + 1)))
                queue.Enqueue(next);
        }

        return hops;
    }

    private sealed record Rule(int FromAmount, string From, int ToAmount, string To);
}
