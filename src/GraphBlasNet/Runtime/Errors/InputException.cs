namespace GraphBlasNet;

/// <summary>A file or other input is malformed or ambiguous.</summary>
/// <param name="cause">What is wrong, quoting the offending text, and the option that settles it if there is one.</param>
/// <param name="fileName">The file's name, if the input has one.</param>
/// <param name="line">The 1-based line, if the fault lies on one.</param>
public sealed class InputException(string cause, string? fileName = null, long? line = null)
    : Exception((fileName, line) switch
    {
        (null, null) => cause,
        (null, _) => $"line {line}: {cause}",
        (_, null) => $"{fileName}: {cause}",
        _ => $"{fileName}, line {line}: {cause}",
    })
{
    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; } = cause;

    /// <summary>The file's name, if the input has one.</summary>
    public string? FileName { get; } = fileName;

    /// <summary>The 1-based line, if the fault lies on one.</summary>
    public long? Line { get; } = line;

    /// <summary>
    /// The unknown name, if that is the fault. It can be asked for a near match, which the message does not give.
    /// </summary>
    public NodeNotFoundException? UnknownNode { get; internal init; }
}
