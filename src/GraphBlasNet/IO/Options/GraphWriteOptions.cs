namespace GraphBlasNet;

/// <summary>How to write a graph.</summary>
public sealed record GraphWriteOptions : RunOptions
{
    /// <summary>The form. By default a file's extension names it, and a stream gets <see cref="GraphFormat.Binary"/>.</summary>
    public GraphFormat Format { get; init; }
}
