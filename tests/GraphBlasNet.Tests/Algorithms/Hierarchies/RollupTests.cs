namespace GraphBlasNet.Tests;

public class RollupTests
{
    // The sizes suit one panel of bits, several, and none.
    [Theory, BothEngines(25, 300, 60), BothEngines(1500, 3000, 4), BothEngines(4200, 3000, 4)]
    public void Counts_agree_with_nested_loops(
        EngineKind engine, int nodes, int mostRecords, int cases) => Seeded.Check(engine, cases, random =>
    {
        var a = new PlainHierarchy(random, random.Next(1, 12));
        var b = new PlainHierarchy(random, nodes);
        var mostA = random.GetItems([1, 3], 1)[0];
        var mostB = nodes > 100 ? 9 : random.GetItems([1, 9], 1)[0];
        string[] Pick(PlainHierarchy from, int most) => random.GetItems([.. from.Names, "outside"], random.Next(most + 1));
        var rows = Enumerable.Range(0, random.Next(mostRecords)).Select(_ => (A: Pick(a, mostA), B: Pick(b, mostB))).ToList();
        var records = new RecordSet("a", "b");
        records.AddRange(rows.Skip(20), row => row.A.ToList(), row => row.B);
        rows.Take(20).ToList().ForEach(row => records.Add(row.A, row.B));
        Assert.Equal(rows.Count, records.Count);

        foreach (var mentions in (bool[])[false, true])
        {
            var options = new RollupOptions { Mentions = mentions };
            var expected = rows.SelectMany(row =>
                a.Cover(row.A, mentions).Join(b.Cover(row.B, mentions), _ => 0, _ => 0, (x, y) => (x, y)))
                .CountBy(cell => cell).Select(cell => (cell.Key.x, cell.Key.y, Count: (long)cell.Value)).ToHashSet();
            var table = records.RollUp("a", a.Built, "b", b.Built, options);
            Assert.True(expected.SetEquals(table) && expected.All(cell => table[cell.x, cell.y] == cell.Count));
            Assert.True(
                expected.SetEquals(records.RollUp("b", b.Built, "a", a.Built, options)
                    .Select(cell => (cell.Second, cell.First, cell.Count))));
            var single = rows.SelectMany(row => b.Cover(row.B, mentions)).CountBy(node => node).ToDictionary();
            Assert.All(
                records.RollUp("b", b.Built, options), node => Assert.Equal(single.GetValueOrDefault(node.Key), node.Value));
        }
    });

    [Theory, BothEngines]
    public void Batches_add_up_and_a_failed_addition_changes_nothing(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        const int Count = RecordField.BatchRecords - 700;
        string[][] lists = [["x"], ["x", "y"]];
        var hierarchy = Hierarchy.FromLinks([("x", "all"), ("y", "all")]);
        var records = new RecordSet("a", "b");
        records.AddRange(Enumerable.Range(0, Count).ToArray(), i => lists[0], i => lists[i % 2]);
        Assert.Throws<FormatException>(() =>
            records.AddRange(
                Enumerable.Range(0, 20_001), i => ["y", $"new {i}"], i => i < 20_000 ? lists[1] : throw new FormatException()));
        Assert.Throws<InputException>(() =>
            records.Append(new MemoryStream("""{"a": "z", "b": "y"} {"a": "y", "b"""u8.ToArray())));
        Assert.Equal((Count, 0), (records.Count, records.ValuesOutside("a", hierarchy).Count));

        records.AddRange(Enumerable.Range(0, 3000), i => ["y"], i => lists[1]);
        var table = records.RollUp("a", hierarchy, "b", hierarchy);
        Assert.Equal([Count + 3000, Count / 2, 3000], new[] { table["all", "all"], table["x", "y"], table["y", "x"] });
        Assert.Equal((Count / 2 * 3) + 6000, records.RollUp("b", hierarchy, new() { Mentions = true })["all"]);
        Assert.Throws<OperationCanceledException>(() => records.RollUp("b", hierarchy, new() { CancellationToken = new(true) }));
    }

    [Fact]
    public void Values_that_differ_in_one_place_stay_apart()
    {
        string[] values = [.. from length in Enumerable.Range(1, 40)
                              from place in Enumerable.Range(0, length)
                              select new string('a', place) + "b" + new string('a', length - place - 1)];
        var records = new RecordSet("v");
        records.AddRange(values.Concat(values), value => [value, null, ""]);
        records.AddRange(values, value => [value]);
        records.Append(new MemoryStream(System.Text.Encoding.UTF8.GetBytes($"v\n{string.Join('\n', values)}")));
        Assert.All(records.RollUp("v", Hierarchy.FromLinks(values.Select(value => (value, (string?)null)))).Values, count =>
            Assert.Equal(4, count));
    }

    [Theory, BothEngines]
    public void The_command_counts_records_or_mentions_over_a_dag(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("sales.csv", "region,items\nparis,tomato|apple|apple\nrome,tomato|moon dust\n")
            .With("regions.txt", "europe\n  paris\n  rome\nasia\n")
            .With("foods.csv", "child,parent\nfruit,food\nvegetable,food\ntomato,fruit\ntomato,vegetable\napple,fruit\n");
        var one = $"rollup sales.csv --by 'region={box.PathOf("regions.txt")}'";
        var two = $"--by 'items={box.PathOf("foods.csv")}'";
        var both = box.Run($"{one} {two}");
        Assert.Equal(
            ["europe apple 1", "europe food 2", "europe fruit 2", "europe tomato 2", "europe vegetable 2"], both.Lines[..5]);
        Assert.Equal(14, both.Lines.Length);
        Assert.Contains("'moon dust'", both.Error, StringComparison.Ordinal);
        Assert.Equal(["3"], box.Run($"{one} {two} --cell europe food --mentions").Lines);
        Assert.Equal(["0"], box.Run($"{one} {two} --cell asia food").Lines);
        Assert.Equal(["europe 2", "paris 1", "rome 1"], box.Run(one).Lines);
        box.Run($"{one} --cell mars").AssertFails(2, "mars");
        box.Run($"{one} {two} --cell europe").AssertFails(2, "--cell");
        box.Run("rollup sales.csv --by region").AssertFails(2, "FIELD=HIERARCHY");
    }
}
