using System.Text;
using GraphBlasNet.IO;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

/// <summary>Files of many blocks, where threads, the fast paths and the sorts come in.</summary>
public sealed class EdgeStreamTests
{
    [Fact]
    public void Large_files_give_what_a_dictionary_does() => Seeded.Check(EngineKind.Managed, 8, random =>
    {
        var edges = RandomEdges(random, 70_000, random.Next(4));
        if (random.Next(2) == 0)
            edges = [.. edges.OrderBy(edge => (edge.From.Length, edge.From, edge.To.Length, edge.To))];
        var isWeighted = random.Next(2) == 0;
        var delimiter = random.GetItems<char>("\t,;", 1)[0];
        var end = random.GetItems(["\n", "\r\n", "\r"], 1)[0];
        using var graph = Load($"from{delimiter}to{delimiter}weight{end}" + Write(edges, delimiter, end, isWeighted));
        var expected = edges.GroupBy(edge => (edge.From, edge.To)).ToDictionary(group => group.Key, group => isWeighted
            ? group.Sum(edge => edge.Weight)
            : 1);
        Assert.Equal(expected.Count, graph.EdgeCount);
        Assert.DoesNotContain(graph.EnumerateEdges(), edge => expected[(edge.From, edge.To)] != edge.Weight);
        var labels = edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct().ToArray();
        Assert.True(graph.Nodes.SequenceEqual(labels.Order(Labels.OrderOf(labels))));
        Assert.Equal(
            labels.All(label => long.TryParse(label, out _) && Labels.IsPlainInteger(label)), graph.Nodes is IntegerLabels);
    });

    [Fact]
    public void Shares_hold_each_edge_once_and_in_order() => Seeded.Check(EngineKind.Managed, 30, random =>
    {
        var edges = RandomEdges(random, random.GetItems([0, 3, 9000], 1)[0], random.Next(3));
        var shares = random.Next(1, 6);
        var bytes = Encoding.UTF8.GetBytes(
            "# a comment\nfrom,to,weight\n" + Write(edges, ',', random.GetItems(["\n", "\r\n", "\r"], 1)[0], true));
        var isGzip = random.Next(4) == 0;
        using var sandbox = new Sandbox().With("g", isGzip ? Gzip(bytes) : bytes);
        var found = new List<(string, string, double)>();
        for (var share = 0; share < shares; share++)
        {
            using var stream = EdgeStream.Open(sandbox.PathOf("g"), new(), share, shares, blockBytes: 1000);
            var batches = stream.Batches().Select(
                batch => (From: batch.Sources.ToArray(), To: batch.Targets.ToArray(), Weights: batch.Weights.ToArray())).ToList();
            var numbering = stream.Labels.Finish();
            foreach (var (from, to, weights) in batches)
            {
                numbering.Translate(from);
                numbering.Translate(to);
                found.AddRange(from.Select((_, i) => (numbering.Nodes[from[i]], numbering.Nodes[to[i]], weights[i])));
            }
        }

        Assert.True(isGzip ? edges.Order().SequenceEqual(found.Order()) : edges.SequenceEqual(found));
    });

    [Fact]
    public void The_first_fault_is_reported_with_its_line_in_the_whole_file()
    {
        var rows = string.Concat(Enumerable.Repeat("10 20\r\n", 100_000));
        using var sandbox = new Sandbox().With("g", $"{rows}1 2 x\r\n{rows}1 2 y\r\n");
        AssertRefused(() => Graph.Load(sandbox.PathOf("g")), 100_001, "'x'");
        using var last = EdgeStream.Open(sandbox.PathOf("g"), new(), share: 2, shares: 3);
        AssertRefused(() => last.Batches().Count(), 200_002, "'y'");
    }

    [Fact]
    public void The_fast_paths_take_only_rows_that_the_general_parser_reads_alike() => Seeded.Check(
        EngineKind.Managed, 4000, random =>
    {
        string[] fields =
            ["1", "0", "007", "12345678", "123456789", "2.5", "1,5", "-1", "a", "é", "\u00A0x", "\"q\"", "#", "%", "//", "{}",
            "", " ", "1e3", "'=", "\x1A", "/"];
        var delimiter = random.GetItems<char>(" \t,;", 1)[0];
        var row = string.Join(
            delimiter,
            Enumerable.Range(0, random.Next(1, 5)).Select(_ => fields[random.Next(random.Next(2) == 0 ? 4 : fields.Length)]));
        var width = random.Next(2, 5);
        var dialect = Dialect.Edges with { Delimiter = delimiter };
        var weight = random.Next(3) == 0 ? -1 : 2;
        var layout = new EdgeLayout(dialect) { MostWidth = width, LeastWidth = width > 3 ? width : 2, Weight = weight };
        var bytes = Encoding.UTF8.GetBytes(row + random.GetItems(["\n", "\r\n", "\r"], 1)[0]);

        var labels = new LabelTable(LabelTable.LeastDirectLimit);
        var fast = new BlockParser(layout, labels);
        var general = new EdgeBatch();
        using var input = TextInput.Open(new MemoryStream(bytes), "g");
        fast.Take(input, 100, 0);
        fast.Parse();
        var parser = new RowParser(layout, labels, general);
        parser.Parse(bytes);
        Assert.Equal(parser.Fault is not null, fast.HasStopped);
        Assert.Equal(Show(general), Show(fast.Batch));

        static string Show(EdgeBatch batch) => string.Join(
            ' ',
            [.. batch.Sources, .. batch.Targets, .. batch.Weights,
                .. batch.Texts.Signatures[..batch.Texts.Count].Cast<object>()]);
    });

    [Theory]
    [InlineData(1, 1, 100)]
    [InlineData(50, 70, 20)]
    [InlineData(3000, 3000, 200_000)]
    [InlineData(2, int.MaxValue - 100, 70_000)]
    [InlineData(1_000_000, int.MaxValue - 100, 5000)]
    [InlineData(1_000_000, 3, 100_000)]
    public void Sorting_entries_is_stable(int rowCount, int columnCount, int count)
    {
        var random = new Random(count);
        var entries = Enumerable.Range(0, count).Select(
            i => (Row: random.Next(random.Next(rowCount) + 1), Column: random.Next(columnCount), Value: i)).ToArray();
        var sorted = MatrixBuilder.Sort<int>(
            rowCount, columnCount, Array.ConvertAll(entries, entry => entry.Row),
            Array.ConvertAll(entries, entry => entry.Column),
                Array.ConvertAll(entries, entry => entry.Value));
        Assert.True(entries.Order()
            .SequenceEqual(MatrixBuilder.ExpandOffsets(sorted.Offsets, count).Zip(sorted.Columns, sorted.Values)));
    }

    [Fact]
    public void Undirected_repeats_merge_by_each_rule() => Seeded.Check(EngineKind.Managed, 300, random =>
    {
        var edges = Enumerable.Range(0, random.Next(1, 12)).Select(
            _ => (From: $"{random.Next(3)}", To: $"{random.Next(3)}", Weight: (double)random.Next(1, 4))).ToArray();
        var rule = random.GetItems(
            [DuplicateRule.Sum, DuplicateRule.Min, DuplicateRule.Max, DuplicateRule.First, DuplicateRule.Last], 1)[0];
        using var read = Load(Write(edges, ' ', "\n", true), new() { Undirected = true, Duplicates = rule });
        using var built = Graph.FromEdges(edges, new() { Undirected = true, Duplicates = rule });
        Assert.Equal(built.Describe(), read.Describe());
        Assert.Equal(
            edges.SelectMany(edge => new[] { (edge.From, edge.To), (edge.To, edge.From) }).Distinct().Count(), read.EdgeCount);
        foreach (var (from, to, weight) in read.EnumerateEdges())
        {
            var listed = edges.Where(edge => (edge.From, edge.To) == (from, to) || (edge.To, edge.From) == (from, to)).ToArray();
            Assert.Equal(weight, rule switch
            {
                DuplicateRule.Min => listed.Min(edge => edge.Weight),
                DuplicateRule.Max => listed.Max(edge => edge.Weight),
                DuplicateRule.First => listed[0].Weight,
                DuplicateRule.Last => listed[^1].Weight,
                _ => listed.GroupBy(edge => edge.Weight)
                    .Sum(same => same.Key * same.CountBy(edge => edge.From).Max(way => way.Value)),
            });
        }
    });

    [Fact]
    public void Reading_reports_progress_and_can_be_cancelled()
    {
        var stages = new Stages();
        Load("a b\n", new() { Progress = stages }).Dispose();
        Assert.Equal(["Reading", "Building"], stages.Distinct());
        Assert.Throws<OperationCanceledException>(() => Load("a b\n", new() { CancellationToken = new(canceled: true) }));
    }

    /// <summary>Kinds: small integers, any integers, text, and text with line ends.</summary>
    private static (string From, string To, double Weight)[] RandomEdges(Random random, int count, int kind)
    {
        string[] stems = ["", "0", "n", "a-prefix-that-many-share/", "1234567", "\uFF5E", "😀", kind == 3
            ? "two\r\nlines, \"\n"
            : "é "];
        var labels = Enumerable.Range(0, 3000).Select(i => kind switch
        {
            0 => $"{random.Next(100_000)}",
            1 => $"{random.NextInt64(-5, long.MaxValue) >> random.Next(63)}",
            _ => $"{stems[random.Next(stems.Length)]}{i}",
        }).ToArray();
        return [.. Enumerable.Range(0, count).Select(
            _ => (labels[random.Next(labels.Length)], labels[random.Next(labels.Length)], random.Next(-8, 400) / 4.0))];
    }

    private static string Write((string From, string To, double Weight)[] edges, char delimiter, string end, bool isWeighted)
    {
        static string Quote(string label) =>
            label.Contains('"', StringComparison.Ordinal)
                ? $"\"{label.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : label;
        return string.Concat(edges.Select(
            edge =>
                $"{Quote(edge.From)}{delimiter}{Quote(edge.To)}{(isWeighted ? delimiter + Labels.Text(edge.Weight) : "")}{end}"));
    }

    private sealed class Stages : List<string>, IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => Add(value.Stage);
    }
}
