namespace GraphBlasNet.Cli;

internal sealed class PageRankCommand : GraphCommand
{
    private readonly PageRankChoices _choices;

    public PageRankCommand()
        : base("pagerank", "Ranks nodes by the time that a random surfer spends at each.", "gbnet pagerank links.csv --top 10")
    {
        _choices = new(this);
    }

    public override void Run(Invocation run)
    {
        using var graph = LoadGraph(run, DuplicateRule.Sum);
        var ranks = graph.PageRank(_choices.Read(run, graph.Nodes.Contains));
        var rows = run.Rows("node", "rank");
        foreach (var (node, rank) in ranks.Top(run.Top))
            rows.Text(node).Number(rank);
    }
}
