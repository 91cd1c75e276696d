using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace GraphBlasNet.Tests;

/// <summary>
/// Runs each page of the manual, and compares it with what its examples print. With UPDATE_MANUAL set, the pages and their
/// pictures are rewritten first.
/// </summary>
public sealed partial class ManualTests
{
    private static readonly bool IsUpdating = Environment.GetEnvironmentVariable("UPDATE_MANUAL") is not null;

    public static TheoryData<string> Pages =>
    [
        "README.md", "samples/README.md",
        .. Directory.GetFiles(InRepository("docs"), "*.md").Select(file => $"docs/{Path.GetFileName(file)}").Order(),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_print_and_draw_what_is_shown(string page)
    {
        using var examples = new ManualExamples();
        var shown = File.ReadAllText(InRepository(page));
        var printed = examples.Rerun(shown);
        if (IsUpdating)
            File.WriteAllText(InRepository(page), shown = printed);
        Assert.Equal(shown.Split('\n'), printed.Split('\n'));

        foreach (var drawn in Directory.GetFiles(examples.Folder, "*.svg"))
        {
            var kept = InRepository($"docs/images/{Path.GetFileName(drawn)}");
            if (IsUpdating)
                File.Copy(drawn, kept, overwrite: true);
            Assert.Equal(TextsOf(kept), TextsOf(drawn));
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_files_and_headings(string page)
    {
        var file = InRepository(page);
        Assert.All(Link().Matches(Code().Replace(File.ReadAllText(file), "")), link =>
        {
            var (path, anchor) = (link.Groups["path"].Value, link.Groups["anchor"].Value);
            var target = path == "" ? file : Path.Combine(Path.GetDirectoryName(file), path);
            Assert.True(Path.Exists(target), link.Value);
            Assert.True(anchor == "" || AnchorsOf(target).Contains(anchor), link.Value);
        });
    }

    [Theory]
    [InlineData("```csharp\nConsole.WriteLine(6 * 7);\n```\n```text\n41\n```\n", "\n42\n")]
    [InlineData("```csharp\nConsole.WriteLine(6 * 7);\n```\n", "```text\n42\n")]
    [InlineData("```console\n$ gbnet generate path 2 | cat\n0\t2\n```\n", "\n0\t1\n")]
    [InlineData("```console\n$ gbnet info absent.csv\n```\n", "\ngbnet: ")]
    public void A_wrong_or_missing_output_is_noticed(string page, string correction)
    {
        using var examples = new ManualExamples();
        Assert.Contains(correction, examples.Rerun(page), StringComparison.Ordinal);
    }

    private static string InRepository(string path) => Path.Combine(ChildProcess.RepositoryRoot, path);

    // Only the words are compared, since positions depend on the fonts.
    private static IEnumerable<string> TextsOf(string picture) =>
        XDocument.Load(picture).Descendants().Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value.Trim());

    private static IEnumerable<string> AnchorsOf(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select Punctuation().Replace(line, "").Trim().Replace(' ', '-').ToLowerInvariant();

    [GeneratedRegex("```.*?```|`[^`\n]*`", RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex(@"\]\((?<path>[^):#\s]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
