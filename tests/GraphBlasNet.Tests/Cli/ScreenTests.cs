namespace GraphBlasNet.Tests;

public sealed class ScreenTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("0.123456789", "0.123457")]
    [InlineData("123456789.75", "123456790")]
    [InlineData("999999.75", "1000000")]
    [InlineData("9007199254740991", "9007199254740991")]
    [InlineData("1.23456789e-20", "1.23457e-20")]
    public void A_screen_gets_six_digits_and_a_pipe_gets_all(string weight, string shown)
    {
        _sandbox.With("g.txt", $"a b {weight}\n");
        Assert.EndsWith($" {shown}\n", _sandbox.RunOnScreen("distances g.txt --from a"), StringComparison.Ordinal);
        Assert.EndsWith(
            $" {weight}", _sandbox.Run("distances g.txt --from a --format table").Lines[^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData('x')]
    [InlineData('語')]
    public void A_long_label_keeps_its_ends_and_the_columns(char filler)
    {
        var label = $"start{new string(filler, 200)}end";
        var lines = _sandbox.With("g.txt", $"a {label}\n").RunOnScreen("bfs g.txt --from a").TrimEnd().Split('\n');
        Assert.Single(lines.Select(Cli.ScreenText.Width).Distinct());
        Assert.Matches("^start.*….*end ", lines[^1]);
        Assert.Contains(label, _sandbox.Run("bfs g.txt --from a --format table").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pager", "pagerank")]
    [InlineData("pagerank --damp", "--damping")]
    [InlineData("pagerank --engine ''", "auto managed native")]
    [InlineData("pagerank ''", "")]
    [InlineData("nonsense --", "")]
    public void Bash_completes_commands_options_and_choices(string typed, string offered)
    {
        var outcome = _sandbox.Shell($$"""
            eval "$(gbnet --completion bash)"
            COMP_WORDS=(gbnet {{typed}})
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _gbnet
            echo "${COMPREPLY[*]}"
            """);
        Assert.Equal(offered, string.Concat(outcome.Lines));
    }
}
