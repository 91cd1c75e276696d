using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

/// <summary>Matrices with names around their cells.</summary>
public sealed class NamedMatrixTests
{
    [Theory]
    [InlineData(",dry,wet\ndry,0.5,0.5\nwet,1,0\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1")]
    [InlineData("\"dry\" \"wet\"\n\"dry\" 0.5 0.5\n\"wet\" 1 0\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1")]
    [InlineData("state;dry;wet\nwet;1;0\ndry;0,5;0,5\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1")]
    [InlineData("     dry  wet\ndry  1/2  1/2\nwet    1    -\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1")]
    [InlineData("From/To,dry,wet\ndry,50%,50%\nwet,100%,\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1", "hundredths")]
    [InlineData("Weather,,\n,dry,wet\ndry,.5,.5\nwet,1,NA\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1", "title")]
    [InlineData("dry,wet\n0.5,0.5\n1,0\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1", "with names")]
    [InlineData("dry,0.5,0.5\nwet,1,0\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1", "with names")]
    [InlineData("\"\",\"dry\",\"wet\"\n\"1\",0.5,0.5\n\"2\",1,0\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1", "with names")]
    [InlineData("|   | dry | wet |\n|---|---|---|\n| dry | .5 | .5 |\n| wet | 1 | |\n", "dry>dry:0.5 dry>wet:0.5 wet>dry:1")]
    [InlineData("0,1\n0.5,0.5\n1.0,0.0\n", "0>0:0.5 0>1:0.5 1>0:1", "with names")]
    [InlineData(",1,2\n1,0.5,0.5\n2,1,0\n", "1>1:0.5 1>2:0.5 2>1:1", "with names")]
    [InlineData("0.5 0.5\n1 0\n", "0>0:0.5 0>1:0.5 1>0:1", "dense")]
    [InlineData(",A+,A,A-\nA+,,4,\nA,4,,\nA-,,,\n", "A>A+:4 A+>A:4 A-")]
    [InlineData(",New.York,Rio\nNew York,0,2\nRio,0,0\n", "New.York>Rio:2")]
    public void A_matrix_is_read_with_its_names(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("from,to,weight\n0,1,1\n1,0,1\n1,1,0\n", "0>1:1 1>0:1 1>1:0")]
    [InlineData("u,v,w\n1,2,5\n2,3,6\n3,1,7\n", "1>2:5 2>3:6 3>1:7", "--input dense")]
    [InlineData(",0,1,2\n0,5,6,7\n1,6,7,8\n2,7,8,9\n", "5>6:7 6>7:8 7>8:9", "--input dense")]
    [InlineData("a b 1 7\nb c 2 8\n", "a>b:1 b>c:2", "ignored")]
    public void An_edge_list_that_happens_to_be_square_stays_one(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData(",a,b,c\na,1,0,0\nb,0,x,1\nc,0,0,1\n", 3, "'x'")]
    [InlineData(",a,b,c\na,1,0,0\nb,0,1,0\n", 3, "square")]
    [InlineData(",a,b,c\na,1,0,0\nb,0,1,0\nd,0,0,1\n", 4, "'d'")]
    [InlineData(",a,b,c\na,1,0,0\nb,0,1,0\nb,0,0,1\n", 4, "more than one row")]
    [InlineData(",a,b,c\na,1,0,0\nb,0,1\nc,0,0,1\n", 3, "2 cells")]
    [InlineData(",x,y\na,1,2\nb,3,4\n", 2, "no column")]
    [InlineData("b,a,\n1,0,a\n0,1,b\n", 1, "first column")]
    public void A_matrix_with_a_fault_is_refused(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_matrix_larger_than_the_first_rows_reads_the_same(bool namesColumns, bool namesRows)
    {
        const int Size = 230;
        var header = (namesRows ? "," : "") + string.Join(',', Enumerable.Range(0, Size).Select(node => $"s{node}")) + "\n";
        var rows = Enumerable.Range(0, Size).Select(row => (namesRows ? $"s{row}," : "")
            + string.Join(',', Enumerable.Range(0, Size).Select(column => column == (row + 1) % Size ? row + 2 : 0)) + "\n");
        using var graph = Load((namesColumns ? header : "") + string.Concat(rows));
        Assert.Equal(
            Enumerable.Range(0, Size).Select(row => ($"s{row}", $"s{(row + 1) % Size}", row + 2.0)),
            graph.EnumerateEdges().OrderBy(edge => edge.Weight));
    }

    [Fact]
    public void Columns_that_sum_to_one_get_a_note_from_commands_on_chains()
    {
        using var sandbox = new Sandbox().With("p", "0.5 1\n0.5 0\n").With("both", "0.3 0.7\n0.7 0.3\n");
        Assert.Contains("--transpose", sandbox.Run("stationary p").Error, StringComparison.Ordinal);
        Assert.DoesNotContain("--transpose", sandbox.Run("stationary p --transpose").Error, StringComparison.Ordinal);
        Assert.DoesNotContain("--transpose", sandbox.Run("stationary both").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_matrix_file_leaves_the_names_out_and_puts_the_rows_in_order()
    {
        using var matrix = MatrixFile.Load(new MemoryStream(",a,b\nb,3,4\na,1,2\n"u8.ToArray())).ToDoubles();
        Assert.Equal([(0, 0, 1), (0, 1, 2), (1, 0, 3), (1, 1, 4)], matrix.ToArray());
    }
}
