using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class GexfFormatTests
{
    [Theory]
    [InlineData("<gexf><graph defaultedgetype='directed'><nodes><node id='0' label='Ann'/><node id='1' label='Bo'/></nodes>\n"
        + "<edges><edge source='0' target='1' weight='2.5'/><edge source='1' target='0'/></edges></graph></gexf>",
        "Ann>Bo:2.5 Bo>Ann:1", "names")]
    [InlineData("<gexf><graph><nodes><node id='a' label='Ann'/><node id='b'/></nodes>\n"
        + "<edges><edge source='a' target='b'/></edges></graph></gexf>", "a>b b>a")]
    [InlineData("<gexf><graph><attributes class='edge'><attribute id='0' title='cost'/></attributes><edges>\n"
        + "<edge source='a' target='b' type='directed'>\n"
        + "<attvalues><attvalue for='0' value='4'/></attvalues></edge></edges></graph></gexf>", "a>b:4")]
    [InlineData("<gexf><graph><nodes><node id='0' label='x'/><node id='1' label='x'/></nodes></graph></gexf>",
        "0 1", "more than one node")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("<gexf><graph>\n<edge source='a'/></graph></gexf>", 2, "no id")]
    [InlineData("<gexf>\n<graph defaultedgetype='up'/></gexf>", 2, "'up'")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Fact]
    public void Any_graph_reads_back() => AssertLabelsReadBack(GraphFormat.Gexf);
}
