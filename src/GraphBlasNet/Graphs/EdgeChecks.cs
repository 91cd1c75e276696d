using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>What every way of adding an edge refuses, and in which words.</summary>
internal static class EdgeChecks
{
    [MethodImpl(Compile.Inline)]
    public static void RequireSound<TNode>(TNode from, TNode to, double weight)
        where TNode : notnull
    {
        if (from is null || to is null)
            throw new ArgumentException("A node is null.");
        if (!double.IsFinite(weight))
            throw NotFinite(from, to, weight);
    }

    public static ArgumentException NotFinite(object from, object to, double weight) =>
        new($"The edge {Name(from, to)} has weight {Labels.Text(weight)}. Weights must be finite.");

    public static InputException Repeated(object from, object to) => new($"The edge {Name(from, to)} is listed more than once.");

    public static KeyNotFoundException Missing(object from, object to) => new($"There is no edge {Name(from, to)}.");

    private static string Name(object from, object to) => $"{Labels.Text(from)} -> {Labels.Text(to)}";
}
