using System.Buffers;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>
/// Each node's label as a text form writes it, quoted once and then copied, so that it reads back as the same text.
/// </summary>
internal sealed class LabelSpelling
{
    private static readonly SearchValues<byte> AdjacencyMarks = SearchValues.Create(" ,;|:>"u8);

    private readonly IntegerLabels? _integers;
    private readonly byte[] _text = [];
    private readonly int[] _starts = [];

    public LabelSpelling(NodeIndex<string> nodes, GraphFormat format)
    {
        if ((_integers = nodes as IntegerLabels) is not null)
            return;
        var text = new List<byte>();
        var bytes = new byte[InputLimits.LabelBytes];
        _starts = new int[nodes.Count + 1];
        for (var node = 0; node < nodes.Count; _starts[++node] = text.Count)
        {
            var label = bytes.AsSpan(0, LabelEncoding.Encode(nodes[node], bytes));
            if (label.IsEmpty || label.Contains((byte)0))
                throw new ArgumentException(
                    $"The label {Utf8Text.Quote(label)} is empty or holds a NUL, so only a .gbn file can keep it.");
            Limits.RequireArray<byte>(text.Count + 2L * label.Length + 3, "The text of the labels");
            if (format == GraphFormat.Dot)
                SpellForDot(label, text);
            else
                Spell(label, text, format, isGuarded: format == GraphFormat.Csv && EdgeLayout.NeedsFormulaGuard(label)
                    && !Labels.IsPlainInteger(nodes[node]));
        }

        _text = [.. text];
    }

    [MethodImpl(Compile.Inline)]
    public TextOutput Write(TextOutput output, int node) =>
        _integers is not null
            ? output.Write(_integers.NumberAt(node))
            : output.Write(_text.AsSpan(_starts[node].._starts[node + 1]));

    private static void Spell(ReadOnlySpan<byte> label, List<byte> text, GraphFormat format, bool isGuarded)
    {
        // A quoted 'source' cannot be taken for the header coming again.
        var isQuoted = label.Contains((byte)'"') || label.ContainsAnyInRange((byte)0, (byte)31)
            || Utf8Text.Trim(label).Length < label.Length
            || FieldSplitter.StartsComment(label)
            || label.SequenceEqual("source"u8) || (format == GraphFormat.Csv && label.Contains((byte)','))
            || (format == GraphFormat.Adjacency
            && (label.ContainsAny(AdjacencyMarks) || label.StartsWith("sep="u8) || label.SequenceEqual("//"u8)));
        text.AddRange(isQuoted ? "\""u8 : []);
        text.AddRange(isGuarded ? "'"u8 : []);
        foreach (var next in label)
            text.AddRange(next == '"' ? "\"\""u8 : [next]);
        text.AddRange(isQuoted ? "\""u8 : []);
    }

    /// <summary>Graphviz draws a name after reading backslashes as escapes and <c>&amp;</c> as the start of an entity.</summary>
    private static void SpellForDot(ReadOnlySpan<byte> label, List<byte> text)
    {
        text.Add((byte)'"');
        foreach (var next in label)
        {
            text.AddRange((char)next switch
            {
                '"' => "\\\""u8,
                '\\' => "\\\\"u8,
                '\n' => "\\n"u8,
                '\r' => "\\r"u8,
                '&' => "&amp;"u8,
                _ => [next],
            });
        }

        text.Add((byte)'"');
    }
}
