using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class MetisFormatTests
{
    [Theory]
    [InlineData("% tail\n5 4\n2 3\n1 3\n1 2 4\n3\n\n", "1>2 1>3 2>1 2>3 3>1 3>2 3>4 4>3 5")]
    [InlineData("3 3\n2 3\n1 3\n1 2\n", "1>2 1>3 2>1 2>3 3>1 3>2")]
    [InlineData("3 1 011 2\n7 7 3 5\n1 1\n8 8 1 5\n", "1>3:5 3>1:5 2", "weights of the nodes")]
    [InlineData("1 2\n2 3\n", "1>2 2>3")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note, "g.graph");

    [Theory]
    [InlineData("4 4\n2 3\n1 3\n1 2 4\n", 4, "cut short")]
    [InlineData("3 1\n2\n3\n", 3, "only one")]
    [InlineData("2 1\n2\n9\n", 3, "'9'")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(
            () => Graph.Load(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), name: "g.graph"), line, mention);

    [Fact]
    public void Any_simple_graph_reads_back() => AssertNumbersReadBack(GraphFormat.Metis, 1, isSimpleUndirected: true);

    [Fact]
    public void It_is_known_without_its_name_and_never_taken_for_adjacency_lines()
    {
        const string Text = "4 4\n2 3\n1 3\n1 2 4\n3\n";
        AssertReads(Text, "1>2 1>3 2>1 2>3 3>1 3>2 3>4 4>3");
        AssertRefused(() => Load(Text, new() { Format = GraphFormat.Adjacency }), null, "--input metis");
    }
}
