using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class NodeLinkFormatTests
{
    [Theory]
    [InlineData("{\"links\": [{\"source\": \"a\", \"target\": \"b\", \"weight\": 2, \"key\": 0}],\n"
        + "\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}, {\"id\": \"c\"}], \"directed\": false}", "a>b:2 b>a:2 c")]
    [InlineData("{\"nodes\": [{\"name\": \"x\"}, {\"name\": \"y\"}], \"links\": [{\"source\": 1, \"target\": 0, \"value\": 3}]}",
        "y>x:3", "--undirected")]
    [InlineData(
        "{\"directed\": true, \"nodes\": [{\"id\": \"x\"}, {\"id\": \"y\"}], \"links\": [{\"source\": 1, \"target\": 0}]}",
        "y>x")]
    [InlineData("{\"directed\": true, \"nodes\": [{\"id\": [0, 1]}], \"edges\": [{\"source\": [0, 1], \"target\": [0, 1]}]}",
        "(0, 1)>(0, 1)")]
    [InlineData("{\"directed\": true, \"elements\": {\"nodes\": [{\"data\": {\"id\": \"a\"}}],\n"
        + "\"edges\": [{\"data\": {\"source\": \"a\", \"target\": \"a\", \"weight\": 4}}]}}", "a>a:4")]
    [InlineData("{\"graph\": {\"directed\": true, \"nodes\": {\"a\": {\"label\": \"A\"}, \"b\": {}},\n"
        + "\"edges\": [{\"source\": \"a\", \"target\": \"b\"}]}}", "a>b")]
    [InlineData("{\"directed\": true, \"nodes\": [1, 2, 3], \"edges\": [[1, 2, 0.5]]}", "1>2:0.5 3")]
    [InlineData("[{\"to\": \"b\", \"from\": \"a\"},\n{\"from\": \"b\", \"to\": \"c\", \"cost\": 2}]", "a>b:1 b>c:2", "no weight")]
    [InlineData("{\"source\": 1, \"target\": 2, \"data\": {\"weight\": 3}}\n{\"source\": 2, \"target\": \"#\\tx\"}\n",
        "1>2:3 2>#\tx:1", "no weight")]
    [InlineData("[[\"a\", \"b\", 1.5], [\"b\", \"c\", 2]]", "a>b:1.5 b>c:2")]
    [InlineData("[[0.5, 0.5], [1, 0]]", "0>0:0.5 0>1:0.5 1>0:1", "dense")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("{\"nodes\": [],\n\"edges\": [{\"source\": \"a\"}]}", 2, "no id")]
    [InlineData("{\"nodes\": [],\n\"edges\": [", 2, "malformed")]
    [InlineData("[{\"source\": 1, \"target\": 2},\n3]", 2, "all objects")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Fact]
    public void Any_graph_reads_back() => AssertLabelsReadBack(GraphFormat.Json);
}
