namespace GraphBlasNet.Cli;

internal sealed class DistancesCommand : DistanceCommand
{
    private readonly Option<string[]> _from;
    private readonly Option<string?> _pairs;
    private readonly StripeOptions _stripes;

    public DistancesCommand()
        : base("distances", "The least sums of weights from one node, or between listed or all pairs.",
            "gbnet distances roads.csv --from depot")
    {
        _from = Option<string[]>(
            "--from", "The node to start from. Repeat it for the distance from the nearest; without it, all pairs.");
        _pairs = Option<string?>("--pairs", "A file with two labels on each line, or - for standard input.");
        _stripes = new(this);
    }

    public override void Run(Invocation run)
    {
        var options = Choices(run);
        if (run.Get(_from) is [_, ..] sources)
        {
            if (run.Get(_pairs) is not null || NamesIndex(run))
                throw new ArgumentException("--from does not go with --pairs, --index or --save-index.");
            WriteFrom(run, sources, options);
        }
        else if (_stripes.AreWanted(run))
        {
            throw new ArgumentException("--memory and --distributed need --from.");
        }
        else if (run.Get(_pairs) is { } file)
        {
            WriteListed(run, LoadPairs(run, file), options);
        }
        else if (NamesIndex(run))
        {
            _ = SavesIndex(run) ? GetIndex(run) : throw new ArgumentException("--index needs --pairs.");
        }
        else
        {
            WriteAll(run, options);
        }
    }

    private static void Write(Invocation run, IEnumerable<KeyValuePair<string, double>> distances)
    {
        var rows = run.Rows("node", "distance");
        foreach (var (node, distance) in distances)
            rows.Text(node).Number(distance);
    }

    private void WriteFrom(Invocation run, string[] sources, DistanceOptions options)
    {
        if (!_stripes.AreWanted(run))
        {
            using var graph = LoadLengths(run);
            Write(run, graph.DistancesFromNearest(sources, options));
            return;
        }

        if (options.Longest)
            throw StripeOptions.NeedsMemory("--longest");
        _stripes.Run(
            run, DuplicateRule.Min, job => job.Write(job.Graph.DistancesFromNearest(sources, options, job.Checkpoint), Write));
    }

    private void WriteListed(Invocation run, NodePairList pairs, DistanceOptions options)
    {
        var distances = NamesIndex(run) ? LookUp(GetIndex(run), pairs, options) : Search(run, pairs, options);
        var rows = run.Rows("from", "to", "distance");
        foreach (var ((from, to), distance) in pairs.Zip(distances))
            rows.Text(from).Text(to).Number(distance);
    }

    private void WriteAll(Invocation run, DistanceOptions options)
    {
        using var graph = LoadLengths(run);
        var table = graph.AllDistances(options);
        var rows = run.Rows("from", "to", "distance");
        foreach (var (from, to, distance) in table.EnumeratePairs().TakeWhile(_ => !rows.IsFull))
            rows.Text(from).Text(to).Number(distance);
    }

    private IReadOnlyList<double> Search(Invocation run, NodePairList pairs, DistanceOptions options)
    {
        using var graph = LoadLengths(run);
        pairs.RequireNodes(graph.Nodes);
        return graph.DistancesBetween(pairs, options);
    }

    private static List<double> LookUp(DistanceIndex<string> index, NodePairList pairs, DistanceOptions options)
    {
        pairs.RequireNodes(index.Nodes);
        var distances = new List<double>(pairs.Count);
        foreach (var (from, to) in pairs)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            var distance = index[from, to];
            distances.Add(distance <= options.MaxDistance ? distance : double.PositiveInfinity);
        }

        return distances;
    }
}
