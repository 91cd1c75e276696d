using System.Xml.Linq;

namespace GraphBlasNet.Tests;

public class LayerTests
{
    private const int LongestLine = 130;

    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    [Fact]
    public void The_library_keeps_to_its_layers()
    {
        var library = Path.Combine(ChildProcess.RepositoryRoot, "src", "GraphBlasNet");
        var project = XDocument.Load(Path.Combine(library, "GraphBlasNet.csproj"));
        var usings = project.Descendants("Using").Select(element => (string)element.Attribute("Include"));
        var files = SourcesIn(library)
            .ToDictionary(file => Path.GetRelativePath(library, file).Replace('\\', '/'), File.ReadAllText);

        var faults = LayerCheck.Faults(files, [.. ImplicitUsings, .. usings]);

        Assert.Contains("Graphs/Graph.cs", files.Keys);
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("Storage/A.cs", "Graphs/B.cs", "Storage/A.cs uses B, from the later layer Graphs")]
    [InlineData("Algorithms/Paths/A.cs", "Algorithms/Markov/B.cs",
        "Algorithms/Paths/A.cs uses B, from the later layer Algorithms/Markov")]
    [InlineData("Algorithms/Paths/A.cs", "Storage/B.cs",
        "Algorithms/Paths/A.cs uses B, but an algorithm may name no engine or storage format")]
    [InlineData("Elsewhere/A.cs", "Runtime/B.cs", "Elsewhere/A.cs is in no layer")]
    public void A_fault_names_the_file_and_the_type(string user, string used, string fault) =>
        Assert.Equal([fault], Faults((user, "class A { object b = new B(); }"), (used, "class B;")));

    [Fact]
    public void A_type_is_found_even_where_it_is_never_spelt()
    {
        var faults = Faults(
            ("Storage/Rows.cs", "class Rows;"),
            ("Algebra/View.cs", "class View { public static Rows Stored() => null; }"),
            ("Algorithms/Paths/Search.cs", "class Search { int hash = View.Stored().GetHashCode(); }"));

        Assert.StartsWith("Algorithms/Paths/Search.cs uses Rows,", Assert.Single(faults));
    }

    [Fact]
    public void Folders_of_one_layer_may_not_need_each_other()
    {
        Assert.Empty(Faults(("IO/Text/A.cs", "class A { B b; }"), ("IO/Files/B.cs", "class B;")));
        Assert.Contains(
            "IO/Files/B.cs uses A, and IO/Text depends on IO/Files in turn",
            Faults(("IO/Text/A.cs", "class A { B b; }"), ("IO/Files/B.cs", "class B { A a; }")));
    }

    // The formatter wraps no lines, so the limit in .editorconfig is held here.
    [Fact]
    public void No_line_of_code_is_too_long()
    {
        var tooLong =
            from folder in (string[])["src", "tests", "bench", "samples"]
            from file in SourcesIn(Path.Combine(ChildProcess.RepositoryRoot, folder))
            from line in File.ReadLines(file).Index()
            where line.Item.Length > LongestLine
            select $"{Path.GetRelativePath(ChildProcess.RepositoryRoot, file)}:{line.Index + 1}";

        Assert.True(!tooLong.Any(), $"Over {LongestLine} columns:\n{string.Join('\n', tooLong)}");
    }

    private static string[] SourcesIn(string folder) => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);

    private static string[] Faults(params (string Path, string Code)[] files) => LayerCheck.Faults(files.ToDictionary(), []);
}
