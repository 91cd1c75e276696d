using System.Globalization;

namespace GraphBlasNet.Cli;

/// <summary>The options that define a PageRank, however it is computed.</summary>
internal sealed class PageRankChoices
{
    private readonly Option<double?> _damping = new("--damping") { Description = "The chance of following a link (0.85)." };
    private readonly Option<double?> _tolerance =
        new("--tolerance") { Description = "Stop when the ranks change by less than this in all (1e-9)." };
    private readonly Option<int?> _maxIterations = new("--max-iterations")
    {
        Description = "Give up after this many steps (1000).",
    };
    private readonly Option<int?> _iterations = new("--iterations") { Description = "Take exactly this many steps." };
    private readonly Option<string[]?> _seeds = new("--seed")
    {
        Description = "Restart at NODE or NODE=WEIGHT instead of anywhere. Repeatable.",
    };
    private readonly Option<string?> _start =
        new("--start") { Description = "Iterate from earlier ranks, in a file as this command writes them in tsv." };

    private readonly Option<string?> _deadEnds = new Option<string?>("--dead-ends")
    {
        Description = "What becomes of their rank (teleport).",
    }
        .AcceptOnlyFromAmong("teleport", "leak", "delete");

    public PageRankChoices(Command command)
    {
        foreach (var option in (Option[])[_damping, _tolerance, _maxIterations, _iterations, _deadEnds, _seeds, _start])
            command.Add(option);
    }

    /// <summary>Whether there are seeds or a warm start.</summary>
    public bool NamesNodes(Invocation run) => run.Get(_seeds) is { Length: > 0 } || run.Get(_start) is not null;

    /// <summary>
    /// The options given. <paramref name="isNode"/> tells a label that holds an equals sign from a seed with a weight.
    /// </summary>
    public PageRankOptions<string> Read(Invocation run, Func<string, bool> isNode)
    {
        var defaults = new PageRankOptions();
        var options = run.Watch(new PageRankOptions<string>
        {
            Damping = run.Get(_damping) ?? defaults.Damping,
            Tolerance = run.Get(_tolerance) ?? defaults.Tolerance,
            Iterations = run.Get(_iterations),
            DeadEnds = Enum.Parse<DeadEndRule>(run.Get(_deadEnds) ?? "teleport", ignoreCase: true),
            Seeds = run.Get(_seeds) is { Length: > 0 } seeds ? Seeds(seeds, isNode) : null,
            Start = run.Get(_start) is { } file ? ReadRanks(file) : null,
        });
        return run.Get(_maxIterations) is { } most ? options with { MaxIterations = most } : options;
    }

    /// <summary>Adds up <c>NODE</c> and <c>NODE=WEIGHT</c> words.</summary>
    public static Dictionary<string, double> Seeds(IEnumerable<string> words, Func<string, bool> isNode)
    {
        var seeds = new Dictionary<string, double>();
        foreach (var word in words)
        {
            var node = word;
            var weight = 1.0;
            if (word.LastIndexOf('=') is var split and >= 0 && !isNode(word))
            {
                node = word[..split];
                if (!TryParse(word[(split + 1)..], out weight))
                    throw new ArgumentException($"'{word}' is neither a node nor NODE=WEIGHT with a finite weight of 0 or more.");
            }

            seeds[node] = seeds.GetValueOrDefault(node) + weight;
        }

        return seeds;
    }

    private static bool TryParse(string text, out double weight) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out weight)
        && weight is >= 0 and < double.PositiveInfinity;

    private static Dictionary<string, double> ReadRanks(string file)
    {
        var ranks = new Dictionary<string, double>();
        foreach (var (index, line) in File.ReadLines(file).Index().Where(line => line.Item.Length > 0))
        {
            if (line.LastIndexOf('\t') is not (var split and > 0) || !TryParse(line[(split + 1)..], out var rank))
                throw new InputException("expected a node, a tab and a rank of 0 or more", file, index + 1);
            ranks[line[..split] is ['"', .. var quoted, '"']
                ? quoted.Replace("\"\"", "\"", StringComparison.Ordinal)
                : line[..split]] = rank;
        }

        return ranks;
    }
}
