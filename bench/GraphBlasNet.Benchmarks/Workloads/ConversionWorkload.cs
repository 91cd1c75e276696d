using System.Text.Json;

namespace GraphBlasNet.Benchmarks;

/// <summary>From a list of rates in memory to the factor of every pair, and to a converter of many units.</summary>
internal sealed class ConversionWorkload() : Workload("convert", 80)
{
    private const int ManyUnits = 100_000;

    public override void Run(Bench bench)
    {
        var rates = Currencies(149);
        var file = Folders.Input("currencies-149.json", stream =>
            JsonSerializer.Serialize(stream, rates.Select(rule => (object[])[rule.From, rule.Rate, rule.To])));
        bench.Start(new("Conversion table, 149 currencies"));
        bench.Engines(() => Build(rates).Table(), Summarize);
        bench.Ours("by squaring", EngineKind.Auto, () => Build(rates).AveragedTable(), Summarize);
        bench.Python("NumPy", "business.py", "numpy_table", file, "int64");
        bench.Python("NumPy, float counts", "business.py", "numpy_table", file, "float64");
        bench.Python("Python loops", "business.py", "loops_table", file);
        bench.InProcess("C# loops", () => TableByLoops(rates), table => Summarize(table.Values.SelectMany(row => row.Values)));

        MeasureMany(bench, "chain", unit => unit - 1);
        MeasureMany(bench, "star", _ => 0);
    }

    private static void MeasureMany(Bench bench, string shape, Func<int, int> neighbour)
    {
        var rates = Enumerable.Range(1, ManyUnits - 1)
            .Select(unit => ($"u{neighbour(unit)}", unit % 2 == 0 ? 2.54 : 0.3937, $"u{unit}")).ToArray();
        var last = $"u{ManyUnits - 1}";
        bench.Start(new($"Converter for any pair, {shape} of 100,000 units"));
        bench.Engines(() => Build(rates), converter => new() { ["factor"] = converter.Convert(1, "u0", last) });
        bench.InProcess("limit: one search in plain C#", () => FactorsFrom("u0", Neighbours(rates)), factors =>
            new() { ["factor"] = factors[last] });
    }

    /// <summary>Each currency is quoted to six places against one of three main ones, in either direction.</summary>
    private static (string From, double Rate, string To)[] Currencies(int count)
    {
        var random = new Random(1);
        var codes = Enumerable.Range(0, 26 * 26 * 26).OrderBy(_ => random.Next()).Take(count)
            .Select(code => $"{(char)('A' + (code / 676))}{(char)('A' + (code / 26 % 26))}{(char)('A' + (code % 26))}").ToArray();
        return [.. Enumerable.Range(1, count - 1).Select(unit =>
        {
            var main = codes[random.Next(Math.Min(unit, 3))];
            var rate = Math.Round(Math.Pow(10, (6 * random.NextDouble()) - 3), 6);
            return random.Next(2) == 0 ? (main, rate, codes[unit]) : (codes[unit], rate, main);
        })];
    }

    private static UnitConverter Build((string From, double Rate, string To)[] rates) =>
        UnitConverter.FromRules(rates.Select(rule => new ConversionRule(rule.From, rule.Rate, rule.To)));

    private static Answer Summarize(ConversionTable table) => Summarize(table.Select(entry => entry.Factor));

    private static Answer Summarize(IEnumerable<double> factors) =>
        new() { ["pairs"] = factors.Count(), ["size"] = factors.Sum(factor => Math.Abs(Math.Log(factor))) };

    private static Dictionary<string, Answer> TableByLoops((string From, double Rate, string To)[] rates)
    {
        var neighbours = Neighbours(rates);
        return neighbours.Keys.ToDictionary(unit => unit, unit => FactorsFrom(unit, neighbours));
    }

    private static Dictionary<string, List<(string Unit, double Rate)>> Neighbours((string From, double Rate, string To)[] rates)
    {
        var neighbours = new Dictionary<string, List<(string, double)>>();
        foreach (var (from, rate, to) in rates)
        {
            Of(from).Add((to, rate));
            Of(to).Add((from, 1 / rate));
        }

        return neighbours;

        List<(string, double)> Of(string unit) => neighbours.TryGetValue(unit, out var list) ? list : neighbours[unit] = [];
    }

    private static Answer FactorsFrom(string start, Dictionary<string, List<(string Unit, double Rate)>> neighbours)
    {
        var factors = new Answer(neighbours.Count) { [start] = 1 };
        var queue = new Queue<(string, double)>([(start, 1)]);
        while (queue.Count > 0)
        {
            var (unit, factor) = queue.Dequeue();
            foreach (var (next, rate) in neighbours[unit])
            {
                if (factors.TryAdd(next, factor * rate))
                    queue.Enqueue((next, factor * rate));
            }
        }

        return factors;
    }
}
