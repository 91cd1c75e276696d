using System.Text.Unicode;

namespace GraphBlasNet.IO;

/// <summary>
/// Node labels in a <see cref="Container"/>. They are saved as text, so they come back as strings whatever their type was.
/// </summary>
internal static class LabelSections
{
    private const long Run = 0;
    private const long Integers = 1;
    private const long Texts = 2;

    public static void WriteLabels<TNode>(this ContainerWriter writer, NodeIndex<TNode> nodes)
        where TNode : notnull
    {
        var labels = AsText(nodes);
        if (labels is IntegerLabels integers)
        {
            writer.Write<long>([integers.Sorted is null
                ? Run
                : Integers, labels.Count, integers.Sorted is null && labels.Count > 0 ? integers.NumberAt(0) : 0]);
            if (integers.Sorted is { } sorted)
                writer.Write<long>(sorted);
            return;
        }

        var lengths = new int[labels.Count];
        var total = 0L;
        for (var i = 0; i < lengths.Length; i++)
            total += lengths[i] = LabelEncoding.Encode(labels[i], null);
        writer.Write<long>([Texts, labels.Count, 0]);
        writer.Write<int>(lengths);
        writer.Begin<byte>(total);
        var bytes = new byte[InputLimits.LabelBytes];
        foreach (var label in labels)
            writer.Append<byte>(bytes.AsSpan(0, LabelEncoding.Encode(label, bytes)));
    }

    /// <summary>The labels, distinct and in the order written.</summary>
    public static NodeIndex<string> ReadLabels(this ContainerReader reader)
    {
        var fields = reader.Read<long>(3);
        var form = fields[0];
        var count = fields[1];
        var first = fields[2];
        if (count < 0 || count >= Array.MaxLength || form is < Run or > Texts || first > long.MaxValue - Math.Max(count - 1, 0))
            throw reader.Invalid("the description of its labels is impossible");
        if (form == Run)
            return new IntegerLabels((int)count, first);
        if (form == Texts)
            return new LabelList<string>(ReadTexts(reader, (int)count));
        var numbers = reader.Read<long>(count);
        for (var i = 1; i < numbers.Length; i++)
        {
            if (numbers[i] <= numbers[i - 1])
                throw reader.Invalid("its labels are out of order");
        }

        return new IntegerLabels(numbers.Length, 0, numbers);
    }

    /// <summary>The labels as text, in the same order.</summary>
    /// <exception cref="ArgumentException">Two nodes have the same text.</exception>
    public static NodeIndex<string> AsText<TNode>(NodeIndex<TNode> nodes)
        where TNode : notnull
    {
        if (nodes is NodeIndex<string> same)
            return same;
        if (nodes is NumberedNodes)
            return new IntegerLabels(nodes.Count, 0);
        if (nodes is NodeIndex<int> or NodeIndex<long>)
            return new IntegerLabels(nodes.Count, 0, nodes is NodeIndex<int> small
                ? [.. small.Select(node => (long)node)]
                : [.. (NodeIndex<long>)(object)nodes]);
        string[] texts = [.. nodes.Select(node => Labels.Text(node))];
        return FindRepeat(texts) is { } repeat
            ? throw new ArgumentException(
            $"Two nodes would both be saved as {Utf8Text.Quote(repeat)}. Labels are saved as their text, which must differ.")
            : new LabelList<string>(texts);
    }

    private static string[] ReadTexts(ContainerReader reader, int count)
    {
        var lengths = reader.Read<int>(count);
        var left = 0L;
        foreach (var length in lengths)
            left += length is >= 0 and <= InputLimits.LabelBytes
                ? length
                : throw reader.Invalid($"a label has the length {length}");
        reader.Begin<byte>(left);
        var texts = new string[count];
        var window = new byte[Container.BlockBytes + InputLimits.LabelBytes];
        var start = 0;
        var end = 0;
        for (var i = 0; i < count; start += lengths[i++])
        {
            if (end - start < lengths[i])
            {
                var more = (int)Math.Min(left, Container.BlockBytes);
                window.AsSpan(start..end).CopyTo(window);
                reader.ReadBlocks(window.AsSpan(end - start, more));
                left = left - more;
                end = end - start + more;
                start = 0;
            }

            var text = window.AsSpan(start, lengths[i]);
            texts[i] = Utf8.IsValid(text) ? Utf8Text.String(text) : throw reader.Invalid("a label is not UTF-8");
        }

        return FindRepeat(texts) is { } repeat ? throw reader.Invalid($"the label {Utf8Text.Quote(repeat)} occurs twice") : texts;
    }

    private static string? FindRepeat(string[] texts)
    {
        var rising = 1;
        while (rising < texts.Length && string.CompareOrdinal(texts[rising - 1], texts[rising]) < 0)
            rising++;
        var seen = new HashSet<string>();
        return rising >= texts.Length ? null : Array.Find(texts, text => !seen.Add(text));
    }
}
