using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class LglFormatTests
{
    [Theory]
    [InlineData("# a\nb 2\nc 3\n# b\nc 4\n", "a>b:2 a>c:3 b>a:2 b>c:4 c>a:3 c>b:4", "LGL")]
    [InlineData("# 1\n1 2\n# 2\n2 1\n", "1>2 2>1")]
    [InlineData("# edges\n1 2\n2 3\n", "1>2 2>3")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note);

    [Theory]
    [InlineData("# a\nb\n# b\nc\ne 1e999\n", 5, "range")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);
}
