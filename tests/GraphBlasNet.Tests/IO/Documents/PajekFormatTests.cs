using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class PajekFormatTests
{
    [Theory]
    [InlineData("% x\n*Network n\n*Vertices 3\n1 \"New York\" 0.1 0.2\n2 b\n*Arcs\n1 2 2.5 c Red\n*Edges\n2 3\n",
        "3>b:1 New York>b:2.5 b>3:1")]
    [InlineData("*vertices 4\n*arcslist\n1 2 3\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n", "1>2 1>3 4")]
    [InlineData("*Vertices 2\n*Matrix\n0 3\n1 0\n", "1>2:3 2>1:1")]
    [InlineData("*Vertices 3 1\n*Matrix\n0 5\n", "1>3:5 3>1:5 2")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("*Vertices 2\n*Arcs\n1 3\n", 3, "from 1 to 2")]
    [InlineData("*Vertices 2\n*Matrix\n0 1 0\n", 3, "cut short")]
    [InlineData("*Vertices 2\n*Arcs\n1 2 x\n", 3, "'x'")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Fact]
    public void Any_graph_reads_back() => AssertLabelsReadBack(GraphFormat.Pajek);

    [Fact]
    public void A_declared_size_is_checked_first() =>
        Assert.Throws<LimitExceededException>(() => Load("*Vertices 99999999999\n"));
}
