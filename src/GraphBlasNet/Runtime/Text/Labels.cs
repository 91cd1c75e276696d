using System.Globalization;
using System.Runtime.CompilerServices;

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

    /// <summary>Puts labels in label order and moves their origins with them. If they have no order, nothing moves.</summary>
    public static bool TrySort<TNode>(TNode[] labels, int[] origins)
    {
        if (OrderOf(labels) is not { } order)
            return false;
        TNode[] sorted = [.. labels];
        int[] moved = [.. origins];
        try
        {
            Sort(sorted, moved, order);
        }
        catch (Exception failure) when (ShowsNoOrder<TNode>(failure))
        {
            return false;
        }

        sorted.CopyTo(labels, 0);
        moved.CopyTo(origins, 0);
        return true;
    }

    /// <summary>Every tuple claims to have an order, and fails on reaching an item that has none, such as a record.</summary>
    public static bool ShowsNoOrder<TNode>(Exception failure) => typeof(ITuple).IsAssignableFrom(typeof(TNode))
        && failure is ArgumentException or InvalidOperationException { InnerException: ArgumentException };

    /// <summary>Integers written as text are sorted as numbers, since comparing strings misses the cache.</summary>
    private static void Sort<TNode>(TNode[] labels, int[] origins, IComparer<TNode> order)
    {
        var numbers = typeof(TNode) == typeof(string) ? new long[labels.Length] : [];
        if (typeof(TNode) != typeof(string) || !TryParseAll((string[])(object)labels, numbers))
        {
            Array.Sort(labels, origins, order);
            return;
        }

        Array.Sort([.. numbers], labels);
        Array.Sort(numbers, origins);
    }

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
