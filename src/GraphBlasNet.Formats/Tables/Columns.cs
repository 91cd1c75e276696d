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
    public override bool TryNumber(int row, out double value)
    {
        value = double.CreateTruncating(values[row]);
        return typeof(T) != typeof(decimal) && isMissing?.Invoke(row) != true;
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
