namespace GraphBlasNet.Cli;

internal sealed class AlternativePathsCommand : GraphCommand
{
    private readonly Option<string> _from;
    private readonly Option<string> _to;
    private readonly Option<int> _k;

    public AlternativePathsCommand()
        : base("paths", "The K shortest paths that repeat no node.", "gbnet paths roads.csv --from depot --to harbour --k 3")
    {
        _from = Option<string>("--from", "The node to start from.", required: true);
        _to = Option<string>("--to", "The node to end at.", required: true);
        _k = Option<int>("--k", "The most paths to give.", required: true);
    }

    public override void Run(Invocation run)
    {
        var from = run.Get(_from);
        var to = run.Get(_to);
        if (run.Get(_k) < 1)
            throw new ArgumentException($"--k must be 1 or more, not {run.Get(_k)}.");
        using var graph = LoadGraph(run, DuplicateRule.Min);
        using var paths = graph.ShortestSimplePaths(from, to, run.Watch(new RunOptions())).Take(run.Get(_k)).GetEnumerator();
        if (!paths.MoveNext())
            throw new NoAnswerException($"There is no path from '{from}' to '{to}'.");

        var rows = run.Rows("path", "node", "distance");
        var number = 0;
        do
        {
            number++;
            foreach (var (node, distance) in paths.Current)
                rows.Integer(number).Text(node).Number(distance);
        }
        while (!rows.IsFull && paths.MoveNext());
    }
}
