using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

/// <summary>Labels and weights as other tools write them.</summary>
public sealed class LabelTests
{
    [Theory]
    [InlineData("source,target\n1,2.0\n2,3.0\n", "1>2 2>3", "--labels text")]
    [InlineData("\"from\",\"to\"\n99999,1e+05\n100000,-1.0\n", "99999>100000 100000>-1", "1e+05")]
    [InlineData("0.000000000000000000e+00 1.000000000000000000e+01\n10 -0.0\n", "0>10 10>0", "whole number")]
    [InlineData("from;to\n1;2,0\n2;3,0\n", "1>2 2>3", "2,0")]
    [InlineData("1.2345678901234568e+18 5\n", "1234567890123456800>5", "lost digits")]
    [InlineData("1e19 10000000000000000000\n", "10000000000000000000>10000000000000000000", "1e19")]
    [InlineData("from,to\n1.0,1.1\n1.10,2.0\n", "1.0>1.1 1.10>2.0")]
    [InlineData("007 7\n", "007>7")]
    [InlineData("1.0 x\n1 x\n", "1>x 1.0>x", "spelt")]
    public void Spellings_of_whole_numbers_are_one_node_if_every_label_is_one(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("Oslo Bergen\nbergen Molde\n", "Oslo>Bergen bergen>Molde", "case")]
    [InlineData("Zürich Zürich\n", "Zürich>Zürich", "Unicode form")]
    [InlineData("한 한\n", "한>한", "Unicode form")]
    [InlineData("a NA\n", "a>NA", "missing value")]
    [InlineData("NA ZA\nZA BW\n", "NA>ZA ZA>BW")]
    [InlineData("", "", "no edges")]
    [InlineData("from,to\n", "", "no edges")]
    public void Labels_that_may_be_mistakes_get_a_note(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("from,to,fare\na,b,$5\nb,c,-$2.50\n", "a>b:5 b>c:-2.5", "'fare'")]
    [InlineData("a;b;2,5 €\n", "a>b:2.5")]
    [InlineData("from,to,cost\na,b,\"$1,200.50\"\n", "a>b:1200.5")]
    [InlineData("a b 10%\nb c 0.7%\n", "a>b:0.1 b>c:0.007", "hundredths")]
    [InlineData("a b 1/4\n", "a>b:0.25")]
    [InlineData("from,to,time\na,b,5\n", "a>b:5", "'time' was read")]
    [InlineData("from,to,time\na,b,1696118400\n", "a>b", "'time' was ignored")]
    [InlineData("from,to,time,km\na,b,5,7\n", "a>b:7", "'time' was ignored")]
    [InlineData("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'weight': 2}\n", "(0, 0)>(0, 1):1 (0, 1)>(1, 1):2", "no weight")]
    public void Weights_are_read_with_their_marks(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("a b $5\nb c €5\n", 2, "currency")]
    [InlineData("a b 1/0\n", 1, "zero")]
    [InlineData("a,b,O.9\nc,d,2\n", 1, "O.9")]
    [InlineData("from,to,distance\na,b,5 km\n", 2, "5 km")]
    public void A_weight_in_doubt_is_refused(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Theory]
    [InlineData("")]
    [InlineData("--memory 64G")]
    public void Spellings_and_repeats_are_treated_alike_in_memory_and_on_disk(string where)
    {
        using var sandbox = new Sandbox().With("floats", "1 2.0\n2 1e1\n10 1\n1 2\n").With("plain", "1 2\n2 10\n10 1\n");
        var floats = sandbox.Run($"pagerank floats --seed 2.0 {where}");
        var plain = sandbox.Run($"pagerank plain --seed 2 {where}");
        Assert.Equal(plain.Lines, floats.Lines);
        Assert.Equal("", plain.Error);
        Assert.Contains("--labels text", floats.Error, StringComparison.Ordinal);
        Assert.Contains("--duplicates sum", floats.Error, StringComparison.Ordinal);
        Assert.Equal(5, sandbox.Run($"pagerank floats --labels text {where}").Lines.Length);
    }

    [Fact]
    public void Repeats_are_noted_only_where_they_change_the_answer()
    {
        using var sandbox = new Sandbox().With("log", "a b\na b\n").With("both", "a b\nb a\n");
        Assert.Equal("", sandbox.Run("bfs log --from a").Error);
        Assert.Equal("", sandbox.Run("pagerank log --duplicates sum").Error);
        Assert.Equal("", sandbox.Run("pagerank both --undirected").Error);
    }

    [Fact]
    public void An_unknown_node_among_pairs_is_refused_with_its_line()
    {
        using var sandbox = new Sandbox().With("g", "a b\n").With("asked", "a b\na zz\n");
        sandbox.Run("reach g --pairs asked").AssertFails(2, "asked, line 2", "'zz'");
    }
}
