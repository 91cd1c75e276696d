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

/// <summary>What names a file's nodes.</summary>
public enum LabelRule
{
    /// <summary>
    /// When every label is a whole number, its spellings, such as 1, 1.0 and 1e0, are one node. Where a format numbers its nodes
    /// and also names them, the names are used.
    /// </summary>
    Auto,

    /// <summary>The same, but labels that are spelt differently are always different nodes.</summary>
    Text,

    /// <summary>Where a format gives a node both an id and a name, the id as it is written.</summary>
    Id,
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

    /// <summary>What names the nodes.</summary>
    public LabelRule Labels { get; init; }

    internal static TextFormat Detected { get; } = new();
}
