namespace GraphBlasNet.Cli;

internal sealed class ConvertCommand : BusinessCommand
{
    private const double DefaultTolerance = 1e-6;

    private readonly Argument<string> _rules;
    private readonly Argument<string?> _amount;
    private readonly Argument<string?> _from;
    private readonly Argument<string?> _to;
    private readonly Option<bool> _route;
    private readonly Option<bool> _table;
    private readonly Option<bool> _average;
    private readonly Option<bool> _check;
    private readonly Option<double?> _tolerance;

    public ConvertCommand()
        : base("convert", "An amount in other units, by rules such as 'cup -> 16 tbsp'.", "gbnet convert units.txt 2 cup tsp")
    {
        _rules = Argument<string>("rules", "The file of rules, or - for standard input.");
        _amount = Optional("amount", "A number or a fraction.");
        _from = Optional("from", "The unit of the amount.");
        _to = Optional("to", "The unit wanted.");
        _route = Option<bool>("--route", "Print the rules that the conversion follows.");
        _table = Option<bool>("--table", "Print the factor of every convertible pair.");
        _average = Option<bool>("--average", "With --table, average over routes by repeated squaring.");
        _check = Option<bool>("--check", "Exit 1, naming it, if a cycle's rates do not multiply to 1.");
        _tolerance = Option<double?>("--tolerance", "How far from 1 a cycle may be. The default is 1e-6.");
    }

    public override void Run(Invocation run)
    {
        RequireOneJob(run);
        run.Begin(Phase.Read);
        var options = run.Watch(new TextReadOptions { Text = Format(run) });
        var converter = run.Get(_rules) == "-"
            ? UnitConverter.Load(run.StandardInput, options, StandardInput)
            : UnitConverter.Load(run.Get(_rules), options);
        Note(run, converter.Notes);
        run.Begin(Phase.Compute);
        var cycle = converter.FindInconsistency(run.Get(_tolerance) ?? DefaultTolerance);
        if (cycle is not null && run.Get(_check))
            throw new NoAnswerException($"The rates disagree: {cycle}");
        if (cycle is not null)
            run.Note($"the rates disagree, so the route matters: {cycle}");

        if (run.Get(_table))
            WriteFactors(run, run.Get(_average) ? converter.AveragedTable(options) : converter.Table(options));
        else if (!run.Get(_check))
            Convert(run, converter, run.Get(_amount)!, run.Get(_from)!, run.Get(_to)!);
    }

    private static void WriteFactors(Invocation run, IEnumerable<(string From, string To, double Factor)> factors)
    {
        var rows = run.Rows("from", "to", "factor");
        foreach (var (from, to, factor) in factors.Take(run.Top))
            rows.Text(from).Text(to).Number(factor);
    }

    private void Convert(Invocation run, UnitConverter converter, string amount, string from, string to)
    {
        var result = converter.Convert(amount, from, to);
        if (run.Get(_route))
            WriteFactors(run, converter.Route(from, to).Select(rule => (rule.From, rule.To, rule.Rate)));
        else
            run.Rows("amount").Number(result);
    }

    private void RequireOneJob(Invocation run)
    {
        var isWhole = run.Get(_table) || run.Get(_check);
        if (isWhole ? run.Get(_amount) is not null || run.Get(_route) : run.Get(_to) is null)
            throw new ArgumentException(
                "Give either AMOUNT FROM TO, as in 'gbnet convert units.txt 2 cup tsp', or --table or --check.");
        if (run.Get(_average) && !run.Get(_table))
            throw new ArgumentException("--average needs --table.");
    }

    private Argument<string?> Optional(string name, string description)
    {
        var argument = Argument<string?>(name, description);
        argument.Arity = ArgumentArity.ZeroOrOne;
        return argument;
    }
}
