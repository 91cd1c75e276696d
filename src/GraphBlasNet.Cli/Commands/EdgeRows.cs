namespace GraphBlasNet.Cli;

/// <summary>Writes a result that is a list of edges.</summary>
internal static class EdgeRows
{
    public static void WriteEdges(this Invocation run, IEnumerable<(string From, string To)> edges)
    {
        var rows = run.Rows("from", "to");
        foreach (var (from, to) in edges.Take(run.Top))
            rows.Text(from).Text(to);
    }

    public static void WriteEdges(this Invocation run, string column, IEnumerable<(string From, string To, double Value)> edges)
    {
        var rows = run.Rows("from", "to", column);
        foreach (var (from, to, value) in edges.Take(run.Top))
            rows.Text(from).Text(to).Number(value);
    }
}
