namespace GraphBlasNet.IO;

/// <summary>The names that headers commonly give to the columns of an edge list.</summary>
internal static class ColumnNames
{
    private static readonly string[] Ends =
    [
        "source target", "from to", "src dst", "src dest", "src tgt", "src trg", "src target", "source destination",
        "source dest",
        "source sink",
        "origin destination", "origin dest", "start end", "von nach", "quelle ziel", "origen destino", "origem destino",
        "source cible",
        "van naar",
        "sender receiver", "sender recipient", "parent child", "caller callee", "follower followee", "predecessor successor",
        "row col",
        "row column",
        "node1 node2", "nodea nodeb", "id1 id2", "vertex1 vertex2",
    ];

    private static readonly (string Prefix, string Suffix)[] Affixes =
        [("", ""), ("", "id"), ("", "node"), ("", "nodeid"), ("", "name"), ("", "vertex"), ("node", ""), ("id", "")];

    private static readonly string[] Weights =
    [
        "weight", "weights", "edgeweight", "gewicht", "poids", "peso", "distance", "dist", "cost", "length", "value", "w", "wt",
        "probability",
        "prob",
        "count", "amount", "capacity", "strength", "score", "rating", "duration", "rate",
    ];

    private static readonly string[] NotWeights =
        ["", "id", "index", "key", "edgeid", "timestamp", "ts", "date", "year", "type", "label", "unnamed0"];

    /// <summary>Whether a column of numbers with this name could be weights.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="largest">Its largest value, by which the time that something takes differs from the time it happens.</param>
    public static bool MayBeWeight(string name, double largest) =>
        Key(name) == "time" ? largest < 1e7 : !NotWeights.Contains(Key(name));

    /// <summary>A name without case, blanks or punctuation, or a unit in brackets.</summary>
    public static string Key(string name)
    {
        var key = new System.Text.StringBuilder();
        foreach (var letter in name.AsSpan(0, name.AsSpan().IndexOfAny('(', '[') is > 0 and var unit ? unit : name.Length))
        {
            if (char.IsLetterOrDigit(letter))
                key.Append(char.ToLowerInvariant(letter));
        }

        return key.ToString();
    }

    /// <summary>The first of these names that a header holds, or -1. The names are given as keys.</summary>
    public static int Find(string[] header, params ReadOnlySpan<string> names)
    {
        var keys = Array.ConvertAll(header, Key);
        foreach (var name in names)
        {
            if (Array.IndexOf(keys, name) is >= 0 and var column)
                return column;
        }

        return -1;
    }

    /// <summary>
    /// The columns of an edge's two ends, if the row names both: <c>Source</c> and <c>Target</c>, <c>from_id</c> and
    /// <c>to_id</c>.
    /// </summary>
    public static (int Source, int Target)? FindEnds(string[] header)
    {
        if (header.Length > 1000 || !Array.Exists(header, name => name.Length > 1 && !char.IsAsciiDigit(name[0])))
            return null;
        var keys = Array.ConvertAll(header, Key);
        foreach (var (prefix, suffix) in Affixes)
        {
            foreach (var pair in Ends)
            {
                var blank = pair.IndexOf(' ', StringComparison.Ordinal);
                if (Array.IndexOf(keys, prefix + pair[..blank] + suffix) is >= 0 and var source
                    && Array.IndexOf(keys, prefix + pair[(blank + 1)..] + suffix) is >= 0 and var target)
                    return (source, target);
            }
        }

        return null;
    }

    public static int FindWeight(string[] header) => Find(header, Weights);
}
