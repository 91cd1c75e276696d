namespace GraphBlasNet.Cli;

internal sealed class TotalsCommand : BusinessCommand
{
    private readonly Argument<string> _values;
    private readonly Argument<string> _hierarchy;
    private readonly Option<string?> _columns;
    private readonly Option<string?> _hierarchyColumns;
    private readonly Option<bool> _skipUnknown;

    public TotalsCommand()
        : base("totals", "Amounts summed into every node above them.", "gbnet totals revenue.csv regions.txt")
    {
        _values = Argument<string>("values", "The file of 'node amount' rows, or - for standard input.");
        _hierarchy = Argument<string>("hierarchy", "An outline, paths, JSON from child to parent, or a table of parents.");
        _columns = Option<string?>("--columns", "NODE,AMOUNT: the columns to read, by name or by number from 1.");
        _hierarchyColumns = HierarchyColumns<string?>();
        _skipUnknown = Option<bool>("--skip-unknown", "Leave out rows whose node is not in the hierarchy.");
    }

    public override void Run(Invocation run)
    {
        var options = run.Watch(new AmountReadOptions
        {
            Text = Format(run),
            SkipUnknown = run.Get(_skipUnknown),
            Columns = run.Get(_columns)?.Split(',', StringSplitOptions.TrimEntries) switch
            {
                null => null,
                [not "" and var node, not "" and var amount] when node != amount => (node, amount),
                _ => throw new ArgumentException("--columns takes two columns, as in region,revenue or 1,3."),
            },
        });
        RequireOneStandardInput([run.Get(_values), run.Get(_hierarchy)]);
        run.Begin(Phase.Read);
        var hierarchy = LoadHierarchy(run, run.Get(_hierarchy), run.Get(_hierarchyColumns));
        var totals = run.Get(_values) == "-"
            ? hierarchy.LoadTotals(run.StandardInput, options, StandardInput)
            : hierarchy.LoadTotals(run.Get(_values), options);
        Note(run, totals.Notes);
        var rows = run.Rows("node", "total");
        foreach (var (node, total) in totals)
            rows.Text(node).Number(total);
    }
}
