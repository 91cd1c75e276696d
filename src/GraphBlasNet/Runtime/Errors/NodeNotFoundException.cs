namespace GraphBlasNet;

/// <summary>A node, unit or other name is not among the known ones.</summary>
public sealed class NodeNotFoundException : KeyNotFoundException
{
    internal NodeNotFoundException(object node, string kind = "node", string? suggestion = null)
        : base($"Unknown {kind} '{Labels.Text(node)}'." + (suggestion is null ? "" : $" Did you mean '{suggestion}'?")) =>
        Node = node;

    /// <summary>What was asked for.</summary>
    public object Node { get; }
}
