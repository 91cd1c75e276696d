using System.Globalization;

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
