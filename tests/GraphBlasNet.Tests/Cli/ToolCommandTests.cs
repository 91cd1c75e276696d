namespace GraphBlasNet.Tests;

public sealed class ToolCommandTests
{
    [Theory]
    [BothEngines]
    public void Info_counts(EngineKind engine)
    {
        using var sandbox = new Sandbox(engine).With("g.txt", "a b\na c\nb b\n");
        Assert.Equal(
            ["nodes 3", "edges 3", "self-loops 1", "dead-ends 1", "directed true", "weighted false", "max-out-degree 2",
                "max-in-degree 2"],
            sandbox.Run("info g.txt").Lines);
    }

    [Fact]
    public void Generated_graphs_follow_their_seed_and_read_back()
    {
        using var sandbox = new Sandbox();
        Assert.Equal(["0 1", "1 2"], sandbox.Run("generate path 3").Lines);
        Assert.Equal(sandbox.Run("generate gnp 40 0.1 --seed 1").Lines, sandbox.Run("generate gnp 40 0.1 --seed 1").Lines);
        Assert.NotEqual(sandbox.Run("generate gnp 40 0.1 --seed 1").Lines, sandbox.Run("generate gnp 40 0.1 --seed 2").Lines);
        Assert.Equal(
            ["nodes 12", "edges 34"], sandbox.Run("info -", sandbox.Run("generate grid 3 4 --max-weight 9").Output).Lines[..2]);
    }

    [Fact]
    public void Options_of_every_command_shape_the_output()
    {
        using var sandbox = new Sandbox();
        Assert.Equal("0;1\n", sandbox.Run("generate path 3 --separator ; --top 1").Output);
        Assert.Equal("from,to\n", sandbox.Run("generate path 3 --format csv --top 0").Output);
        Assert.Empty(sandbox.Run("generate path 2 --format json -o edges.json").Lines);
        Assert.Equal("[\n{\"from\": 0, \"to\": 1}\n]\n", File.ReadAllText(sandbox.PathOf("edges.json")));
        Assert.Single(Directory.GetFiles(sandbox.Folder));
    }

    [Fact]
    public void Timings_name_four_phases_and_each_is_entered()
    {
        using var sandbox = new Sandbox().With("g.txt", "a b\n");
        var timings = sandbox.Run("pagerank g.txt --timings").Error;
        Assert.Matches(@"^read\t[\d.]+\nbuild\t[\d.]+\ncompute\t[\d.]+\nwrite\t[\d.]+\n$", timings);
        Assert.DoesNotContain("\t0.000000", timings, StringComparison.Ordinal);
    }
}
