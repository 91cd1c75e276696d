namespace GraphBlasNet;

/// <summary>A node, unit or other name is not among the known ones. The message names only what was asked for.</summary>
public sealed class NodeNotFoundException : KeyNotFoundException
{
    private readonly IEnumerable<string>? _knownNames;

    internal NodeNotFoundException(object node, string kind = "node", IEnumerable<string>? knownNames = null)
        : base($"Unknown {kind} '{Labels.Text(node)}'.")
    {
        Node = node;
        _knownNames = knownNames;
    }

    /// <summary>What was asked for.</summary>
    public object Node { get; }

    /// <summary>
    /// Looks, within a fixed budget of work, for a known name that is a slip of the hand away. The answer is someone else's key,
    /// so show it only to a user who may see them all.
    /// </summary>
    public string? FindNearMatch() => Node is string text && _knownNames is not null ? Spelling.Nearest(text, _knownNames) : null;
}
