namespace GraphBlasNet.Cli;

/// <summary>A command whose first argument is a text file other than a graph.</summary>
internal abstract class BusinessCommand : GbnetCommand
{
    protected const string StandardInput = "standard input";

    private readonly Option<string?> _decimal;
    private readonly Option<bool> _noHeader;

    protected BusinessCommand(string name, string description, string example)
        : base(name, description, example)
    {
        _decimal = Choice("--decimal", "The decimal mark of the numbers.", "point", "comma");
        _noHeader = Option<bool>("--no-header", "The first row is data.");
    }

    protected static Hierarchy LoadHierarchy(Invocation run, string file)
    {
        var options = run.Watch(new TextReadOptions());
        var hierarchy = file == "-" ? Hierarchy.Load(run.StandardInput, options, StandardInput) : Hierarchy.Load(file, options);
        Note(run, hierarchy.Notes);
        return hierarchy;
    }

    protected static void Note(Invocation run, IEnumerable<string> notes)
    {
        foreach (var note in notes)
            run.Note(note);
    }

    protected static void RequireOneStandardInput(string[] files)
    {
        if (files.Count(file => file == "-") > 1)
            throw new ArgumentException("Only one file can be standard input.");
    }

    protected TextFormat Format(Invocation run) =>
        new() { DecimalMark = ToEnum<DecimalMark>(run.Get(_decimal)), HasHeader = run.Get(_noHeader) ? false : null };
}
