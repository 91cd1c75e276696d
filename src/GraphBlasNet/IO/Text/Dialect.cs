namespace GraphBlasNet.IO;

/// <summary>How a line divides into fields.</summary>
/// <param name="Delimiter">An ASCII character, or <see cref="Blanks"/>, <see cref="Arrow"/> or <see cref="None"/>.</param>
internal sealed record Dialect(char Delimiter)
{
    /// <summary>Any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>As in <c>a -> b</c>.</summary>
    public const char Arrow = '→';

    /// <summary>The line is one field.</summary>
    public const char None = '\n';

    /// <summary>Whether a line that starts with #, % or // is skipped.</summary>
    public bool HasComments { get; init; } = true;

    /// <summary>
    /// Whether the rules of edge lists hold after the second field: <c>{...}</c> is one field, and # starts a comment.
    /// </summary>
    public bool IsEdgeList { get; init; }

    /// <summary>Whether a field may be a tuple such as <c>(0, 1)</c>, as NetworkX writes the nodes of a grid.</summary>
    public bool HasTuples { get; init; }

    public string Name => Delimiter switch
    {
        Blanks => "blanks",
        Arrow => "arrows",
        None => "line ends",
        '\t' => "tabs",
        ',' => "commas",
        ';' => "semicolons",
        _ => $"'{Delimiter}'",
    };

    /// <summary>For a table with a header, where blanks belong to the values and every line counts.</summary>
    public static Dialect Table { get; } = new(None) { HasComments = false };

    /// <summary>For short rows that may be separated by mere blanks, among comments.</summary>
    public static Dialect Rows { get; } = new(Blanks);

    public static Dialect Edges { get; } = new(Blanks) { IsEdgeList = true };
}
