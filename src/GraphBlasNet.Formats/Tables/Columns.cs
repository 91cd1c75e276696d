using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace GraphBlasNet.Formats;

/// <summary>Numbers of one type.</summary>
/// <param name="values">One for each row.</param>
/// <param name="isMissing">Null if none is.</param>
internal sealed class NumberColumn<T>(ArraySegment<T> values, Predicate<int>? isMissing = null) : TableColumn
    where T : struct, INumber<T>
{
    public override int Count => values.Count;

    private static bool IsReal => typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Half);

    [MethodImpl(Compile.Optimized)]
    public override bool TryInteger(int row, out long value)
    {
        value = long.CreateSaturating(values[row]);
        var isExact = T.IsInteger(values[row])
            && (IsReal ? Math.Abs((double)value) < Numbers.ExactIntegers : value < long.MaxValue);
        return isExact && value > long.MinValue && isMissing?.Invoke(row) != true;
    }

    [MethodImpl(Compile.Optimized)]
    public override bool TryCopyIndices(int first, Span<int> indices, int limit)
    {
        if (isMissing is not null || IsReal)
            return false;
        var source = values.AsSpan(first, indices.Length);
        for (var i = 0; i < source.Length; i++)
        {
            var index = ulong.CreateTruncating(source[i]);
            if (index >= (ulong)limit)
                return false;
            indices[i] = (int)index;
        }

        return true;
    }

    [MethodImpl(Compile.Optimized)]
    public override bool TryNumber(int row, out double value)
    {
        value = double.CreateTruncating(values[row]);
        return isMissing?.Invoke(row) != true;
    }

    public override ReadOnlySpan<byte> Text(int row, ref byte[] room)
    {
        if (isMissing?.Invoke(row) == true)
            return [];
        room = room.Length < 64 ? new byte[64] : room;
        int length;
        if (TryInteger(row, out var whole))
            whole.TryFormat(room, out length, default, CultureInfo.InvariantCulture);
        else if (IsReal)
            double.CreateTruncating(values[row]).TryFormat(room, out length, default, CultureInfo.InvariantCulture);
        else
            values[row].TryFormat(room, out length, default, CultureInfo.InvariantCulture);
        return room.AsSpan(0, length);
    }
}

/// <summary>Values of any other type, as text. A missing one is empty.</summary>
internal sealed class TextColumn(int count, Func<int, ReadOnlyMemory<char>> textOf) : TableColumn
{
    public override int Count => count;

    /// <summary>A list, as the reader of records knows it from pandas.</summary>
    public static string List(IEnumerable<string> items) => "[" + string.Join(", ", items.Select(item =>
        $"'{item.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", @"\'", StringComparison.Ordinal)}'")) + "]";

    public static string Of(object? value) => value switch
    {
        bool truth => truth ? "true" : "false",
        DateTime { TimeOfDay.Ticks: 0 } or DateOnly => ((IFormattable)value).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime or DateTimeOffset => ((IFormattable)value).ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>Bytes that are no text, such as a hash, are shown in hexadecimal.</summary>
    public static string Of(ReadOnlySpan<byte> bytes) =>
        System.Text.Unicode.Utf8.IsValid(bytes) && !bytes.Contains((byte)0)
            ? Utf8Text.String(bytes)
            : Convert.ToHexStringLower(bytes);

    [MethodImpl(Compile.Optimized)]
    public override ReadOnlySpan<byte> Text(int row, ref byte[] room)
    {
        var text = textOf(row).Span;
        room = room.Length < 3L * text.Length ? new byte[Encoding.UTF8.GetMaxByteCount(text.Length + 64)] : room;
        return room.AsSpan(0, Encoding.UTF8.GetBytes(text, room));
    }
}

/// <summary>Strings in UTF-8, each row being the place of one among the words.</summary>
internal sealed class CodedColumn(int count) : TableColumn
{
    private readonly System.Buffers.ArrayBufferWriter<byte> _text = new();
    private readonly List<int> _starts = [0];

    public int[] Places { get; } = Buffers.New<int>(count);

    public override int Count => count;

    public override (int[] Codes, int Count)? Dictionary => (Places, _starts.Count - 1);

    /// <summary>Returns its place.</summary>
    public int AddWord(ReadOnlySpan<byte> word)
    {
        word.CopyTo(_text.GetSpan(word.Length));
        _text.Advance(word.Length);
        _starts.Add(_text.WrittenCount);
        return _starts.Count - 2;
    }

    [MethodImpl(Compile.Optimized)]
    public override ReadOnlySpan<byte> Text(int row, ref byte[] room) =>
        _text.WrittenSpan[_starts[Places[row]].._starts[Places[row] + 1]];
}
