// The manual and the API reference, as pages that open without a server.
using System.Text.RegularExpressions;

const string DocsSource = "artifacts/docs-source";
const string DocfxVersion = "2.81.0";

/// <summary>docfx is large, so it is not among the tools that every build restores.</summary>
string ProvideDocfx()
{
    var folder = $"artifacts/docfx/{DocfxVersion}";
    if (!DirectoryExists(folder))
        Run("dotnet", "tool", "install", "docfx", "--version", DocfxVersion, "--tool-path", folder);
    return GetFiles($"{folder}/.store/**/docfx.dll").Max(file => file.FullPath);
}

/// <summary>Copies the pages and what they link to, in the repository's layout, so that the links work in both places.</summary>
void StagePages()
{
    CleanDirectory(DocsSource);
    foreach (var folder in new[] { "build", "docs", "native", "samples" })
        CopyDirectory(folder, $"{DocsSource}/{folder}");
    CopyFiles(["README.md", "LICENSE", "build/docfx.json"], DocsSource);
    CreateDirectory($"{DocsSource}/theme/styles");
    CopyFile("build/docs.css", $"{DocsSource}/theme/styles/main.css");

    // The README's table is the one list of the pages.
    var pages = Regex.Matches(System.IO.File.ReadAllText("README.md"), @"^\| \[(.+?)\]\((.+?\.md)\)", RegexOptions.Multiline)
        .Select(row => $"- name: {row.Groups[1]}\n  href: ../{row.Groups[2]}\n");
    Write("docs/toc.yml", "- name: Overview\n  href: ../README.md\n" + string.Concat(pages));
    Write("toc.yml", "- name: Manual\n  href: docs/\n- name: API reference\n  href: api/\n");
    Write("index.md", "---\nredirect_url: README.html\n---\n");

    static void Write(string name, string text) => System.IO.File.WriteAllText($"{DocsSource}/{name}", text);
}

Task("docs")
    .Description("Builds the manual and the API reference at artifacts/docs/index.html, and fails on a broken link.")
    .Does(() =>
    {
        StagePages();

        // The command references every library, so its folder holds them all, with their dependencies.
        Run("dotnet", ["build", CliProject, .. QuickRelease]);
        CopyDirectory("artifacts/build/bin/GraphBlasNet.Cli/release", $"{DocsSource}/lib");
        CleanDirectory("artifacts/docs");
        Run("dotnet", ProvideDocfx(), $"{DocsSource}/docfx.json", "--warningsAsErrors", "--logLevel", "warning");
    });
