namespace GraphBlasNet.Bindings.Generator;

/// <summary>
/// One header, the class that it becomes, the name prefixes that belong to its library, and that library's file.
/// </summary>
internal sealed record BindingSpec(string Header, string ClassName, string Library, string[] Prefixes, string File);

internal sealed record Parameter(string Type, string Name);

internal sealed record Function(string Name, string ReturnType, List<Parameter> Parameters);

internal sealed record Enumeration(string Name, List<(string Name, long Value)> Members);

/// <summary>What a header declares, sorted by name so that the output does not depend on its layout.</summary>
internal sealed class Header
{
    public SortedDictionary<string, Function> Functions { get; } = new(StringComparer.Ordinal);

    public SortedDictionary<string, Enumeration> Enums { get; } = new(StringComparer.Ordinal);

    /// <summary>Exported pointer variables: name to C type.</summary>
    public SortedDictionary<string, string> Objects { get; } = new(StringComparer.Ordinal);
}
