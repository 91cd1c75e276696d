using System.Text;

namespace GraphBlasNet.IO;

/// <summary>A text format with a grammar of its own. To add one, write its class and list it in <see cref="All"/>.</summary>
/// <param name="id">Its public name.</param>
/// <param name="name">For messages.</param>
/// <param name="extensions">Those that name it in writing.</param>
internal abstract class DocumentFormat(GraphFormat id, string name, params string[] extensions)
{
    /// <summary>In the order in which they are tried: first those that a file's opening words prove.</summary>
    public static IReadOnlyList<DocumentFormat> All { get; } =
    [
        new GraphMLFormat(), new GexfFormat(), new NodeLinkFormat(), new DotFormat(), new GmlFormat(), new PajekFormat(),
        new DimacsFormat(), new LglFormat(), new SifFormat(), new MetisFormat(),
    ];

    public GraphFormat Id => id;

    public string Name => name;

    public IReadOnlyList<string> Extensions => extensions;

    public static DocumentFormat? Of(GraphFormat format) => All.FirstOrDefault(known => known.Id == format);

    public abstract bool Recognizes(Opening opening);

    public abstract void Read(TextInput input, GraphDocument document);

    public virtual void Write(SavedGraph graph, TextOutput output) =>
        throw new ArgumentException($"{name} is read, but not written.");

    /// <summary>The lines that are left, split at blanks. Empty ones are among them.</summary>
    protected static IEnumerable<string[]> WordsOfLines(TextInput input)
    {
        while (input.ReadLine() is { } line)
            yield return Opening.Words(line);
    }
}

/// <summary>The start of a file and its extension, by which formats are told apart.</summary>
internal sealed class Opening
{
    private const int Bytes = 1 << 14;

    public Opening(TextInput input)
    {
        var start = input.PeekBytes(Bytes);
        Input = input;
        IsWhole = start.Length < Bytes;
        Text = Encoding.UTF8.GetString(start);
        var lines = Text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n', '\r');
        Lines = (IsWhole && lines[^1].Length > 0) || lines.Length == 1 ? lines : lines[..^1];
    }

    public TextInput Input { get; }

    public string Extension => Input.File.Extension;

    public string Text { get; }

    /// <summary>The whole lines of the text.</summary>
    public string[] Lines { get; }

    /// <summary>True if the text is all of the file.</summary>
    public bool IsWhole { get; }

    public static string[] Words(string line) => line.Split([' ', '\t', '\x1A'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The words of the first line that is neither empty nor starts with one of these marks.</summary>
    public string[] FirstWords(string commentMarks)
    {
        foreach (var line in Lines)
        {
            if (Words(line) is [var first, ..] words && !commentMarks.Contains(first[0], StringComparison.Ordinal))
                return words;
        }

        return [];
    }
}
