namespace GraphBlasNet.Tests;

public class ClosureCommandTests
{
    private const string Header = "%%MatrixMarket matrix coordinate";

    [Theory, BothEngines("auto"), BothEngines("four-russians"), BothEngines("warshall"), BothEngines("squaring"), BothEngines(
        "condensation")]
    public void Only_a_node_on_a_cycle_is_paired_with_itself(EngineKind engine, string method)
    {
        using var box = new Sandbox(engine).With("g.txt", "p q\nq r\nr q\ns s\n");
        Assert.Equal(["p q", "p r", "q q", "q r", "r q", "r r", "s s"], box.Run($"closure g.txt --method {method}").Lines);
        Assert.Equal(["p p", "p q"], box.Run($"closure g.txt --method {method} --reflexive --top 2").Lines);
        Assert.Equal(["8"], box.Run($"closure g.txt --method {method} --reflexive --count").Lines);
    }

    [Fact]
    public void Reach_answers_in_order_from_a_graph_or_a_saved_index()
    {
        using var box = new Sandbox().With("g.txt", "p q\nq r\n").With("pairs.txt", "r p\np r\nq q\n").With("g.idx", "");
        Assert.Equal(["r p false", "p r true", "q q true"], box.Run("reach g.txt --pairs pairs.txt --save-index g.idx").Lines);
        Assert.Equal(["q r true"], box.Run("reach g.idx --index --pairs -", "q r\n").Lines);
        box.Run("reach g.txt --pairs -", "p zebra\n").AssertFails(2, "zebra");
        box.Run("reach g.txt --index --pairs pairs.txt").AssertFails(2, "not a reachability index");
        box.Run("closure g.idx --index --undirected").AssertFails(2, "--undirected");
    }

    [Theory]
    [BothEngines("plus-times", "1,2\n0,-3", "1,-4 0,9")]
    [BothEngines("plus-times", "0.5 0\n1 2", "0.25 0 2.5 4")]
    [BothEngines("or-and", "0,7\n-1,0", "1,0 0,1")]
    [BothEngines("min-plus", "0,4\ninf,1", "0,4 inf,2")]
    [BothEngines("max-plus", "0,4.5\n-inf,1", "0,5.5 -inf,2")]
    [BothEngines("max-times", "2,-1\n-inf,3", "4,-2 -inf,9")]
    [BothEngines("max-min", "inf,4\n2,1", "inf,4 2,2")]
    public void Dense_rows_are_squared_over_each_semiring(EngineKind engine, string semiring, string rows, string square)
    {
        using var box = new Sandbox(engine).With("a.txt", rows).With("b.txt", rows);
        Assert.Equal(square, string.Join(' ', box.Run($"multiply a.txt b.txt --semiring {semiring}").Lines));
        Assert.Equal(square, string.Join(' ', box.Run($"power - 2 --semiring {semiring}", rows).Lines));
    }

    [Theory, BothEngines]
    public void Coordinates_stay_sparse_and_a_listed_zero_is_an_entry(EngineKind engine)
    {
        using var box = new Sandbox(engine)
            .With("a.mtx", $"{Header} integer general\n9000000000 9000000000 2\n1 2 0\n2 9000000000 5\n");
        Assert.Equal([$"{Header} integer general", "9000000000 9000000000 1", "1 9000000000 5"],
            box.Run("power a.mtx 2 --semiring min-plus").Lines);
        Assert.Equal([$"{Header} pattern general", "9000000000 9000000000 0"], box.Run("power a.mtx 2 --semiring or-and").Lines);
    }

    [Theory, BothEngines]
    public void Powers_are_exact_or_say_that_they_are_not(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("a.txt", "1,1\n1,0\n").With("wide.txt", "1,2,3\n");
        Assert.Equal("7540113804746346429,4660046610375530309", box.Run("power a.txt 91").Lines[0]);
        Assert.Contains("rounded", box.Run("power a.txt 92").Error);
        Assert.Equal(["inf,-inf", "-inf,inf"], box.Run("power a.txt 0 --semiring max-min").Lines);
        Assert.Equal(["0 inf", "inf 0"], box.Run("power a.txt 0 --semiring min-plus --format tsv").Lines);
        box.Run("power a.txt 5000").AssertFails(3, "too large");
        box.Run("power wide.txt 2").AssertFails(2, "1 by 3");
        box.Run("multiply wide.txt a.txt").AssertFails(2, "1 by 3", "2 by 2");
    }
}
