using System.Text;

namespace GraphBlasNet;

/// <summary>What stands between the whole part of a number and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>Whichever the file's first numbers show. One that they leave in doubt, such as 1,500 alone, is refused.</summary>
    Auto,

    /// <summary>1.5 is one and a half; commas may group thousands.</summary>
    Point,

    /// <summary>1,5 is one and a half; points may group thousands.</summary>
    Comma,
}

/// <summary>How a text file is written. Whatever is not set is detected.</summary>
public sealed record TextFormat
{
    /// <summary>The encoding of a file with no byte-order mark. By default UTF-8, or else Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The ASCII character between fields. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark of the numbers.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>Whether the first row names the columns.</summary>
    public bool? HasHeader { get; init; }

    internal static TextFormat Detected { get; } = new();
}
