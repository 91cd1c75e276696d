using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class DimacsFormatTests
{
    [Theory]
    [InlineData("c roads\np sp 3 2\na 1 2 5\nc\na 2 1 7\n", "1>2:5 2>1:7 3")]
    [InlineData("p edge 3 1\ne 1 2\n", "1>2 2>1 3")]
    [InlineData("p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", "1>2:9", "source and sink")]
    [InlineData("p min 2 1\na 1 2 0 9 4\n", "1>2:4", "'cost'")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("p sp 3 2\na 1 2 5\n", 2, "cut short")]
    [InlineData("p sp 3 1\na 0 2 5\n", 2, "'0'")]
    [InlineData("p sp 3 1\nq 1 2\n", 2, "expected")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Fact]
    public void Any_graph_reads_back() => AssertNumbersReadBack(GraphFormat.Dimacs, 1);
}
