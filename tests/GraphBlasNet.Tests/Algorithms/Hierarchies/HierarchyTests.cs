using System.Globalization;

namespace GraphBlasNet.Tests;

public class HierarchyTests
{
    [Theory, BothEngines]
    public void Ancestry_and_totals_agree_with_plain_sets(EngineKind engine) => Seeded.Check(engine, 50, random =>
    {
        var plain = new PlainHierarchy(random, random.Next(1, 40));
        var hierarchy = plain.Built;
        var nodes = plain.Built.Nodes;
        var amounts = random.GetItems(plain.Names, random.Next(60))
            .Select(node =>
                (Node: node, Amount: new decimal(
                    random.Next(), random.Next(1000), 0, random.Next(2) == 0, (byte)random.Next(14)))).ToList();
        var totals = hierarchy.Totals(amounts.Select(row => (row.Node, Nearest(row.Amount))));
        Assert.Equal(plain.Above.Sum(node => node.Value.Count), hierarchy.Ancestry.EntryCount);
        Assert.All(hierarchy.Ancestry, entry => Assert.Contains(nodes[(int)entry.Column], plain.Above[nodes[(int)entry.Row]]));
        foreach (var ancestor in nodes)
        {
            Assert.All(nodes, node => Assert.Equal(plain.Above[node].Contains(ancestor), hierarchy.IsUnder(node, ancestor)));
            Assert.Equal(
                Nearest(amounts.Where(row => plain.Above[row.Node].Contains(ancestor)).Sum(row => row.Amount)), totals[ancestor]);
        }
    });

    [Theory, BothEngines]
    public void A_deep_tree_needs_no_ancestry_matrix_for_tests_or_totals(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var chain = Hierarchy.FromLinks(Enumerable.Range(1, 70_000).Select(node => ($"{node}", $"{node - 1}")));
        Assert.True(chain.IsUnder("70000", "0") && !chain.IsUnder("5", "6"));
        Assert.Equal(7000.1, chain.Totals(chain.Nodes.Select(node => (node, 0.1)))["0"]);
        Assert.Throws<LimitExceededException>(() => chain.Ancestry);
    }

    [Fact]
    public void Totals_lose_nothing_to_cancellation_and_report_overflow()
    {
        var hierarchy = Hierarchy.FromLinks([("a", "all"), ("b", "all")]);
        Assert.Equal([0.3, 0, -0.3], hierarchy.Totals([("a", 0.1), ("a", 0.2), ("b", -0.3)]).Values);
        Assert.Equal(
            double.Epsilon, hierarchy.Totals([("a", double.MaxValue), ("a", double.Epsilon), ("b", -double.MaxValue)])["all"]);
        Assert.Throws<OverflowException>(() => hierarchy.Totals([("a", 1e308), ("b", 1e308)]));
        Assert.Throws<NodeNotFoundException>(() => hierarchy.Totals([("c", 1)]));
        Assert.Equal(["all", "a", "b", "all"], [.. hierarchy.Roots, .. hierarchy.ChildrenOf("all"), .. hierarchy.ParentsOf("b")]);
    }

    [Theory, BothEngines]
    public void The_command_counts_a_leaf_once_and_names_a_cycle(EngineKind engine)
    {
        using var box = new Sandbox(engine).With("h.json", """{"root": null, "A": "root", "B": "root", "leaf": ["A", "B"]}""")
            .With("loop.json", """{"a": "b", "b": "a"}""").With("v.txt", "leaf 5\nA 1\n");
        Assert.Equal(["A 6", "B 5", "leaf 5", "root 6"], box.Run("totals v.txt h.json").Lines);
        box.Run("totals v.txt loop.json").AssertFails(2, "loop.json", "a -> b -> a");
        box.Run("totals - h.json", "A 1\nlaef 2\n").AssertFails(2, "line 2", "'laef'", "'leaf'", "--skip-unknown");
        Assert.Equal(["A 1", "B 0", "leaf 0", "root 1"], box.Run("totals - h.json --skip-unknown", "A 1\nlaef 2\n").Lines);
    }

    private static double Nearest(decimal value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
