using System.Xml.Linq;
using GraphBlasNet.Cli;
using SkiaSharp;

namespace GraphBlasNet.Tests;

public sealed class PlotTests : IDisposable
{
    private readonly Sandbox _sandbox = new Sandbox()
        .With("g.txt", "home cart\nhome blog\nblog cart\ncart home\ncart checkout\n")
        .With("m.txt", "1 1\n0 1\n")
        .With("tree.txt", "a b\na c\n");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Ranks_are_drawn_in_order_and_still_printed()
    {
        Assert.Equal(
            _sandbox.Run("pagerank g.txt").Lines, _sandbox.Run($"pagerank g.txt --plot {_sandbox.PathOf("p.svg")}").Lines);
        Assert.Equal(
            ["cart", "checkout", "home", "blog"], Texts("p.svg").Where(text => text is "home" or "cart" or "blog" or "checkout"));
    }

    [Theory]
    [InlineData(12, 1)]
    [InlineData(13, 0)]
    public void Only_a_small_heat_map_shows_its_values(int nodes, int shown)
    {
        _sandbox.With("far.txt", "a b 123.4\n" + string.Concat(Enumerable.Range(2, nodes - 2).Select(n => $"n{n} n{n} 1\n")));
        Assert.NotEmpty(_sandbox.Run("distances far.txt --plot p.svg").Lines);
        Assert.Equal(shown, Texts("p.svg").Count(text => text == "123.4"));
    }

    [Fact]
    public void A_heat_map_has_sharp_cells_and_one_font()
    {
        Assert.NotEmpty(_sandbox.Run("distances g.txt --plot p.svg").Lines);
        var elements = XDocument.Load(_sandbox.PathOf("p.svg")).Descendants().ToLookup(element => element.Name.LocalName);
        Assert.Equal("image-rendering:pixelated", (string)elements["image"].First().Attribute("style"));
        Assert.Single(elements["text"].Select(text => (string)text.Attribute("font-family")).Distinct());
    }

    [Fact]
    public void Convergence_shows_the_iterations()
    {
        Assert.NotEmpty(_sandbox.Run($"pagerank g.txt --iterations 12 --plot-convergence {_sandbox.PathOf("p.svg")}").Lines);
        Assert.Contains(Texts("p.svg"), text => text.EndsWith("after 12 iterations", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("info g.txt", "Adjacency matrix: 4 x 4, 5 entries")]
    [InlineData("bfs g.txt --from home", "Breadth-first search: 4 nodes")]
    [InlineData("bfs g.txt --from checkout", "Breadth-first search: 1 node")]
    [InlineData("components g.txt --strong", "Components")]
    [InlineData("triangles g.txt", "Triangles")]
    [InlineData("hits g.txt", "hub and authority")]
    [InlineData("betweenness g.txt", "Betweenness")]
    [InlineData("similar g.txt --node home", "Similar nodes")]
    [InlineData("stationary g.txt", "probability")]
    [InlineData("distribution g.txt --from home --steps 2", "Distribution of the walk")]
    [InlineData("walks g.txt --from home --steps 2 --count", "Walks")]
    [InlineData("distances g.txt", "Distances: 4 x 4, 13 entries")]
    [InlineData("distances g.txt --from home", "Distances: 4 nodes")]
    [InlineData("hitting-times g.txt --to home", "Hitting times: 1 node, and 3 at infinity")]
    [InlineData("commute-times g.txt --undirected", "Commute times: 4 x 4, 16 entries")]
    [InlineData("count-paths tree.txt", "Paths: 3 x 3, 5 entries")]
    [InlineData("toposort tree.txt", "Topological levels: 3 nodes")]
    [InlineData("closure g.txt", "Transitive closure: 4 x 4, 12 entries")]
    [InlineData("power m.txt 2", "Power: 2 x 2, 3 entries")]
    [InlineData("multiply m.txt m.txt --semiring or-and", "Product: 2 x 2, 3 entries")]
    [InlineData("cores g.txt", "Core numbers: 4 nodes")]
    [InlineData("clustering g.txt", "Clustering: 4 nodes")]
    [InlineData("communities g.txt --method leiden --resolution 0", "Communities: 1, with 4 nodes")]
    [InlineData("centrality g.txt --measure harmonic", "Centrality")]
    [InlineData("coloring g.txt", "Colours: 4 nodes")]
    [InlineData("reduction tree.txt", "Transitive reduction: 3 x 3, 2 entries")]
    [InlineData("bowtie g.txt", "core")]
    [InlineData("truss g.txt --k 3", "Truss: 3 x 3, 3 entries")]
    [InlineData("generate path 1000 --max-weight 5", "mean weight in a block of 4 x 4")]
    [InlineData("generate path 1000", "entries in a block of 4 x 4")]
    [InlineData("pagerank g.txt --top 0", "PageRank: no rows")]
    public void Each_kind_of_result_has_its_picture(string commandLine, string caption)
    {
        Assert.Equal(0, _sandbox.Run($"{commandLine} --plot {_sandbox.PathOf("p.svg")}").ExitCode);
        Assert.Contains(caption, Texts("p.svg"));
    }

    [Fact]
    public void A_large_roll_up_shows_its_heaviest_cells()
    {
        var items = Enumerable.Range(0, 60).Select(i => $"item{i}").ToList();
        _sandbox.With("items.txt", "all\n" + string.Concat(items.Select(item => $"  {item}\n")))
            .With("shops.txt", "chain\n  north\n");
        _sandbox.With("sales.csv", "shop,item\nnorth,item59\n" + string.Concat(items.Select(item => $"north,{item}\n")));
        var fields = $"--by shop={_sandbox.PathOf("shops.txt")} --by item={_sandbox.PathOf("items.txt")}";
        Assert.Equal(2 * 61, _sandbox.Run($"rollup sales.csv {fields} --plot {_sandbox.PathOf("p.svg")}").Lines.Length);
        Assert.Contains("Roll-up: the largest 2 x 40 of 2 x 61", Texts("p.svg"));
        Assert.Contains("item59", Texts("p.svg"));
    }

    [Fact]
    public void A_pattern_has_its_first_row_on_top_and_its_first_column_on_the_left()
    {
        Assert.NotEmpty(_sandbox.With("one.txt", "a b\n").Run($"info one.txt --plot {_sandbox.PathOf("p.png")}").Lines);
        using var image = SKBitmap.Decode(_sandbox.PathOf("p.png"));
        bool IsInked(int across, int down) => image.GetPixel(image.Width * across / 4, image.Height * down / 4) != SKColors.White;
        Assert.Equal([false, true, false, false], [IsInked(1, 1), IsInked(3, 1), IsInked(1, 3), IsInked(3, 3)]);
    }

    [Fact]
    public void Blocks_hold_the_mean_of_their_entries()
    {
        var axis = new MatrixAxis("", 640, _ => "");
        var grid = new CellGrid(axis, axis, "weight");
        grid.Add(638, 0, 1);
        grid.Add(639, 1, 4);
        Assert.Equal((2.5, double.NaN), (grid[319, 0], grid[0, 319]));
    }

    [Fact]
    public void Labels_stay_text()
    {
        Assert.NotEmpty(_sandbox.With("odd.txt", "<script>&\tbell\a\n")
            .Run($"pagerank odd.txt --plot {_sandbox.PathOf("p.svg")}").Lines);
        Assert.Contains("<script>&", Texts("p.svg"));
        Assert.Contains(@"bell\u0007", Texts("p.svg"));
    }

    [Fact]
    public void The_picture_is_drawn_though_the_pipe_closes()
    {
        Assert.Equal(["0 1"], _sandbox.Shell("set -o pipefail; gbnet generate path 50000 --plot p.svg | head -n 1").Lines);
        Assert.Contains("Generated graph: 50,000 x 50,000, 49,999 entries", Texts("p.svg"));
    }

    [Theory]
    [InlineData("pagerank g.txt", "p.pdf", "must end in .png or .svg")]
    [InlineData("pagerank g.txt", "nowhere/p.png", "there is no folder")]
    [InlineData("components g.txt --count", "p.png", "nothing to draw")]
    public void What_cannot_be_drawn_is_refused(string commandLine, string file, string reason)
    {
        _sandbox.Run($"{commandLine} --plot {_sandbox.PathOf(file)}").AssertFails(2, reason);
        Assert.False(File.Exists(_sandbox.PathOf(file)));
    }

    private List<string> Texts(string file) =>
        [.. XDocument.Load(_sandbox.PathOf(file)).Descendants().Where(element => element.Name.LocalName == "text")
            .Select(element => element.Value.Trim())];
}
