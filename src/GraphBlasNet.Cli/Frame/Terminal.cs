using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>The standard streams, which tests replace.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    /// <summary>True if results go to a screen and not to a pipe or file.</summary>
    public bool ShowsOutput { get; init; }

    /// <summary>True if standard error is a screen on which a line can be redrawn.</summary>
    public bool ShowsProgress { get; init; }

    /// <summary>True if a screen may be sent bold and colour.</summary>
    public bool AllowsStyle { get; init; }

    public static Terminal OfProcess()
    {
        // Open MPI hands each rank a pseudo-terminal wherever the output goes, and the runtime would send that its keypad
        // sequence.
        var isRelayed = Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_SIZE") is not null;
        if (isRelayed)
            Environment.SetEnvironmentVariable("TERM", "dumb");
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            ShowUtf8();
        var isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new(Console.OpenStandardInput(), StandardOutput.Open(),
            new StreamWriter(Console.OpenStandardError()) { AutoFlush = true })
        {
            ShowsOutput = !Console.IsOutputRedirected && !isRelayed,
            ShowsProgress = !Console.IsErrorRedirected && !isDumb,

            // The classic Windows console prints escape sequences as they are.
            AllowsStyle = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && !isDumb
                && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null),
        };
    }

    /// <summary>Writes a message, which may quote the user's text, on standard error.</summary>
    public void Say(string message)
    {
        var lines = message.Split(["\r\n", "\n"], StringSplitOptions.None).Select(ScreenText.Escape);
        Error.WriteLine("gbnet: " + string.Join(Environment.NewLine, lines));
    }

    // A Windows console reads bytes by its code page, which outlives the process.
    private static void ShowUtf8()
    {
        try
        {
            var original = Console.OutputEncoding;
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = original;
        }
        catch (IOException)
        {
            // There is no console.
        }
    }
}
