namespace GraphBlasNet.Cli;

/// <summary>A command whose first argument is a text file other than a graph.</summary>
internal abstract class BusinessCommand : GbnetCommand
{
    protected const string StandardInput = "standard input";

    private readonly TextOptions _text;

    protected BusinessCommand(string name, string description, string example)
        : base(name, description, example) => _text = new(this);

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

    protected TextFormat Format(Invocation run) => _text.Read(run);

    protected Option<T> HierarchyColumns<T>() => Option<T>(
        "--hierarchy-columns", "CHILD,PARENT: a hierarchy's columns, by name or by number from 1. Once for each hierarchy.");

    /// <summary>
    /// Of the text options, which describe the first file, only the encoding and the rule for labels carry over.
    /// </summary>
    protected Hierarchy LoadHierarchy(Invocation run, string file, string? columns)
    {
        var options = run.Watch(new HierarchyReadOptions
        {
            Text = new() { Encoding = Format(run).Encoding, Labels = Format(run).Labels },
            Columns = columns?.Split(',', StringSplitOptions.TrimEntries) switch
            {
                null or [""] => null,
                [not "" and var child, not "" and var parent] when child != parent => (child, parent),
                _ => throw new ArgumentException("--hierarchy-columns takes two columns, as in employee,manager or 1,3."),
            },
        });
        var hierarchy = file == "-" ? Hierarchy.Load(run.StandardInput, options, StandardInput) : Hierarchy.Load(file, options);
        Note(run, hierarchy.Notes);
        return hierarchy;
    }
}
