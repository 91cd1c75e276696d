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
        run.FlushesWhileWorking = run.OutputFile is null;
        RowWriter? rows = null;
        var left = (long)run.Top;
        foreach (var part in Parts(run, options))
        {
            using var graph = part;
            rows ??= options.MaxWeight > 0 ? run.Rows("from", "to", "weight") : run.Rows("from", "to");
            Write(graph, rows);
            left -= graph.EdgeCount;
            if (left <= 0 && run.Top < int.MaxValue)
                break;
        }
    }

    private static void Write(Graph<int> graph, RowWriter rows)
    {
        foreach (var (from, to, weight) in graph.Weights)
        {
            rows.Integer(from).Integer(to);
            if (graph.IsWeighted)
                rows.Number(weight);
        }
    }

    // Parts cost more in all, and pay when the reader may stop early and the whole would keep it waiting.
    private static IEnumerable<Graph<int>> Kronecker(Invocation run, int scale, int edgeFactor, GeneratorOptions options)
    {
        var mayStopEarly = run.OutputFile is null || run.Top < int.MaxValue;
        return mayStopEarly && Math.ScaleB(edgeFactor, scale) > 1 << 24
            ? GraphGenerator.KroneckerInParts(scale, edgeFactor, options)
            : [GraphGenerator.Kronecker(scale, edgeFactor, options)];
    }

    private IEnumerable<Graph<int>> Parts(Invocation run, GeneratorOptions options) => (run.Get(_kind), run.Get(_sizes)) switch
    {
        ("gnp", [var nodes, var chance]) => [GraphGenerator.Gnp(Parse<int>(nodes), Parse<double>(chance), options)],
        ("kronecker", [var scale]) => Kronecker(run, Parse<int>(scale), edgeFactor: 16, options),
        ("kronecker", [var scale, var factor]) => Kronecker(run, Parse<int>(scale), Parse<int>(factor), options),
        ("grid", { Length: 1 or 2 } sides) => [GraphGenerator.Grid(Parse<int>(sides[0]), Parse<int>(sides[^1]), options)],
        ("path", [var nodes]) => [GraphGenerator.Path(Parse<int>(nodes), options)],
        ("dag", [var nodes, var edges]) => [GraphGenerator.Dag(Parse<int>(nodes), Parse<int>(edges), options)],
        _ => throw new ArgumentException($"Give one of: {Forms}."),
    };

    private static T Parse<T>(string text)
        where T : struct, System.Numerics.INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new ArgumentException(
                $"'{text}' is not a {(typeof(T) == typeof(int) ? "whole number below 2^31" : "number")}.");
}
