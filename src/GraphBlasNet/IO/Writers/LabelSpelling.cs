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
            LabelEncoding.RequireWritable(nodes[node]);
            var label = bytes.AsSpan(0, LabelEncoding.Encode(nodes[node], bytes));
            Limits.RequireArray<byte>(text.Count + 2L * label.Length + 3, "The text of the labels");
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
}
