using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

/// <summary>Tables as shells and documents show them.</summary>
public sealed class PrintedTableTests
{
    [Theory]
    [InlineData("  source  | target | weight \n----------+--------+--------\n New York | b      |      5\n"
        + " b        | c      |      2\n(2 rows)\n\n", "New York>b:5 b>c:2")]
    [InlineData("+----------+----+------+\n| from     | to | cost |\n+----------+----+------+\n| New York | b  |    5 |\n"
        + "| b        | c  |    2 |\n+----------+----+------+\n2 rows in set (0.00 sec)\n", "New York>b:5 b>c:2")]
    [InlineData("source   target weight\n-------- ------ ------\nNew York b           5\nb        c           2\n\n"
        + "(2 rows affected)\n", "New York>b:5 b>c:2")]
    [InlineData("source,target,weight\n------,------,------\nNew York,b,5\nb,c,2\n\n(2 rows affected)\n", "New York>b:5 b>c:2")]
    [InlineData("source target\n------ ------\na b\nlonger c\n", "a>b longer>c")]
    [InlineData("# Roads\n\nfrom | to | cost\n:-- | --- | --:\nNew York | b | 5\nb | c | 2\n", "New York>b:5 b>c:2", "title")]
    [InlineData("┌──────┬──────┐\n│ from │  to  │\n│ text │ text │\n├──────┼──────┤\n│ a    │ b    │\n└──────┴──────┘\n", "a>b")]
    [InlineData("| from | to |\n|---|---|\n| a\\|b | #c |\n", "a|b>#c")]
    public void A_printed_table_reads_like_its_CSV(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("from | to\n-----+---\na    | b\n(2 rows)\n", 4, "2 rows")]
    [InlineData("from | to\n-----+---\na|x  | b\n", 3, "more cells")]
    [InlineData("from | to | cost\n--+--+--\na | b | 1\nb | c | x\n", 4, "'x'")]
    public void A_table_that_has_lost_something_is_refused(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);
}
