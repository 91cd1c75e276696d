namespace GraphBlasNet.Cli;

internal sealed class SimilarCommand : ApproximatingCommand
{
    private readonly Option<string> _node;
    private readonly Option<string?> _measure;
    private readonly Option<int?> _steps;
    private readonly Option<double?> _damping;
    private readonly Option<double?> _epsilon;

    public SimilarCommand()
        : base("similar", "The nodes most like one node, closest first.",
            "gbnet similar links.csv --node home --measure pagerank --top 5")
    {
        _node = Option<string>("--node", "The node to compare the others with.", required: true);
        _measure = Choice("--measure", "How to compare (pagerank).", "pagerank", "bhattacharyya", "kl", "commute", "hitting",
            "diffusion", "hops", "jaccard", "adamic-adar");
        _steps = Option<int?>("--steps", "The length of the walks for diffusion (3).");
        _damping = Option<double?>("--damping", "The chance of following a link, for pagerank, bhattacharyya and kl (0.85).");
        _epsilon = Option<double?>(
            "--epsilon", "Approximate pagerank locally, until each residual is below this times the degree.");
    }

    public override void Run(Invocation run)
    {
        var measure = run.Get(_measure) is "kl"
            ? SimilarityMeasure.KullbackLeibler
            : ToEnum<SimilarityMeasure>(run.Get(_measure));
        var options = Approximating(run, new SimilarityOptions { Count = run.Top });
        options = options with { Steps = run.Get(_steps) ?? options.Steps, Damping = run.Get(_damping) ?? options.Damping };
        var ignoresWeights = measure is SimilarityMeasure.Hops or SimilarityMeasure.Jaccard or SimilarityMeasure.AdamicAdar;
        using var graph = LoadGraph(run, ignoresWeights ? null : DuplicateRule.Sum);
        var similar = graph.MostSimilar(run.Get(_node), measure, options with { Epsilon = run.Get(_epsilon) });
        if (similar is LocalRanks<string> local)
            run.Note(FormattableString.Invariant(
                $"the error bound is {local.ErrorBound}: all scores together are too low by at most that"));
        if (measure is SimilarityMeasure.Commute or SimilarityMeasure.Hitting)
            NoteSampledTimes(run, options);
        else if (measure is SimilarityMeasure.KullbackLeibler or SimilarityMeasure.Bhattacharyya)
            NoteError(run, options, "the scores are exact, and these are the closest nodes");
        else if (measure is SimilarityMeasure.Diffusion)
            NoteError(run, options, "every distance is right");
        Write(run, "score", similar);
    }
}
