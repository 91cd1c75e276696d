namespace GraphBlasNet.Cli;

/// <summary>A command: its arguments, and a thin shell over one library call.</summary>
internal abstract class GbnetCommand : Command
{
    protected GbnetCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        foreach (var option in Common.All)
            Add(option);
        EndGroup("Options of every command");
        Plot = PlotCatalog.Find(name) is { } spec ? new(spec, this) : null;
        EndGroup("Pictures");
    }

    /// <summary>A whole command line, for the help.</summary>
    public string Example { get; }

    public CommonOptions Common { get; } = new();

    /// <summary>Null if the command has no picture.</summary>
    public PlotOptions? Plot { get; }

    /// <summary>The headings of the help, each with the number of options that had been declared when its group ended.</summary>
    public List<(string Title, int End)> Groups { get; } = [];

    public abstract void Run(Invocation run);

    /// <summary>Gives the options declared since the last group a heading, under which they follow the command's own.</summary>
    protected void EndGroup(string title) => Groups.Add((title, Options.Count));

    protected Option<T> Option<T>(string name, string description, bool required = false)
    {
        var option = new Option<T>(name) { Description = description, Required = required };
        Add(option);
        return option;
    }

    protected Option<string?> Choice(string name, string description, params string[] choices) =>
        Option<string?>(name, description).AcceptOnlyFromAmong(choices);

    protected Argument<T> Argument<T>(string name, string description)
    {
        var argument = new Argument<T>(name) { Description = description };
        Add(argument);
        return argument;
    }

    /// <summary>The enum member that a choice such as <c>four-russians</c> names, or the default if none was given.</summary>
    protected static TEnum ToEnum<TEnum>(string? choice)
        where TEnum : struct, Enum =>
            choice is null ? default : Enum.Parse<TEnum>(choice.Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
}
