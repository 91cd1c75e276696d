using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class GraphMLFormatTests
{
    [Theory]
    [InlineData("<graphml><key id='d' for='edge' attr.name='weight'><default>2</default></key>\n"
        + "<graph edgedefault='directed'><edge source='a' target='b'><data key='d'> 1.5 </data></edge>\n"
        + "<edge source='b' target='c' directed='false'/>\n"
        + "<node id='a'/><node id='b'/><node id='c'/><node id='d'/></graph></graphml>", "a>b:1.5 b>c:2 c>b:2 d")]
    [InlineData("<graphml><key id='v' for='node' attr.name='name'/><graph edgedefault='undirected'>\n"
        + "<node id='n0'><data key='v'>x</data></node><node id='n1'><data key='v'>y</data></node>\n"
        + "<edge source='n0' target='n1'/></graph></graphml>", "x>y y>x", "--labels id")]
    [InlineData("<graphml><key id='v' for='node' attr.name='name'/><graph edgedefault='directed'>\n"
        + "<node id='1'><data key='v'>x</data></node><edge source='1' target='1'/></graph></graphml>", "1>1")]
    [InlineData("\n<?xml version='1.0'?><!DOCTYPE graphml SYSTEM 'absent.dtd'>\n"
        + "<graphml><graph edgedefault='directed'><node id='a'><graph edgedefault='directed'>\n"
        + "<node id='b'/></graph></node><edge source='b' target='a'/></graph></graphml>", "b>a", "nested")]
    [InlineData("<graphml><key id='k' for='edge' attr.name='km'/><graph edgedefault='directed'>\n"
        + "<edge source='a' target='b'><data key='k'>3</data></edge></graph></graphml>", "a>b:3", "'km' was read as the weight")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("<!DOCTYPE g [<!ENTITY e 'x'>]>\n<graphml><graph edgedefault='directed'><node id='&e;'/></graph></graphml>",
        2, "entity")]
    [InlineData("<!DOCTYPE g [<!ENTITY e SYSTEM 'absent.txt'>]>\n<graphml><desc>&e;</desc></graphml>", 2, "entity")]
    [InlineData("<graphml><graph edgedefault='directed'>\n<hyperedge/></graph></graphml>", 2, "hyperedge")]
    [InlineData("<graphml><graph edgedefault='directed'/>\n<graph/></graphml>", 2, "more than one graph")]
    [InlineData("<graphml><graph edgedefault='directed'>\n<node id='a'/>", 2, "malformed")]
    [InlineData("<graphml><graph edgedefault='directed'><edge source='a' target='b'>\n"
        + "<data key='weight'>1,5</data></edge></graph></graphml>", 2, "'1,5'")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Fact]
    public void Any_graph_reads_back() => AssertLabelsReadBack(GraphFormat.GraphML);

    [Theory]
    [InlineData("<graphml>", "<a>", "nested")]
    [InlineData("<graphml a='", "xxxx", "longer")]
    public void Limits_stop_endless_input(string start, string endless, string mention) =>
        AssertEndlessIsRefused(start, endless, mention);

    [Fact]
    public void Options_choose_the_weight_and_keep_the_ids()
    {
        using var sandbox = new Sandbox().With("g", """
            <graphml><graph edgedefault="directed"><node id="n0"><data key="name">x</data></node>
            <edge source="n0" target="n0"><data key="weight">2</data><data key="km">7</data></edge></graph></graphml>
            """);
        Assert.Equal(["x x 2"], sandbox.Run("save g --as tsv").Lines);
        Assert.Equal(["n0 n0 7"], sandbox.Run("save g --as tsv --labels id --columns source,target,km").Lines);
        sandbox.Run("info g --columns source,target,miles").AssertFails(2, "miles", "weight, km");
    }
}
