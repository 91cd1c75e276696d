namespace GraphBlasNet.Cli;

/// <summary>Parses a command line, runs its command, and turns the outcome into an exit code.</summary>
internal static class Gbnet
{
    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = new Command("gbnet", "Graph algorithms in the language of linear algebra.") { new System.CommandLine.Help.HelpOption() };

        // Setting up every command would slow each start.
        var named = CommandList.All.Where(entry => args is [var name, ..] && entry.Name == name);
        foreach (var entry in named.Any() ? named : CommandList.All)
            root.Add(entry.Create());

        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            return Fail(terminal, string.Join(Environment.NewLine, parsed.Errors.Select(error => error.Message)), 2);
        if (parsed.Action is not null || parsed.CommandResult.Command is not GbnetCommand command)
        {
            using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            return parsed.Invoke(new() { Output = help, Error = terminal.Error });
        }

        try
        {
            using var invocation = new Invocation(parsed, command, terminal, cancellation);
            command.Run(invocation);
            invocation.Finish();
            return 0;
        }
        catch (Exception failure) when (ExitCode(failure) is { } code)
        {
            return Fail(terminal, failure is OperationCanceledException ? "Cancelled." : failure.Message, code);
        }
    }

    private static int? ExitCode(Exception failure) => failure switch
    {
        NoAnswerException => 1,
        InputException or NodeNotFoundException or ArgumentException or IOException or UnauthorizedAccessException => 2,
        LimitExceededException or EngineUnavailableException or OutOfMemoryException or OverflowException => 3,
        OperationCanceledException => 130,
        _ => null,
    };

    private static int Fail(Terminal terminal, string message, int code)
    {
        terminal.Error.WriteLine($"gbnet: {message}");
        return code;
    }
}
