namespace GraphBlasNet.Tests;

/// <summary>Hierarchies, records and amounts as other tools write them.</summary>
public sealed class ExportedHierarchyTests
{
    [Theory]
    [InlineData("id,parent\n1,\n2,1.0\n10,2.0\n", "1: 2:1 10:2", "--labels text")]
    [InlineData("\"child\",\"parent\"\n\"firm\",NA\n\"NA\",\"firm\"\n\"US\",\"NA\"\n", "NA:firm US:NA firm:", "none")]
    [InlineData("child,parent\nfirm,NA\nsales,firm\n", "firm: sales:firm", "none")]
    [InlineData("child,parent\nUS,NA\nDE,EU\n", "DE:EU EU: NA: US:NA", "a node")]
    [InlineData("child,parent\nNA,\nUS,NA\n", "NA: US:NA")]
    [InlineData("employee_id,name,manager_id\n1,Head,\n2,Lead,1\n", "1: 2:1", "'employee_id'")]
    [InlineData("No,Name,Reports To\n1,Ann,\n2,Bo,Ann\n", "Ann: Bo:Ann", "'Name'")]
    [InlineData("id,parent_id\n1,1\n2,1\n", "1: 2:1")]
    [InlineData("{\"a\": \"a\", \"b\": \"a\"}", "a: b:a")]
    [InlineData("[{\"id\": \"a\", \"parent\": null}, {\"id\": \"b\", \"parent\": \"a\"}]", "a: b:a")]
    [InlineData(" id | parent \n----+--------\n  1 |       \n  2 |      1\n(2 rows)\n", "1: 2:1")]
    [InlineData("Food, Drink\nFood, Drink > Tea > Green\n", "Food, Drink: Green:Tea Tea:Food, Drink")]
    [InlineData("# v1\n1 - a\n2 - a > b\n", "a: b:a")]
    [InlineData("a/b\na/c\n", "a: b:a c:a")]
    [InlineData("id,path\n1,a > x\n2,b > x\n", "a: a > x:a b: b > x:b", "whole paths")]
    [InlineData("AC/DC\nQueen\n", "AC/DC: Queen:")]
    [InlineData("a\n  x\nb\n  x\n", "a: b: x:a+b", "under both")]
    [InlineData("format-version: 1.2\n\n[Term]\nid: X:1\n\n[Term]\nid: X:2\nis_a: X:1 {a=1} ! one\n\n[Term]\nid: X:3\n"
        + "is_obsolete: true\n\n[Typedef]\nid: part_of\n", "X:1: X:2:X:1")]
    [InlineData("a > b\n  \na\u00A0> c\n", "a: b:a c:a")]
    [InlineData("```csv\nchild,parent\nb,a\n```\n", "a: b:a")]
    public void Each_kind_gives_its_links_and_says_what_it_guessed(string text, string links, string note = null)
    {
        var hierarchy = Hierarchy.Load(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)));
        Assert.Equal(
            links, string.Join(' ', hierarchy.Nodes.Select(node => $"{node}:{string.Join('+', hierarchy.ParentsOf(node))}")));
        Assert.Equal(note is null ? 0 : 1, hierarchy.Notes.Count);
        Assert.All(hierarchy.Notes, found => Assert.Contains(note, found, StringComparison.Ordinal));
    }

    [Fact]
    public void Any_spelling_of_an_id_counts_in_amounts_and_records()
    {
        using var sandbox = new Sandbox().With("tree", "who,above\n1,\n2,1.0\n3,1.0\n").With("pay", "2.0,$5\n3,$8\n");
        Assert.Equal(["1 13", "2 5", "3 8"], sandbox.Run("totals pay tree --hierarchy-columns who,above").Lines);
        var rollup = sandbox.Run($"rollup - --by at={sandbox.PathOf("tree")} --hierarchy-columns who,2", "at\n2.0\n2\n3e0\n");
        Assert.Equal(["1 3", "2 2", "3 1"], rollup.Lines);
        sandbox.Run("totals pay tree --hierarchy-columns who,boss").AssertFails(2, "no column 'boss'");
    }
}
