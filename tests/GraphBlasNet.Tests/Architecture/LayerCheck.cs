using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GraphBlasNet.Tests;

/// <summary>
/// Finds where source files break the layers. It asks the compiler what each name means, since folders are not namespaces.
/// </summary>
internal static class LayerCheck
{
    /// <summary>Each may use those before it.</summary>
    public static readonly string[] Layers =
    [
        "Runtime", "Operators", "Storage", "Engines", "Algebra", "Graphs", "IO",
        "Algorithms/Paths", "Algorithms/Indexes", "Algorithms/Structure", "Algorithms/Flows", "Algorithms/Ranking",
        "Algorithms/Markov", "Algorithms/Similarity", "Algorithms/Hierarchies", "Algorithms/Conversions", "Scale",
    ];

    /// <summary>The files are named by their paths within the library's folder.</summary>
    public static string[] Faults(IReadOnlyDictionary<string, string> files, IEnumerable<string> globalUsings)
    {
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Value, path: file.Key)).ToArray();
        var usings = CSharpSyntaxTree.ParseText(string.Concat(globalUsings.Select(name => $"global using {name};")));
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
        var compilation = CSharpCompilation.Create("Layers", [.. trees, usings], References(), options);

        var strays = files.Keys.Where(file => LayerOf(file) < 0).Select(file => $"{file} is in no layer");
        var uses = trees.AsParallel().SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree))).ToArray();
        return [.. strays.Concat(uses.Select(Fault).OfType<string>()).Concat(Cycles(uses)).Distinct().Order()];
    }

    private static IEnumerable<MetadataReference> References() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) != "GraphBlasNet.dll")
            .Select(path => MetadataReference.CreateFromFile(path));

    private static int LayerOf(string file) =>
        Array.FindIndex(Layers, layer => file.StartsWith(layer + "/", StringComparison.Ordinal));

    private static string FolderOf(string file) => file[..Math.Max(file.LastIndexOf('/'), 0)];

    private static HashSet<Use> UsesIn(SemanticModel model)
    {
        var uses = new HashSet<Use>();
        foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes())
        {
            if (node is not (SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax))
                continue;
            var symbol = model.GetSymbolInfo(node).Symbol;
            foreach (var used in (ISymbol[])[symbol, ResultTypeOf(symbol)])
            {
                var type = used as INamedTypeSymbol ?? used?.ContainingType;
                if (type is { IsTupleType: false, IsAnonymousType: false } && HomeOf(used) is { } home)
                    uses.Add(new(model.SyntaxTree.FilePath, home, type.Name, type.DeclaredAccessibility == Accessibility.Public));
            }
        }

        return uses;
    }

    private static ITypeSymbol ResultTypeOf(ISymbol member) => member switch
    {
        IPropertySymbol property => property.Type,
        IFieldSymbol field => field.Type,
        IMethodSymbol method => method.ReturnType,
        _ => null,
    };

    /// <summary>A partial type lives in its earliest layer, and each of its members where that is written.</summary>
    private static string HomeOf(ISymbol symbol) => symbol.OriginalDefinition.Locations
        .Where(location => location.IsInSource)
        .Select(location => location.SourceTree.FilePath)
        .OrderBy(LayerOf)
        .ThenBy(file => Path.GetFileName(file).Count('.'))
        .FirstOrDefault();

    private static string Fault(Use use)
    {
        if (LayerOf(use.File) >= 0 && LayerOf(use.Home) > LayerOf(use.File))
            return $"{use.File} uses {use.Type}, from the later layer {Layers[LayerOf(use.Home)]}";

        // The public operands, such as Indices and masks, are the notation of the matrix API.
        var isNotation = use.IsPublic && use.Home.StartsWith("Engines/Operands/", StringComparison.Ordinal);
        var isHidden = use.Home.Split('/')[0] is "Storage" or "Engines" && !isNotation;
        return isHidden && use.File.StartsWith("Algorithms/", StringComparison.Ordinal)
            ? $"{use.File} uses {use.Type}, but an algorithm may name no engine or storage format"
            : null;
    }

    /// <summary>Inside a layer the folders may come in any order, as long as there is one.</summary>
    private static IEnumerable<string> Cycles(Use[] uses)
    {
        var inner = uses.Where(use => LayerOf(use.File) == LayerOf(use.Home) && FolderOf(use.File) != FolderOf(use.Home))
            .ToArray();
        var used = inner.ToLookup(use => FolderOf(use.File), use => FolderOf(use.Home));
        var reached = used.ToDictionary(folder => folder.Key, folder => Reach(used, folder.Key));
        return inner
            .Where(use => reached.GetValueOrDefault(FolderOf(use.Home), []).Contains(FolderOf(use.File)))
            .Select(use => $"{use.File} uses {use.Type}, and {FolderOf(use.Home)} depends on {FolderOf(use.File)} in turn");
    }

    private static HashSet<string> Reach(ILookup<string, string> used, string start)
    {
        HashSet<string> reached = [];
        var waiting = new Queue<string>([start]);
        while (waiting.TryDequeue(out var folder))
        {
            foreach (var next in used[folder].Where(reached.Add))
                waiting.Enqueue(next);
        }

        return reached;
    }

    private sealed record Use(string File, string Home, string Type, bool IsPublic);
}
