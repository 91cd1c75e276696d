using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class GmlFormatTests
{
    [Theory]
    [InlineData("Creator \"x\"\ngraph\n[\n node [ id 1 label \"&#197;re\" graphics [ x 1.0 ] ] node [ id 2 label \"b\nc\" ]\n"
        + " # none\n edge [ source 1 target 2 value 3 ]\n]\n", "b\nc>Åre:3 Åre>b\nc:3")]
    [InlineData("graph[edge[source 1 target 2 weight 1.0E-2]node[id 1]node[id 2]node[id 9]directed 1]", "1>2:0.01 9")]
    [InlineData("graph [ directed 1 node [ id 1 ] edge [ source 1 target 7 ] ]", "1>7", "does not list")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("graph [\n node [ id 1 ]\n", 3, "cut short")]
    [InlineData("graph [\n node [ id 1 label \"a ]\n]", 2, "not closed")]
    [InlineData("graph [\n edge [ source 1 ] ]", 2, "no id")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Fact]
    public void Any_graph_reads_back() => AssertLabelsReadBack(GraphFormat.Gml);

    [Theory]
    [InlineData("graph [ ", "a [ ", "nested")]
    [InlineData("graph [ a \"", "xxxx", "longer")]
    public void Limits_stop_endless_input(string start, string endless, string mention) =>
        AssertEndlessIsRefused(start, endless, mention);
}
