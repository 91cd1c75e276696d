namespace GraphBlasNet.Cli;

/// <summary>The standard streams, which tests replace.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    /// <summary>True if results go to a screen and not to a pipe or file.</summary>
    public bool ShowsOutput { get; init; }
}
