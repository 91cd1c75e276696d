using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using GraphBlasNet.Cli;

namespace GraphBlasNet.Tests;

public sealed class RowFormatTests
{
    private static readonly string[] AwkwardLabels =
    [
        "plain", "two words", "tab\there", "comma,here", "say \"hi\"", "#hash", "%percent", "//slashes", " padded ",
        "line\nbreak", "C#",
        "=1+1", "-5", "Zürich", "東京", "\e[31m", "back\\slash", "<b>&</b>", "😀", "a|b", "a;b", "a -> b",
    ];

    [Theory]
    [InlineData(3.0, "3")]
    [InlineData(-0.0, "0")]
    [InlineData(0.1, "0.1")]
    [InlineData(9007199254740992.0, "9007199254740992")]
    [InlineData(1.5e-7, "1.5e-07")]
    [InlineData(1e300, "1e+300")]
    [InlineData(double.PositiveInfinity, "inf")]
    [InlineData(double.NegativeInfinity, "-inf")]
    [InlineData(double.NaN, "nan")]
    public void Numbers_take_their_shortest_form(double value, string expected) =>
        Assert.Equal(expected + "\n", Tsv(1, rows => rows.Number(value)));

    [Fact]
    public void Numbers_read_back_equal()
    {
        var random = new Random(1);
        var values = Enumerable.Range(0, 20_000)
            .Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)))
            .Where(double.IsFinite).ToList();
        var lines = Tsv(1, rows => values.ForEach(value => rows.Number(value)))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(values, lines.Select(line => double.Parse(line, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void Counts_are_exact_at_any_size() =>
        Assert.Equal("-9223372036854775808\t9223372036854775808\n",
            Tsv(2, rows => rows.Integer(long.MinValue).Integer(BigInteger.Pow(2, 63))));

    [Theory]
    [InlineData("two words", "two words")]
    [InlineData("C#", "C#")]
    [InlineData("#tag", "\"#tag\"")]
    [InlineData("%", "\"%\"")]
    [InlineData("", "\"\"")]
    [InlineData("a\tb", "\"a\tb\"")]
    [InlineData("6\" nail", "\"6\"\" nail\"")]
    [InlineData("end ", "\"end \"")]
    public void Tsv_quotes_only_what_would_not_read_back(string label, string expected) =>
        Assert.Equal(expected + "\n", Tsv(1, rows => rows.Text(label)));

    [Theory]
    [InlineData("::", "a:b::\"a::b\"::0.5\n")]
    [InlineData(".", "a:b.a::b.\"0.5\"\n")]
    public void Cells_that_hold_the_separator_are_quoted(string separator, string expected) =>
        Assert.Equal(expected,
            Write(buffer => new DelimitedFormat(buffer, separator), 3, rows => rows.Text("a:b").Text("a::b").Number(0.5)));

    [Fact]
    public void Tsv_reads_back_as_the_same_graph()
    {
        foreach (var first in AwkwardLabels)
        {
            (string, string, double)[] edges = [(first, "end", 1.5), .. AwkwardLabels.Select(label => ("start", label, 0.25))];
            var text = Tsv(3, rows => Array.ForEach(edges, edge => rows.Text(edge.Item1).Text(edge.Item2).Number(edge.Item3)));
            using var graph = Graph.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
            Assert.Equal(edges.ToHashSet(), graph.EnumerateEdges().ToHashSet());
        }
    }

    [Fact]
    public void A_cell_may_be_longer_than_the_buffer()
    {
        var label = new string('é', 300_000);
        Assert.Equal(label + "\n", Tsv(1, rows => rows.Text(label)));
    }

    [Fact]
    public void Csv_disarms_formulas_but_not_numbers() => Assert.Equal(
        "node,value\n'=SUM(A1),-1.5\n\"'@a,b\",1\n-7,2\n'-7+1,3\n",
        Write(buffer => new CsvFormat(buffer, ["node", "value"]), 2, rows =>
            rows.Text("=SUM(A1)").Number(-1.5).Text("@a,b").Number(1).Text("-7").Number(2).Text("-7+1").Number(3)));

    [Fact]
    public void Json_reads_back()
    {
        var json = Write(buffer => new JsonFormat(buffer, ["node", "time", "seen"]), 3, rows =>
        {
            foreach (var (i, label) in AwkwardLabels.Index())
                rows.Text(label).Number(1.0 / i).Boolean(true);
        });
        var objects = JsonElement.Parse(json).EnumerateArray().ToList();
        Assert.Equal(AwkwardLabels, objects.Select(row => row.GetProperty("node").GetString()));
        Assert.Equal("inf", objects[0].GetProperty("time").GetString());
        Assert.Equal(0.5, objects[2].GetProperty("time").GetDouble());
        Assert.True(objects[2].GetProperty("seen").GetBoolean());
        Assert.Equal(0, JsonElement.Parse(Write(buffer => new JsonFormat(buffer, ["node"]), 1, _ => { })).GetArrayLength());
    }

    [Fact]
    public void A_table_lines_up_wide_characters_and_decimal_points_and_escapes_controls() => Assert.Equal(
        """
        node          rank
        ------------  ------
        東京          100
        \u001b[2J\tx    0.25
        é               1.5

        """,
        Write(buffer => new TableFormat(buffer, ["node", "rank"], isOnScreen: false, styled: false), 2, rows =>
            rows.Text("東京").Number(100).Text("\e[2J\tx").Number(0.25).Text("é").Number(1.5)));

    [Fact]
    public void A_long_table_keeps_every_row()
    {
        var table = Write(buffer => new TableFormat(buffer, ["n"], isOnScreen: false, styled: false), 1,
            rows => Enumerable.Range(0, 30_000).ToList().ForEach(n => rows.Integer(n)));
        Assert.Equal(
            Enumerable.Range(0, 30_000), table.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(2).Select(int.Parse));
    }

    [Fact]
    public void Rows_allocate_nothing()
    {
        var rows = new RowWriter(new DelimitedFormat(new(Stream.Null, default), "\t"), 3).Text("first").Integer(1).Number(0.5);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 100_000; i++)
            rows.Text("label").Integer(i).Number(i / 7.0);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000);
    }

    private static string Tsv(int columns, Action<RowWriter> fill) =>
        Write(buffer => new DelimitedFormat(buffer, "\t"), columns, fill);

    private static string Write(Func<OutputBuffer, RowFormat> format, int columns, Action<RowWriter> fill)
    {
        using var stream = new MemoryStream();
        var rows = new RowWriter(format(new(stream, default)), columns);
        fill(rows);
        rows.Finish();
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
