using System.CommandLine.Parsing;

namespace GraphBlasNet.Cli;

/// <summary>Mistakes in a command line, in the user's terms.</summary>
internal static class Usage
{
    public static ArgumentException UnknownCommand(string name) => new(name.StartsWith('-')
        ? $"The command comes first, before options such as '{name}'. 'gbnet --help' lists the commands."
        : $"Unknown command '{name}'.{Suggestion(name, CommandList.All.Select(entry => entry.Name))} 'gbnet --help' lists "
            + $"the commands.");

    /// <exception cref="ArgumentException">The command line is wrong.</exception>
    public static void Check(ParseResult parsed, GbnetCommand command)
    {
        if (FirstMistake(parsed, command) is { } mistake)
            throw new ArgumentException($"{mistake}\nFor example: {command.Example}\n'gbnet {command.Name} --help' says more.");
    }

    private static string? FirstMistake(ParseResult parsed, GbnetCommand command)
    {
        // The parser takes an unknown option for a file's name if it can, and then complains of something else.
        foreach (var token in parsed.Tokens)
        {
            if (token.Type == TokenType.DoubleDash)
                break;
            if (token is { Type: TokenType.Argument, Value: ['-', '-', ..] or ['-', >= 'A', ..] }
                && !IsValueOfAnOption(token, parsed))
            {
                var name = token.Value.Split('=')[0];
                return $"Unknown option '{name}'.{Suggestion(name, command.Options.Select(option => option.Name))}";
            }
        }

        if (parsed.Errors.Count > 0)
            return parsed.UnmatchedTokens is [var extra, ..] ? $"Unexpected argument '{extra}'." : Describe(parsed.Errors[0]);

        // The parser would skip a comma as if it stood between thousands, and read 0,5 as 5.
        foreach (var result in parsed.CommandResult.Children)
        {
            if (result.Tokens is [{ Value: var text }] && text.Contains(',') && Subject(result) is var (name, type, _)
                && type == typeof(double))
                return $"{name} takes a number with a decimal point and no commas, not '{text}'.";
        }

        return null;
    }

    private static bool IsValueOfAnOption(Token token, ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>()
            .Any(option => option.Tokens.Any(value => ReferenceEquals(value, token)));

    private static string Describe(ParseError error)
    {
        if (error.SymbolResult is not { } result || Subject(result) is not var (name, type, symbol))
            return error.Message;
        if (result.Tokens is [])
            return result is OptionResult { IdentifierToken: not null } ? $"{name} needs a value." : $"{name} is missing.";
        if (result.Tokens is not [{ Value: var text }])
            return result is OptionResult && !type.IsArray ? $"{name} may be given only once." : error.Message;
        if (Help.Choices(symbol) is { Length: > 0 } choices && type == typeof(string))
            return $"{name} takes one of {string.Join(", ", choices)}, not '{text}'.{Suggestion(text, choices)}";
        return type == typeof(int) ? $"{name} takes a whole number below 2^31, not '{text}'."
            : type == typeof(long) ? $"{name} takes a whole number below 2^63, not '{text}'."
            : type == typeof(double) ? $"{name} takes a number, not '{text}'."
            : error.Message;
    }

    private static (string Name, Type Type, Symbol Symbol)? Subject(SymbolResult result) => result switch
    {
        OptionResult { Option: var option } =>
            (option.Name, Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType, option),
        ArgumentResult { Parent: OptionResult option } => Subject(option),
        ArgumentResult { Argument: var argument } => (argument.Name.ToUpperInvariant(), argument.ValueType, argument),
        _ => null,
    };

    private static string Suggestion(string text, IEnumerable<string> names)
    {
        var meant = Spelling.Nearest(text, names)
            ?? names.FirstOrDefault(name => text.Length > 3 && name.StartsWith(text, StringComparison.Ordinal));
        return meant is null ? "" : $" Did you mean '{meant}'?";
    }
}
