using System.Text;
using System.Text.RegularExpressions;
using GraphBlasNet.Cli;

namespace GraphBlasNet.Tests;

/// <summary>A temporary folder, and the gbnet command run in this process on the files in it.</summary>
internal sealed partial class Sandbox(EngineKind engine = EngineKind.Auto) : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("gbnet-test").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public Sandbox With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public Sandbox With(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return this;
    }

    /// <summary>
    /// Words are split at blanks outside single quotes. One that names a file of the folder, or an output, gets its full path.
    /// </summary>
    public Outcome Run(string commandLine, string input = "", bool isOnScreen = false)
    {
        var words = Word().Matches(commandLine).Select(match => match.Value.Trim('\'')).ToArray();
        bool IsOutput(int i) => i > 0 && words[i - 1] is "-o" or "--plot";
        var args = words.Select((word, i) => File.Exists(PathOf(word)) || IsOutput(i) ? PathOf(word) : word).ToArray();
        using var scope = Engine.Use(engine);
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error) { ShowsOutput = isOnScreen };
        var code = Gbnet.Run(args, terminal);
        return new(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>What a person would see: the rows as a table.</summary>
    public string RunOnScreen(string commandLine) => Run(commandLine, isOnScreen: true).Output;

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>The output's lines, with blanks for tabs, after checking that the command succeeded.</summary>
    public string[] Lines
    {
        get
        {
            Assert.True(ExitCode == 0, $"Exit {ExitCode}: {Error}");
            return Output.Replace('\t', ' ').Split('\n', StringSplitOptions.RemoveEmptyEntries);
        }
    }

    public void AssertFails(int exitCode, params string[] mentions)
    {
        Assert.True(ExitCode == exitCode, $"Exit {ExitCode}, not {exitCode}: {Error}");
        Assert.All(mentions, mention => Assert.Contains(mention, Error, StringComparison.Ordinal));
    }
}
