namespace GraphBlasNet.Tests;

public class TransposeTests
{
    private const string Edges = "a b 2\nb c 3\nb c 1\nc a 4\nd c 5\n";
    private const string Turned = "b a 2\nc b 3\nc b 1\na c 4\nc d 5\n";

    [Theory]
    [InlineData("distances FILE")]
    [InlineData("distances FILE --duplicates first")]
    [InlineData("distances FILE --undirected")]
    [InlineData("pagerank FILE --iterations 5")]
    [InlineData("pagerank FILE --iterations 5 --memory 1TB")]
    public void A_transposed_file_gives_what_the_turned_edges_give(string command)
    {
        using var sandbox = new Sandbox().With("g.txt", Edges).With("turned.txt", Turned);
        Assert.Empty(sandbox.Run("save g.txt -o g.gbn").Lines);

        var expected = sandbox.Run(command.Replace("FILE", "turned.txt")).Lines;

        Assert.Equal(expected, sandbox.Run(command.Replace("FILE", "g.txt --transpose")).Lines);
        Assert.Equal(expected, sandbox.Run(command.Replace("FILE", "g.gbn --transpose")).Lines);
    }

    [Theory]
    [InlineData("0 2 0\n0 0 3\n0 0 0\n", "dense", "1 0 2,2 1 3")]
    [InlineData("a b c\nd\n", "adjacency", "b a,c a")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 7\n", "mtx", "2 1 7")]
    public void Every_form_is_turned(string text, string form, string edges)
    {
        using var sandbox = new Sandbox().With("g.txt", text);
        Assert.Equal(edges.Split(','), sandbox.Run($"save g.txt --input {form} --transpose --as tsv").Lines);
    }
}
