using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphBlasNet.IO;

/// <summary>
/// The fast paths of the edge parser: runs of rows with nothing unusual in them. Each stops before the first row that it is
/// unsure of, which goes to <see cref="RowParser"/>. The text ends with a line end, and has <see cref="TextInput.Padding"/> after
/// it.
/// </summary>
internal sealed unsafe class PlainRows(EdgeLayout layout, LabelTable labels, EdgeBatch batch)
{
    /// <summary>After this many rows of text, the faster path gets another try.</summary>
    private const int TextRun = 256;

    private readonly bool _isUsable = char.IsAscii(layout.Dialect.Delimiter)
        && !char.IsAsciiLetterOrDigit(layout.Dialect.Delimiter)
        && layout is { Kind: < 0, IsAdjacency: false, Dialect.HasTuples: false }
        && layout.Matrix?.Symmetry != MatrixSymmetry.Skew;

    private readonly byte _delimiter = (byte)layout.Dialect.Delimiter;
    private readonly byte _otherDelimiter = layout.Dialect.Delimiter == Dialect.Blanks
        ? (byte)'\t'
        : (byte)layout.Dialect.Delimiter;
    private readonly byte[] _headerSource = System.Text.Encoding.UTF8.GetBytes(layout.Header?[layout.Source] ?? "");

    /// <summary>Reads rows from <paramref name="at"/>, and returns where it stopped.</summary>
    public byte* Read(byte* at, byte* end)
    {
        for (byte* before = null; _isUsable && at != before && at < end;)
        {
            before = at;
            if (layout is { Source: 0, Target: 1, Weight: 2 or -1, LeastWidth: <= 3 })
                at = ReadIntegers(at, end);
            if (layout.Matrix is null)
                at = ReadText(at, end);
        }

        return at;
    }

    /// <summary>One to eight digits, combined in pairs, fours and then all at once.</summary>
    [MethodImpl(Compile.Inline)]
    private static uint Digits(byte* first, int count)
    {
        var digits = (Unsafe.ReadUnaligned<ulong>(first) << (64 - 8 * count) & 0x0F0F0F0F0F0F0F0F) * (1 + (10 << 8)) >> 8;
        digits = (digits & 0x00FF00FF00FF00FF) * (1 + (100 << 16)) >> 16;
        return (uint)((digits & 0x0000FFFF0000FFFF) * (1 + (10000UL << 32)) >> 32);
    }

    /// <summary>A bit for each of the next 32 bytes that is not a digit.</summary>
    [MethodImpl(Compile.Inline)]
    private static uint NonDigits(byte* at) => Vector256.IsHardwareAccelerated
        ? Vector256.GreaterThan(Vector256.Load(at) - Vector256.Create((byte)'0'), Vector256.Create((byte)9))
            .ExtractMostSignificantBits()
        : NonDigits16(at) | NonDigits16(at + 16) << 16;

    [MethodImpl(Compile.Inline)]
    private static uint NonDigits16(byte* at) =>
        Vector128.GreaterThan(Vector128.Load(at) - Vector128.Create((byte)'0'), Vector128.Create((byte)9))
            .ExtractMostSignificantBits();

    /// <summary>The next delimiter, line end or other control character.</summary>
    [MethodImpl(Compile.Inline)]
    private static byte* FieldEnd(byte* at, Vector128<byte> delimiter)
    {
        for (; ; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.Load(at);
            var stops = (Vector128.Equals(bytes, delimiter) | Vector128.LessThan(
                bytes, Vector128.Create((byte)' '))).ExtractMostSignificantBits();
            if (stops != 0)
                return at + BitOperations.TrailingZeroCount(stops);
        }
    }

    /// <summary>The start of the next line, or null if no line ends here.</summary>
    [MethodImpl(Compile.Inline)]
    private static byte* NextLine(byte* at, byte* end) =>
        *at == '\n' ? at + 1 : *at != '\r' ? null : at + 1 < end && at[1] == '\n' ? at + 2 : at + 1;

    /// <summary>Whether a field is not empty and needs no trimming or unquoting.</summary>
    [MethodImpl(Compile.Inline)]
    private static bool IsBare(ReadOnlySpan<byte> field) => !field.IsEmpty && field.Length <= InputLimits.LabelBytes
        && field[0] is not ((byte)'"' or (byte)'\'' or (byte)'#' or (byte)'%' or (byte)'{')
        && Utf8Text.Trim(field).Length == field.Length;

    /// <summary>Rows of two integers of up to eight digits, and perhaps a weight.</summary>
    [MethodImpl(Compile.Optimized)]
    private byte* ReadIntegers(byte* at, byte* end)
    {
        var delimiter = _delimiter;
        var other = _otherDelimiter;
        var count = 0;
        var (least, span) = layout.Matrix is { } matrix ? (1u, (uint)matrix.RowCount) : (0u, uint.MaxValue);
        var mayStop = layout.LeastWidth == 2;
        var mayWeigh = layout.MostWidth >= 3;
        batch.GetRoom(out var sources, out var targets);
        for (; at < end && count < sources.Length; count++)
        {
            var stops = NonDigits(at);
            var gap = BitOperations.TrailingZeroCount(stops);
            var stop = BitOperations.TrailingZeroCount(stops & (stops - 1));
            var length = stop - gap - 1;
            if ((uint)((gap - 1) | (length - 1)) > 7 || (at[gap] != other && at[gap] != delimiter) || (*at == '0' && gap > 1)
                || (at[gap + 1] == '0' && length > 1))
                break;
            var source = Digits(at, gap);
            var target = Digits(at + gap + 1, length);
            if (source - least >= span || target - least >= span)
                break;
            var next = at + stop + 1;
            if (at[stop] != '\n' || !mayStop)
            {
                var isWeighted = at[stop] == other || at[stop] == delimiter;
                next = isWeighted ? (mayWeigh ? ReadWeight(next, end, batch.Count + count) : null)
                    : mayStop ? NextLine(at + stop, end)
                    : null;
                if (next is null)
                    break;
            }

            sources[count] = (int)source;
            targets[count] = (int)target;
            at = next;
        }

        batch.Advance(count);
        return at;
    }

    /// <summary>Reads a last field that is a finite number, and returns the start of the next line; or else null.</summary>
    [MethodImpl(Compile.Optimized)]
    private byte* ReadWeight(byte* at, byte* end, int edge)
    {
        var stop = FieldEnd(at, Vector128.Create(_delimiter));
        var next = NextLine(stop, end);
        if (next is null || !TryWeight(new(at, (int)(stop - at)), out var weight)
            || (layout.Matrix?.Field == MatrixField.Integer && !double.IsInteger(weight)))
            return null;
        if (layout.Weight >= 0)
            batch.Weigh(edge, weight);
        return next;
    }

    [MethodImpl(Compile.Inline)]
    private bool TryWeight(ReadOnlySpan<byte> field, out double weight) =>
        layout.Numbers.TryParse(field, out weight) && Math.Abs(weight) < Numbers.ExactIntegers;

    /// <summary>Rows of any labels and columns, with no quotes or padding.</summary>
    [MethodImpl(Compile.Optimized)]
    private byte* ReadText(byte* at, byte* end)
    {
        var delimiter = Vector128.Create(_delimiter);
        var sourceColumn = layout.Source;
        var targetColumn = layout.Target;
        var weightColumn = layout.Weight;
        ReadOnlySpan<byte> lastSource = default;
        var sourceKey = 0;
        for (var rows = 0; rows < TextRun && at < end && !(*at == '/' && at[1] == '/'); rows++)
        {
            ReadOnlySpan<byte> source = default;
            ReadOnlySpan<byte> target = default;
            ReadOnlySpan<byte> weight = default;
            var width = 0;
            var next = (nint)0;
            for (var field = at; next == 0; width++)
            {
                var stop = FieldEnd(field, delimiter);
                var text = new ReadOnlySpan<byte>(field, (int)(stop - field));
                if (!IsBare(text) && (!text.IsEmpty || _delimiter == Dialect.Blanks))
                    return at;
                source = width == sourceColumn ? text : source;
                target = width == targetColumn ? text : target;
                weight = width == weightColumn ? text : weight;
                if (*stop != _delimiter && *stop != _otherDelimiter && (next = (nint)NextLine(stop, end)) == 0)
                    return at;
                field = stop + 1;
            }

            var value = 1.0;
            if (source.IsEmpty || target.IsEmpty || width < layout.LeastWidth || width > layout.MostWidth
                || (!weight.IsEmpty && !TryWeight(weight, out value))
                || (source.Length == _headerSource.Length && source.SequenceEqual(_headerSource)))
            {
                return at;
            }

            // A source is often that of the row before. Ids that count up differ in their last byte.
            if (source.Length != lastSource.Length || source[^1] != lastSource[^1] || !source.SequenceEqual(lastSource))
                sourceKey = Key(source);
            lastSource = source;
            batch.Add(sourceKey, Key(target));
            if (!weight.IsEmpty)
                batch.Weigh(batch.Count - 1, value);
            at = (byte*)next;
        }

        return at;
    }

    [MethodImpl(Compile.Inline)]
    private int Key(ReadOnlySpan<byte> label) =>
        labels.DirectKey(label) is >= 0 and var direct
            ? direct
            : batch.Texts.AddPadded(ref Unsafe.AsRef(in label[0]), label.Length);
}
