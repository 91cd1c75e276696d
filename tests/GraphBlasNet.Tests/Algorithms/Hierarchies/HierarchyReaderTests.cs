using System.IO.Compression;
using System.Text;

namespace GraphBlasNet.Tests;

/// <summary>The readers of hierarchies, records and amounts.</summary>
public class HierarchyReaderTests
{
    private static readonly Hierarchy Places =
        Hierarchy.FromLinks([("paris", "europe"), ("são paulo", "america"), ("7", "america")]);

    [Theory]
    [InlineData("food\n\tfruit\n\t\ttomato\n\toil, olive\n\t\ttomato\n")]
    [InlineData("# foods\r\n- food\r\n  - fruit\r\n\r\n      - tomato  \r\n  - \"oil, olive\"\r\n    - tomato")]
    [InlineData("food,,\n,fruit,\n,,tomato\n,\"oil, olive\",\n,,tomato\n")]
    [InlineData("""{"food": null, "fruit": "food", "oil, olive": "food", "tom\u0061to": ["fruit", "oil, olive"],}""")]
    [InlineData("child,parent\nfood,\nfruit,food\n\"oil, olive\",food\ntomato,fruit\ntomato,\"oil, olive\"\n")]
    [InlineData("Foods;;\nId;Parent;Name\n1;NULL;food\n2;food;fruit\n3;food;oil, olive\n4;fruit;tomato\n5;oil, olive;tomato\n")]
    public void Every_form_gives_the_same_hierarchy(string text)
    {
        var hierarchy = Hierarchy.Load(Utf8(text));
        Assert.Equal(["food:", "fruit:food", "oil, olive:food", "tomato:fruit+oil, olive"],
            hierarchy.Nodes.Select(node => $"{node}:{string.Join('+', hierarchy.ParentsOf(node))}"));
    }

    [Theory]
    [InlineData("a\n    b\n  c\n", 3, "lines up")]
    [InlineData("a\n\tb\n  c\n", 3, "lines up")]
    [InlineData("fruit,food\napple,fruit\n", 1, "child,parent")]
    [InlineData("child,parent\noil, olive,food\n", 2, "quotes")]
    [InlineData("child,parent\n,food\n", 2, "empty")]
    [InlineData("{\"a\": null,\n\"b\": {\"c\": {}}}", 2, "child to parent")]
    [InlineData("{\"a\": null,\r\"b\": oops}", 2, "oops")]
    public void A_bad_hierarchy_is_refused_with_its_line(string text, long line, string cause) =>
        AssertRefused(() => Hierarchy.Load(Utf8(text)), line, cause);

    [Theory]
    [InlineData(
        """[{"id": {"to": ["x"]}, "at": "paris", "to": ["são paulo", 7, null]}, {"to": "paris", "at": "7"}, {"at": null}]""")]
    [InlineData("{\"at\": \"paris\", \"to\": [\"s\\u00e3o paulo\", \"7\"]}\r\n\r\n{\"at\": 7, \"to\": [\"paris\"]}\r\n")]
    [InlineData("// trips\n[{\"at\": \" paris \", \"to\": [\"são paulo\", 7]}, {\"at\": 7, \"to\": \"paris\"}]")]
    [InlineData("id,at,to\n1,paris,são paulo | 7\n2,7,paris|\n3,,\n")]
    [InlineData("Trips;\n;\nTo;AT\n\"são paulo|7\";paris\nparis;7\n")]
    [InlineData(",at,to\n0,paris,\"['são paulo', '7']\"\n1,7,['paris']\n2,,[]\n")]
    public void Every_form_gives_the_same_records(string text)
    {
        var records = Records(Utf8(text));
        var table = records.RollUp("at", Places, "to", Places, new() { Mentions = true });
        Assert.Equal((2, 1, 10), (table["europe", "america"], table["america", "europe"], table.Count));
        Assert.Empty(records.ValuesOutside("to", Places));
    }

    [Theory]
    [InlineData("at,too\nparis,7\n", 1, "no field 'to'")]
    [InlineData("at,to,to\nparis,7,7\n", 1, "more than one")]
    [InlineData("at,to\nparis,7\nparis,7,paris\n", 3, "3 fields")]
    [InlineData("[{\"at\": 1, \"to\": 2},\n{\"at\": {\"x\": 1}}]", 2, "holds an object")]
    [InlineData("[{\"at\": 1, \"to\": 2},\n3]", 2, "should be an object")]
    [InlineData("[{\"at\": 1, \"to\": 2},\n{\"at\": 1, \"to\": 2}\n", 2, "malformed")]
    [InlineData("{\"data\": [{\"at\": 1}]}", null, "'data'")]
    public void Bad_records_are_refused_with_their_line(string text, int? line, string cause) =>
        AssertRefused(() => Records(Utf8(text)), line, cause);

    [Fact]
    public void Json_streams_across_blocks_through_gzip_and_within_limits()
    {
        var lines =
            string.Concat(Enumerable.Range(0, 9000).Select(i =>
                $"{{\"at\": \"são paulo\", \"pad\": \"{new string('x', i == 50 ? 200_000 : i % 7)}\", \"to\": [7]}}\r\n"));
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(lines)]);
        Assert.Equal(9000, Records(new MemoryStream(packed.ToArray())).RollUp("at", Places, "to", Places)["america", "7"]);
        AssertRefused(() => Records(Utf8(lines + "{\"at\": ?}")), 9001, "?");
        AssertRefused(() => Records(Utf8("{\"pad\": " + new string('[', 100_000))), 1, "depth of 64");
        Assert.Throws<LimitExceededException>(() => Records(Utf8($"{{\"at\": \"{new string('x', 70_000)}\"}}")));
    }

    [Fact]
    public void Names_that_differ_only_in_case_get_a_note() =>
        Assert.Contains("'Fruit' and 'fruit'",
            Assert.Single(Hierarchy.Load(Utf8("child,parent\nFruit,food\napple,fruit\n")).Notes), StringComparison.Ordinal);

    [Fact]
    public void Lists_split_as_asked_even_in_a_lone_column()
    {
        var records = new RecordSet("to");
        records.Append(Utf8("to\nparis|7\n7|paris\n"));
        records.Append(Utf8("to\nparis, 7\n"), new() { ListSeparator = "," });
        Assert.Equal([3, 3, 3, 3, 0], records.RollUp("to", Places).Values);
    }

    [Theory]
    [InlineData("# sales\nsão paulo 1.5\nparis   2\n7 -0.25\n")]
    [InlineData("são paulo 1,5\nparis 2,0\n7 -0,25\n")]
    [InlineData("Sales;\nOrt;Umsatz\nsão paulo;1,5\nparis;2\n7;-0,25\n")]
    [InlineData("Amount,Node\n1.5,são paulo\n2,paris\n-0.25,7\n")]
    [InlineData(",city,revenue\n0,são paulo,1.5\n1,paris,2\n2,7,-0.25\n")]
    [InlineData("year\tcity\tamount\n2024\tsão paulo\t1.5\n2024\tparis\t2\n2025\t7\t-0.25\n")]
    public void Every_form_gives_the_same_totals(string text) =>
        Assert.Equal([-0.25, 1.25, 2, 2, 1.5], Places.LoadTotals(Utf8(text)).Values);

    [Theory]
    [InlineData("paris 1,500\n", 1, "ambiguous")]
    [InlineData("paris lots\n7 1\n", 1, "not a number")]
    [InlineData("city,amount\nparis,NaN\n7,1\n", 2, "NaN")]
    [InlineData("city,takings\nparis,\n7,1\n", 2, "no amount")]
    [InlineData("paris 1\neurope\n", 2, "no amount")]
    [InlineData("paris 1\neurope inf\n", 2, "finite")]
    [InlineData("paris,1\neurope,1,5\n", 2, "3 fields")]
    [InlineData("city,units,revenue\nparis,1,2\n", 2, "--columns")]
    public void Bad_amounts_are_refused_with_their_line(string text, long line, string cause) =>
        AssertRefused(() => Places.LoadTotals(Utf8(text)), line, cause);

    [Theory]
    [InlineData("city", "revenue")]
    [InlineData("1", "3")]
    public void Columns_of_amounts_can_be_chosen(string node, string amount) =>
        Assert.Equal(2, Places.LoadTotals(Utf8("city,units,revenue\nparis,1,2\n"), new() { Columns = (node, amount) })["europe"]);

    [Theory]
    [InlineData("food\n\tfruit\n\t\t- tomato\n\t\"oil, olive\"\n\t\ttomato\n# end\n")]
    [InlineData("Foods,\nid,name,parent\n1,food,\n2,fruit,food\n3,\"a,b\",fruit\n")]
    [InlineData("""{"food": null, "fruit": "food", "tom\u0061to": ["fruit", "food", 7]}""")]
    public void Mutated_hierarchies_give_a_result_or_a_clean_error(string text) =>
        Damage.Check(text, stream => Hierarchy.Load(stream));

    [Theory]
    [InlineData("""[{"id": {"x": [1]}, "at": "paris", "to": ["s\u00e3o paulo", 7, null]}, {"to": "paris", "at": true}]""")]
    [InlineData("Trips\nid,at,to\n1,paris,são paulo|7\n2,7,\"['paris', 'x']\"\n")]
    public void Mutated_records_give_a_result_or_a_clean_error(string text) =>
        Damage.Check(text, stream => Records(stream).RollUp("at", Places, "to", Places));

    [Theory]
    [InlineData("# sales\nsão paulo 1.5\nparis 2e3\n7 -0.25\n")]
    [InlineData("Sales;;\nyear;city;amount\n2024;são paulo;1,5\n2025;\"paris\";2\n")]
    public void Mutated_amounts_give_a_result_or_a_clean_error(string text) =>
        Damage.Check(text, stream => Places.LoadTotals(stream));

    private static MemoryStream Utf8(string text) => new(Encoding.UTF8.GetBytes(text));

    private static RecordSet Records(Stream stream)
    {
        var records = new RecordSet("at", "to");
        records.Append(stream);
        return records;
    }

    private static void AssertRefused(Func<object> read, long? line, string cause)
    {
        var error = Assert.Throws<InputException>(read);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
        Assert.Equal(("input", line), (error.FileName, error.Line));
    }
}
