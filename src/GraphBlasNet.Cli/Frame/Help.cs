using System.CommandLine.Completions;
using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>The text of <c>--help</c>.</summary>
internal static class Help
{
    private const int PageWidth = 100, MostTermWidth = 26;

    public static string Overview()
    {
        var page = new StringBuilder(
            "Graph algorithms in the language of linear algebra.\n\nUsage: gbnet COMMAND [FILE...] [options]\n");
        foreach (var (question, commands) in CommandList.Groups)
            Section(page, question, commands.Select(entry => (entry.Name, entry.Create().Description)));
        page.Append("\nExample:\n  gbnet pagerank links.csv --top 10\n\n");
        page.Append("'gbnet COMMAND --help' describes a command, and 'gbnet --version' prints the version.\n");
        page.Append("For Tab completion in bash, or likewise zsh or fish: eval \"$(gbnet --completion bash)\"\n");
        return page.ToString();
    }

    public static string Of(GbnetCommand command)
    {
        string[] words =
            [command.Name, .. command.Arguments.Select(Term), .. command.Options.Where(option => option.Required).Select(Term)];
        var page = new StringBuilder($"{command.Description}\n\nUsage: gbnet {string.Join(' ', words)} [options]\n");
        Section(page, "Arguments", command.Arguments.Select(argument => (Term(argument), Meaning(argument))));
        (string Title, int End)[] groups = [("", 0), .. command.Groups, ("Options", command.Options.Count)];
        for (var i = groups.Length - 1; i > 0; i--)
        {
            var options = command.Options.Take(groups[i - 1].End..groups[i].End).Where(option => !option.Hidden);
            Section(page, groups[i].Title, options.Select(option => (Term(option), Meaning(option))));
        }

        return page.Append("\nExample:\n  ").Append(command.Example).Append('\n').ToString();
    }

    /// <summary>The only values allowed, or none if any is.</summary>
    public static string[] Choices(Symbol symbol) =>
        symbol is Option option && !TakesValue(option)
            ? []
            : [.. symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label)];

    private static bool TakesValue(Option option) => option.ValueType != typeof(bool) && option.Arity.MaximumNumberOfValues > 0;

    private static string Term(Argument argument)
    {
        var name = argument.Name.ToUpperInvariant() + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
        return argument.Arity.MinimumNumberOfValues == 0 && !argument.ValueType.IsArray ? $"[{name}]" : name;
    }

    private static string Term(Option option)
    {
        var names = string.Concat(option.Aliases.Where(alias => alias is ['-', >= 'a']).Select(alias => alias + ", "))
            + option.Name;
        var type = Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType;
        var value = option.HelpName
            ?? (type == typeof(int) || type == typeof(long) ? "N" : type == typeof(double) ? "X" : option.Name switch
            {
                "--from" or "--to" or "--node" => "NODE",
                "--nodes" or "--pairs" or "--start" or "--save-index" => "FILE",
                _ => Choices(option).Length > 0 ? "NAME" : "VALUE",
            });
        return TakesValue(option) ? $"{names} {value}" : names;
    }

    private static string? Meaning(Symbol symbol) =>
        Choices(symbol) is { Length: > 0 } choices
            ? $"{symbol.Description} One of: {string.Join(", ", choices)}."
            : symbol.Description;

    private static void Section(StringBuilder page, string title, IEnumerable<(string Term, string? Meaning)> entries)
    {
        if (!entries.Any())
            return;
        var indent = Math.Min(entries.Max(entry => entry.Term.Length), MostTermWidth) + 3;
        page.Append('\n').Append(title).Append(title.EndsWith('?') ? "\n" : ":\n");
        foreach (var (term, meaning) in entries)
        {
            var line = $"  {term} ".PadRight(indent);
            foreach (var word in (meaning ?? "").Split(' '))
            {
                if (line.Length > indent && line.Length + word.Length >= PageWidth)
                {
                    page.Append(line).Append('\n');
                    line = new string(' ', indent);
                }

                line += " " + word;
            }

            page.Append(line).Append('\n');
        }
    }
}
