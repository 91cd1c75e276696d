namespace GraphBlasNet.Scale;

/// <summary>How UTF-8 labels with equal keys are ordered.</summary>
internal interface ILabelTieBreak
{
    static virtual bool BreaksTies => true;

    static abstract int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right);
}

/// <summary>One of the two orders of <see cref="Labels.OrderOf"/>, on UTF-8.</summary>
internal interface ILabelOrder : ILabelTieBreak
{
    /// <summary>A number that never falls as labels rise, and settles most comparisons.</summary>
    static abstract ulong KeyOf(ReadOnlySpan<byte> label);
}

internal readonly struct ArrivalOrder : ILabelTieBreak
{
    public static bool BreaksTies => false;

    public static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right) => 0;
}

/// <summary>The order of <see cref="StringComparer.Ordinal"/>.</summary>
internal readonly struct OrdinalOrder : ILabelOrder
{
    public static ulong KeyOf(ReadOnlySpan<byte> label)
    {
        var key = 0UL;
        for (var i = 0; i < sizeof(ulong); i++)
            key = key << 8 | (i < label.Length ? Weigh(label[i]) : 0u);
        return key;
    }

    public static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var same = left.CommonPrefixLength(right);
        return same == left.Length || same == right.Length ? left.Length - right.Length : Weigh(left[same]) - Weigh(right[same]);
    }

    // UTF-16 puts U+E000 to U+FFFF after the characters that take four bytes.
    private static byte Weigh(byte unit) => unit is 0xEE or 0xEF ? (byte)(unit + 0x10) : unit;
}

/// <summary>Plain integers of any length, by value.</summary>
internal readonly struct NumericOrder : ILabelOrder
{
    private const int MostDigits = 18;

    public static bool Accepts(ReadOnlySpan<byte> label)
    {
        var digits = label.StartsWith((byte)'-') ? label[1..] : label;
        return !digits.IsEmpty && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9')
            && (digits[0] != '0' || label.Length == 1);
    }

    public static ulong KeyOf(ReadOnlySpan<byte> label)
    {
        var digits = label[0] == '-' ? label[1..] : label;
        var magnitude = digits.Length > MostDigits ? long.MaxValue : 0;
        for (var i = 0; i < digits.Length && digits.Length <= MostDigits; i++)
            magnitude = magnitude * 10 + (digits[i] - '0');
        return (ulong)(label[0] == '-' ? -magnitude : magnitude) ^ (1UL << 63);
    }

    public static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var leftIsNegative = left[0] == '-';
        var rightIsNegative = right[0] == '-';
        if (leftIsNegative != rightIsNegative)
            return leftIsNegative ? -1 : 1;
        var byMagnitude = left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);
        return leftIsNegative ? -byMagnitude : byMagnitude;
    }
}
