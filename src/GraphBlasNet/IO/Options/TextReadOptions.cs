namespace GraphBlasNet;

/// <summary>How to read a file of rules, a hierarchy, records or amounts.</summary>
public record TextReadOptions : RunOptions
{
    /// <summary>The encoding, delimiter, decimal mark and header, where they should not be detected.</summary>
    public TextFormat? Text { get; init; }
}
