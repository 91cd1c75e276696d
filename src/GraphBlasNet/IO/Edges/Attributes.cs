namespace GraphBlasNet.IO;

/// <summary>The dictionary that NetworkX writes after an edge, such as <c>{'weight': 1.5, 'colour': 'red'}</c>.</summary>
internal static class Attributes
{
    public static bool FindWeight(ReadOnlySpan<byte> dictionary, out ReadOnlySpan<byte> weight, out bool hasOthers)
    {
        weight = default;
        hasOthers = false;
        var found = false;
        for (var rest = Utf8Text.Trim(dictionary[1..^1]); !rest.IsEmpty;)
        {
            var item = rest[..ItemLength(rest)];
            rest = Utf8Text.Trim(rest[Math.Min(item.Length + 1, rest.Length)..]);
            var colon = item.IndexOf((byte)':');
            if (colon < 0 || !System.Text.Ascii.EqualsIgnoreCase(item[..colon].Trim(" '\""u8), "weight"u8))
            {
                hasOthers = true;
                continue;
            }

            // NumPy 2 prints its scalars as np.float64(1.5).
            weight = Utf8Text.Trim(item[(colon + 1)..]);
            if (weight.StartsWith("np."u8) && weight.EndsWith((byte)')'))
                weight = weight[(weight.IndexOf((byte)'(') + 1)..^1];
            weight = weight.Trim("'\""u8);
            found = true;
        }

        return found;
    }

    /// <summary>Up to the first comma outside quotes and brackets.</summary>
    private static int ItemLength(ReadOnlySpan<byte> items)
    {
        var depth = 0;
        var quote = '\0';
        for (var at = 0; at < items.Length; at++)
        {
            var next = (char)items[at];
            if (quote != '\0')
            {
                quote = next == quote ? '\0' : quote;
                at = next == '\\' ? at + 1 : at;
            }
            else if (next is '\'' or '"')
                quote = next;
            else if (next == ',' && depth == 0)
                return at;
            else
                depth += next is '(' or '[' or '{' ? 1 : next is ')' or ']' or '}' ? -1 : 0;
        }

        return items.Length;
    }
}
