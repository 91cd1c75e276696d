namespace GraphBlasNet;

/// <summary>How to read a graph from a file.</summary>
public sealed record GraphReadOptions : GraphOptions
{
    /// <summary>Labels to include even if no edge names them.</summary>
    public IEnumerable<string>? Nodes { get; init; }
}
