using System.IO.Compression;
using GraphBlasNet.Formats;
using GraphBlasNet.Tests.IO;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.Formats;

/// <summary>Parquet, Arrow and workbooks, which share one writer and the readers' one path.</summary>
public sealed class TableFormatTests
{
    public static TheoryData<GraphFormat> Formats => [GraphFormat.Parquet, GraphFormat.Arrow, GraphFormat.Xlsx];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Any_labels_read_back(GraphFormat format) =>
        DocumentChecks.AssertLabelsReadBack(format, isEdgeList: true, count: 30);

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_reader_takes_a_table(GraphFormat format)
    {
        var tree = Hierarchy.Load(Table(format, ["id", "parent"], [2L, 1.0], [3L, 2.0]));
        Assert.Equal([7.5, 7.5, 5], tree.LoadTotals(Table(format, ["node", "amount"], [2.0, 2.5], [3.0, 5.0])).Values);
        var records = new RecordSet("at");
        records.Append(Table(format, ["at"], ["2|3"], ["3"]));
        Assert.Equal([2, 2, 2], records.RollUp("at", tree).Values);
        Assert.Equal(
            16, UnitConverter.Load(Table(format, ["from", "to", "rate"], ["cup", "tbsp", 16L])).Convert(1, "cup", "tbsp"));
        Assert.Equal(["a, b"], NodeList.Load(Table(format, ["node"], ["a, b"])));
        using var chain = Graph.Load(Table(format, ["state", "a", "b"], ["a", 0.5, 0.5], ["b", 1.0, 0.0]));
        Assert.Equal("a>a:0.5 a>b:0.5 b>a:1", chain.Describe());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Columns_are_chosen_and_checked_as_in_text(GraphFormat format)
    {
        var bytes = Table(format, ["payee", "payer", "eur", "note"], ["b", "a", 1.5, "x"], ["c", "b", 2.0, ""]).ToArray();
        using var graph = Graph.Load(
            new Pipe(Gzip(bytes), 1000), new() { Columns = ["payer", "payee", "eur"], Transpose = true });
        Assert.Equal("b>a:1.5 c>b:2", graph.Describe());
        Assert.Contains("missing", Refusal(bytes, "payer", "note"), StringComparison.Ordinal);
        Assert.Contains("'x' is not a number", Refusal(bytes, "payer", "payee", "note"), StringComparison.Ordinal);
        Assert.Throws<InputException>(() => Load(bytes[..^20]));

        static string Refusal(byte[] bytes, params string[] columns) =>
            Assert.Throws<InputException>(() => Load(bytes, new() { Columns = columns })).Message;
    }

    [Theory]
    [InlineData(GraphFormat.Parquet)]
    [InlineData(GraphFormat.Arrow)]
    public void A_table_of_several_batches_reads_back(GraphFormat format)
    {
        int[] sources = [.. Enumerable.Range(0, 1_100_000)];
        using var graph = Graph.FromIds(sources.Length, sources, sources.Reverse().ToArray());
        using var read = Load(Save(graph, format));
        Assert.Equal(graph.Edges.Pattern.Columns, read.Edges.Pattern.Columns);
    }

    [Theory]
    [InlineData(GraphFormat.Parquet)]
    [InlineData(GraphFormat.Arrow)]
    public void The_index_that_pandas_stores_last_names_the_rows(GraphFormat format)
    {
        using var graph = Graph.Load(Table(format, ["a", "b", "__index_level_0__"], [0.0, 2.0, "a"], [3.0, 0.0, "b"]));
        Assert.Equal("a>b:2 b>a:3", graph.Describe());
    }

    [Theory]
    [InlineData("parquet")]
    [InlineData("arrow")]
    [InlineData("xlsx")]
    public void Results_are_written_and_need_a_file(string format)
    {
        using var sandbox = new Sandbox().With("g", "=1+1 007 2.5\n007 c 2\n");
        Assert.Equal("", sandbox.Run($"distances g --format {format} -o out.{format}").Error);
        Assert.Equal(sandbox.Run("distances g").Lines, sandbox.Run($"save out.{format} --as tsv").Lines);
        sandbox.Run($"distances g --format {format}").AssertFails(2, "-o");
        Assert.Contains($"--format {format}", sandbox.Run($"distances g -o other.{format}").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_keeps_text_and_long_integers_as_text()
    {
        using var zip = new ZipArchive(Table(GraphFormat.Xlsx, ["a", "b", "c"], ["=1+1", 1234567890123456789L, 2.5]));
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml").Open());
        var cells = System.Xml.Linq.XDocument.Load(sheet).Descendants().Where(element => element.Name.LocalName == "c").Skip(3);
        Assert.Equal(
            [("inlineStr", "=1+1"), ("inlineStr", "1234567890123456789"), (null, "2.5")],
            cells.Select(cell => ((string)cell.Attribute("t"), cell.Value)));
    }

    private static MemoryStream Table(GraphFormat format, string[] columns, params object[][] rows)
    {
        var stream = new MemoryStream();
        using var table = new TableWriter(stream, format, columns);
        foreach (var cell in rows.SelectMany(row => row))
        {
            if (cell is string text)
                table.Write(text);
            else if (cell is long integer)
                table.Write(integer);
            else
                table.Write((double)cell);
        }

        table.Finish();
        stream.Position = 0;
        return stream;
    }
}
