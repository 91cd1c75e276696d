using System.Globalization;

namespace GraphBlasNet.Cli;

internal sealed class GenerateCommand : GbnetCommand
{
    private const string Forms =
        "gnp NODES PROBABILITY, kronecker SCALE [EDGE-FACTOR], grid ROWS [COLUMNS], path NODES, dag NODES EDGES";

    private readonly Argument<string> _kind;
    private readonly Argument<string[]> _sizes;
    private readonly Option<long> _seed;
    private readonly Option<int> _maxWeight;
    private readonly Option<bool> _undirected;

    public GenerateCommand()
        : base("generate", "A seeded edge list, the same on every machine.", "gbnet generate kronecker 16 --seed 1 -o skewed.tsv")
    {
        _kind = Argument<string>("kind", "The kind of graph.").AcceptOnlyFromAmong("gnp", "kronecker", "grid", "path", "dag");
        _sizes = Argument<string[]>("sizes", Forms + ".");
        _seed = Option<long>("--seed", "Chooses among the random graphs (0).");
        _maxWeight = Option<int>("--max-weight", "Add random whole weights from 1 to this.");
        _undirected = Option<bool>("--undirected", "List every edge both ways, as kronecker and grid always do.");
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(
            new GeneratorOptions { Seed = run.Get(_seed), MaxWeight = run.Get(_maxWeight), Undirected = run.Get(_undirected) });
        if (Array.Find(run.Get(_sizes), size => size.StartsWith('-')) is { } negative)
            throw new ArgumentException($"A size must not be negative, as {negative} is.");
        using var graph = (run.Get(_kind), run.Get(_sizes)) switch
        {
            ("gnp", [var nodes, var chance]) => GraphGenerator.Gnp(Parse<int>(nodes), Parse<double>(chance), options),
            ("kronecker", [var scale]) => GraphGenerator.Kronecker(Parse<int>(scale), options: options),
            ("kronecker", [var scale, var factor]) => GraphGenerator.Kronecker(Parse<int>(scale), Parse<int>(factor), options),
            ("grid", { Length: 1 or 2 } sides) => GraphGenerator.Grid(Parse<int>(sides[0]), Parse<int>(sides[^1]), options),
            ("path", [var nodes]) => GraphGenerator.Path(Parse<int>(nodes), options),
            ("dag", [var nodes, var edges]) => GraphGenerator.Dag(Parse<int>(nodes), Parse<int>(edges), options),
            _ => throw new ArgumentException($"Give one of: {Forms}."),
        };
        var rows = graph.IsWeighted ? run.Rows("from", "to", "weight") : run.Rows("from", "to");
        foreach (var (from, to, weight) in graph.Weights)
        {
            rows.Integer(from).Integer(to);
            if (graph.IsWeighted)
                rows.Number(weight);
        }
    }

    private static T Parse<T>(string text)
        where T : struct, System.Numerics.INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new ArgumentException(
                $"'{text}' is not a {(typeof(T) == typeof(int) ? "whole number below 2^31" : "number")}.");
}
