using static GraphBlasNet.Tests.IO.DocumentChecks;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class SifFormatTests
{
    [Theory]
    [InlineData("a binds b\nb binds c d\ne\n", "a>b b>c b>d e")]
    [InlineData("New York\tis near\tRio\n", "New York>Rio")]
    public void Files_read_as_their_writers_meant(string text, string edges, string note = null) =>
        AssertReads(text, edges, note, "g.sif");

    [Theory]
    [InlineData("a binds b\nb binds\n", 2, "relation")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(
            () => Graph.Load(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), name: "g.sif"), line, mention);
}
