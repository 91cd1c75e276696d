using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace GraphBlasNet.Tests;

/// <summary>
/// Each csharp block of the README and the docs is a whole program, which runs in a folder that holds a copy of samples/.
/// </summary>
public sealed partial class ManualTests
{
    private static readonly string[] Namespaces =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks",
        "GraphBlasNet", "GraphBlasNet.Algebra", "GraphBlasNet.Algebra.Operators",
    ];

    private static readonly string[] Libraries =
        [.. Directory.GetFiles(AppContext.BaseDirectory, "*.dll")
            .Where(file => Path.GetFileName(file).Split('.')[0] is "GraphBlasNet" or "MathNet" or "System")];

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System*.dll")
            .Concat(Libraries.Where(file => !file.EndsWith("Tests.dll", StringComparison.Ordinal)))
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    public static TheoryData<string> Pages => [.. PageNames()];

    public static TheoryData<string, int> Blocks =>
        [.. from page in PageNames() from block in BlocksOf(page) select (page, block.Line)];

    [Theory]
    [MemberData(nameof(Blocks))]
    public void The_code_compiles_and_runs(string page, int line)
    {
        using var sandbox = new Sandbox();
        var samples = Directory.CreateDirectory(sandbox.PathOf("samples")).FullName;
        foreach (var file in Directory.GetFiles(InRepository("samples")))
            File.Copy(file, Path.Combine(samples, Path.GetFileName(file)));

        var program = Compile(
            $"#line {line} \"{page}\"\n{BlocksOf(page).Single(block => block.Line == line).Code}", sandbox.PathOf("bin"));
        var outcome = ChildProcess.Run(sandbox.Folder, ["dotnet", program]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_files(string page)
    {
        var targets = Link().Matches(Fenced().Replace(File.ReadAllText(InRepository(page)), ""))
            .Select(link => link.Groups[1].Value);
        Assert.All(
            targets, target => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(InRepository(page)), target)), target));
    }

    private static string InRepository(string path) => Path.Combine(ChildProcess.RepositoryRoot, path);

    private static IEnumerable<string> PageNames() =>
        ["README.md", "samples/README.md",
            .. Directory.GetFiles(InRepository("docs"), "*.md").Select(file => $"docs/{Path.GetFileName(file)}").Order()];

    private static IEnumerable<(int Line, string Code)> BlocksOf(string page)
    {
        var text = File.ReadAllText(InRepository(page));
        return CSharpBlock().Matches(text).Select(match => match.Groups[1])
            .Select(code => (text.AsSpan(0, code.Index).Count('\n') + 1, code.Value));
    }

    private static string Compile(string code, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var library in Libraries)
            File.CreateSymbolicLink(Path.Combine(folder, Path.GetFileName(library)), library);
        File.Copy(
            Path.ChangeExtension(ChildProcess.Gbnet, "runtimeconfig.json"), Path.Combine(folder, "Example.runtimeconfig.json"));

        string[] sources = [code, string.Concat(Namespaces.Select(name => $"global using {name};"))];
        var options = new CSharpCompilationOptions(
            OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);
        var program = Path.Combine(folder, "Example.dll");
        var result = CSharpCompilation.Create(
            "Example", sources.Select(source => CSharpSyntaxTree.ParseText(source)), References, options)
            .Emit(program);
        Assert.True(result.Success,
            string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)));
        return program;
    }

    [GeneratedRegex(@"^ *```csharp\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex("```.*?```|`[^`\n]*`", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    [GeneratedRegex(@"\]\(([^):#\s]+)(#[^)]*)?\)")]
    private static partial Regex Link();
}
