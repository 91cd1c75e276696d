using System.CommandLine.Parsing;
using GraphBlasNet.Cli;

namespace GraphBlasNet.Tests;

public sealed class UsageTests : IDisposable
{
    private readonly Sandbox _sandbox = new Sandbox().With("g.txt", "home cart\ncart checkout\n");

    public static TheoryData<string> Commands => [.. CommandList.All.Select(entry => entry.Name)];

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    public void Each_command_is_in_the_manual_and_has_help_with_an_example_that_parses(string name)
    {
        var command = CommandList.All.Single(entry => entry.Name == name).Create();
        Assert.Contains(_sandbox.Run("--help").Lines, line => line.StartsWith($"  {name} ", StringComparison.Ordinal));

        var help = _sandbox.Run($"{name} --help");
        Assert.Contains($"  {command.Example}", help.Lines);
        Assert.Equal(help, _sandbox.Run($"help {name}"));
        Assert.All(command.Options.Where(option => !option.Hidden),
            option => Assert.Contains(option.Name, help.Output, StringComparison.Ordinal));

        Assert.Matches($"\\| `{name}[ `]", File.ReadAllText(Path.Combine(ChildProcess.RepositoryRoot, "docs/commands.md")));

        string[] words = [.. CommandLineParser.SplitCommandLine(command.Example.Replace('\'', '"'))];
        Assert.Equal(["gbnet", name], words[..2]);
        Usage.Check(command.Parse(words[1..]), command);
    }

    [Theory]
    [InlineData("pagernak g.txt", "Unknown command 'pagernak'. Did you mean 'pagerank'?")]
    [InlineData("zzzzzz", "Unknown command 'zzzzzz'. 'gbnet --help'")]
    [InlineData("--top 3 pagerank g.txt", "The command comes first")]
    [InlineData("pagerank g.txt --dampng 0.5", "Unknown option '--dampng'. Did you mean '--damping'?")]
    [InlineData("pagerank --damp=0.5 g.txt", "Unknown option '--damp'. Did you mean '--damping'?")]
    [InlineData("bfs g.txt -from home", "Unknown option '-from'. Did you mean '--from'?")]
    [InlineData("bfs g.txt --from hoem", "Did you mean 'home'?")]
    [InlineData("bfs g.txt", "--from is missing.")]
    [InlineData("bfs g.txt --from", "--from needs a value.")]
    [InlineData("pagerank", "GRAPH is missing.")]
    [InlineData("pagerank g.txt extra", "Unexpected argument 'extra'.")]
    [InlineData("pagerank g.txt --top many", "--top takes a whole number below 2^31, not 'many'.")]
    [InlineData("pagerank g.txt --top 1 --top 2", "--top may be given only once.")]
    [InlineData("pagerank g.txt --top -1", "--top must not be negative.")]
    [InlineData("pagerank g.txt --tolerance 0,5", "--tolerance takes a number with a decimal point and no commas, not '0,5'.")]
    [InlineData(
        "pagerank g.txt --format jsno", "one of arrow, csv, json, parquet, table, tsv, xlsx, not 'jsno'. Did you mean 'json'?")]
    [InlineData("pagerank g.txt --damping 2", "damping")]
    [InlineData("pagerank g.txt --threads 0", "threads")]
    [InlineData("pagerank g.txt --separator ''", "--separator must not be empty")]
    [InlineData("pagerank g.txt -o nowhere/ranks.tsv", "there is no folder")]
    [InlineData("generate path many", "'many' is not a whole number")]
    [InlineData("generate gnp 10", "gnp NODES PROBABILITY")]
    [InlineData("generate path -3", "must not be negative")]
    public void A_mistake_is_named_in_the_users_terms(string commandLine, string expected)
    {
        var outcome = _sandbox.Run(commandLine);
        outcome.AssertFails(2, expected);
        Assert.Empty(outcome.Output);
        Assert.DoesNotMatch(@"Parameter|System\.", outcome.Error);
    }

    [Fact]
    public void A_label_may_look_like_an_option() =>
        Assert.Equal(["-x 0", "b 1"], _sandbox.With("dash.txt", "-x b\n").Run("bfs dash.txt --from -x").Lines);

    [Fact]
    public void Messages_do_not_pass_control_characters_to_the_terminal() =>
        _sandbox.Run("bfs g.txt --from \e[2Jx").AssertFails(2, @"'\u001b[2Jx'");

    [Fact]
    public void The_version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+", Assert.Single(_sandbox.Run("--version").Lines));
}
