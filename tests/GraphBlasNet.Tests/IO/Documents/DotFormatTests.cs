using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class DotFormatTests
{
    [Theory]
    [InlineData("/* made */\nstrict digraph \"build\" {\n node [shape=box]; rankdir=LR // left\n a:p:n -> b -> c [penwidth=3]\n"
        + " subgraph s { t -> { a; \"x\" + \" y\" } }\n d\n}", "a>b b>c t>a t>x y d")]
    [InlineData("graph { edge [weight=2]\n a -- b; { edge [weight=3] c -- d } e -- e }", "a>b:2 b>a:2 c>d:3 d>c:3 e>e:2")]
    [InlineData("digraph {\n \"node0\" [ label = \"app\" ]; \"node1\" [ label = <<b>lib</b>> ]; \"node0\" -> \"node1\" }",
        "app><b>lib</b>", "names")]
    [InlineData("digraph{a,b->-1.5[label=7]}", "a>-1.5:7 b>-1.5:7", "label")]
    [InlineData("digraph {\n a -> b [label=\"needs\"] }", "a>b")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("digraph {\n a -- b }", 2, "'--'")]
    [InlineData("digraph {\n a -> b", 2, "cut short")]
    [InlineData("digraph { a }\ndigraph { b }", 2, "follows")]
    [InlineData("digraph {\n my-lib -> b }", 2, "'-'")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Fact]
    public void Any_graph_reads_back() => AssertLabelsReadBack(GraphFormat.Dot);

    [Theory]
    [InlineData("digraph ", "{", "nested")]
    public void Limits_stop_endless_input(string start, string endless, string mention) =>
        AssertEndlessIsRefused(start, endless, mention);

    [Fact]
    public void Edges_between_subgraphs_cannot_multiply_without_limit()
    {
        var nodes = string.Join(' ', Enumerable.Range(0, 20_000));
        Assert.Throws<LimitExceededException>(() => Load($"digraph {{ {{{nodes}}} -> {{{nodes}}} }}"));
    }
}
