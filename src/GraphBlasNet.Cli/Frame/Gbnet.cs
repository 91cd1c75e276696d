using System.Reflection;
using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>Parses a command line, runs its command, and turns the outcome into an exit code.</summary>
internal static class Gbnet
{
    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            if (Answer(args, terminal, cancellation) is { } text)
                terminal.Output.Write(Encoding.UTF8.GetBytes(text));
            return 0;
        }
        catch (OutputClosedException)
        {
            return 0;
        }
        catch (Exception exception) when (Failure.Of(exception) is { } failure)
        {
            terminal.Say(failure.Message);
            return failure.ExitCode;
        }
    }

    /// <summary>Runs a command, or returns the text that was asked for instead.</summary>
    private static string? Answer(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        switch (args)
        {
            case [] or ["help"] or ["--help" or "-h" or "-?", ..]:
                return Help.Overview();
            case ["help", var name, ..]:
                return Help.Of(Find(name));
            case ["--completion", .. var shell]:
                return Completion.Script(string.Join(' ', shell));
            case ["--complete", .. var words]:
                return string.Concat(Completion.Candidates(words).Select(word => word + "\n"));
            case ["--version"]:
                return Version() + "\n";
        }

        var command = Find(args[0]);
        var parsed = command.Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (parsed.GetResult(command.Common.Help) is { Implicit: false })
            return Help.Of(command);
        Usage.Check(parsed, command);

        using var invocation = new Invocation(parsed, command, terminal, cancellation);
        try
        {
            command.Run(invocation);
            invocation.Finish();
        }
        catch (OutputClosedException)
        {
            // The reader has all that it wanted.
        }

        invocation.Delivered?.Invoke();
        return null;
    }

    // Only this one is set up, since setting up every command would slow each start.
    private static GbnetCommand Find(string name) =>
        Array.Find(CommandList.All, entry => entry.Name == name)?.Create() ?? throw Usage.UnknownCommand(name);

    private static string Version() =>
        typeof(Gbnet).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
