using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>Node labels as text, and their order.</summary>
internal static class Labels
{
    public static string Text(object label) => Convert.ToString(label, CultureInfo.InvariantCulture) ?? "";

    /// <summary>True for an integer as it would be printed: no plus sign, no leading zero, no "-0".</summary>
    public static bool IsPlainInteger(ReadOnlySpan<char> label)
    {
        var digits = label.StartsWith('-') ? label[1..] : label;
        return !digits.IsEmpty && !digits.ContainsAnyExceptInRange('0', '9') && (digits[0] != '0' || label.Length == 1);
    }

    /// <summary>
    /// Label order: numeric for text that is all plain integers, ordinal for other text, a type's own if it has one, else none.
    /// </summary>
    public static IComparer<TNode>? OrderOf<TNode>(IEnumerable<TNode> labels)
    {
        if (labels is IEnumerable<string> texts && typeof(TNode) == typeof(string))
            return (IComparer<TNode>)(texts.All(text => IsPlainInteger(text))
                ? Comparer<string>.Create(CompareIntegers)
                : (IComparer<string>)StringComparer.Ordinal);
        return typeof(IComparable<TNode>).IsAssignableFrom(typeof(TNode)) || typeof(TNode).IsEnum
            ? Comparer<TNode>.Default
            : null;
    }

    /// <summary>True for a label that makes label order ordinal.</summary>
    public static bool IsOtherText<TNode>(TNode label) =>
        typeof(TNode) == typeof(string) && !IsPlainInteger((string)(object)label!);

    /// <summary>Reads labels that are all plain integers of 64 bits.</summary>
    public static bool TryParseAll(string[] labels, long[] numbers)
    {
        for (var i = 0; i < labels.Length; i++)
        {
            if (!IsPlainInteger(labels[i]) || !long.TryParse(labels[i], CultureInfo.InvariantCulture, out numbers[i]))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Puts labels in label order, and their places, which come in ascending, with them. If they have no order, nothing moves.
    /// </summary>
    public static bool TrySort<TNode>(TNode[] labels, int[] places)
    {
        if (OrderOf(labels) is not { } order)
            return false;
        var texts = typeof(TNode) == typeof(string) ? (string[])(object)labels : null;
        var numbers = new long[texts?.Length ?? 0];
        try
        {
            if (texts is not null && order == StringComparer.Ordinal)
                OrdinalSort.Sort(texts, places, MemoryMarshal.Cast<long, ulong>(numbers.AsSpan()));
            else if (texts is not null && TryParseAll(texts, numbers))
                Array.Sort(numbers, places);
            else
                Array.Sort([.. labels], places, order);
        }
        catch (Exception failure) when (ShowsNoOrder<TNode>(failure))
        {
            Array.Sort(places);
            return false;
        }

        Array.ConvertAll(places, place => labels[place]).CopyTo(labels, 0);
        return true;
    }

    /// <summary>Every tuple claims to have an order, and fails on reaching an item that has none, such as a record.</summary>
    public static bool ShowsNoOrder<TNode>(Exception failure) => typeof(ITuple).IsAssignableFrom(typeof(TNode))
        && failure is ArgumentException or InvalidOperationException { InnerException: ArgumentException };

    private static int CompareIntegers(string left, string right)
    {
        var leftIsNegative = left[0] == '-';
        var rightIsNegative = right[0] == '-';
        if (leftIsNegative != rightIsNegative)
            return leftIsNegative ? -1 : 1;
        var byMagnitude = left.Length != right.Length ? left.Length - right.Length : string.CompareOrdinal(left, right);
        return leftIsNegative ? -byMagnitude : byMagnitude;
    }
}
