namespace GraphBlasNet.IO;

/// <summary>A row from the start of a file, read ahead.</summary>
/// <param name="Fields">Up to the last that is not empty.</param>
/// <param name="Width">The number of fields, empty ones at the end included.</param>
/// <param name="Line">The number of its first line.</param>
/// <param name="Start">Where it starts in the unread text.</param>
/// <param name="Quoted">A bit for each field that was in quotes.</param>
internal sealed record SampleRow(string[] Fields, int Width, long Line, int Start, ulong Quoted)
{
    public string this[int field] => field < Fields.Length ? Fields[field] : "";
}

/// <summary>Finds the delimiter of a file from its first rows.</summary>
internal static class DialectDetector
{
    public const int MostRows = 200;

    /// <summary>
    /// The dialect like <paramref name="basis"/> whose delimiter splits the rows most evenly, or the basis itself if none splits
    /// half of them. It consumes Excel's <c>sep=;</c> line.
    /// </summary>
    public static Dialect Detect(TextInput input, Dialect basis)
    {
        var declared = ReadDeclaration(input);
        if ((input.Format.Delimiter ?? declared) is { } given)
        {
            return char.IsAscii(given) && given is not ('"' or '\r' or '\n' or '\0')
                ? basis with { Delimiter = given }
                : throw new ArgumentException(
                $"The delimiter must be an ASCII character other than a quote or a line end, not {Utf8Text.Quote($"{given}")}.");
        }

        if (basis.Delimiter == Dialect.Blanks && DelimiterAfterTuple(input) is { } between)
            return basis with { Delimiter = between, HasTuples = true };

        var best = basis;
        var bestRows = new List<SampleRow>();
        var bestScore = 0.0;
        var text = input.Peek();
        foreach (var delimiter in basis.IsEdgeList ? "\t→;,|" : "\t;,|")
        {
            if (delimiter == Dialect.Arrow
                ? !text.Contains((byte)'>') && text.IndexOf("→"u8) < 0
                : !text.Contains((byte)delimiter))
                continue;
            var rows = Sample(input, basis with { Delimiter = delimiter });
            var score = (double)Evenness(rows) / Math.Max(rows.Count, 1);
            var splits = rows.FindAll(row => row.Width > 1).Count;

            // Among equals, the one that makes a known header, or else the earlier: the later ones are more often part of a
            // value.
            if (2 * splits >= rows.Count
                && (score > bestScore
                    || (score == bestScore && score > 0 && !StartsWithHeader(bestRows) && StartsWithHeader(rows))))
            {
                best = basis with { Delimiter = delimiter };
                bestRows = rows;
                bestScore = score;
            }
        }

        return basis.Delimiter == Dialect.Blanks && bestScore > 0 && BlanksFitBetter(input, basis, best.Delimiter, bestRows)
            ? basis
            : best;
    }

    /// <summary>The first rows that hold anything, not consumed.</summary>
    public static List<SampleRow> Sample(TextInput input, Dialect dialect, int mostRows = MostRows)
    {
        var rows = new List<SampleRow>();
        var splitter = new FieldSplitter(dialect);
        var line = input.Line + 1;
        var text = input.Peek();
        for (var at = 0; rows.Count < mostRows && (at < TextInput.SampleBytes || rows.Count < 2); line += splitter.Lines)
        {
            var length = at == text.Length ? -1 : splitter.Split(text[at..]);
            if (length < 0 && rows.Count < 2 && text.Length < InputLimits.LineBytes
                && input.Peek(2 * text.Length + 1).Length > text.Length)
            {
                text = input.Peek();
                line -= splitter.Lines;
                continue;
            }

            if (length < 0 || splitter.Fault is not null)
                break;
            if (splitter.Count > 0)
                rows.Add(new(splitter.ToStrings(), splitter.Width, line, at, splitter.Quoted));
            at += length;
        }

        return rows;
    }

    private static char? ReadDeclaration(TextInput input)
    {
        var start = input.Peek(1);
        var line = Utf8Text.String(start[..Math.Min(Utf8Text.LineLength(start), 64)]);

        // A spreadsheet that saves the line again has to quote its comma.
        line = line.TrimEnd(',') == "\"sep=,\"" ? "sep=," : line;
        if (input.Line > 0 || line.Length < 5 || !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            || line.AsSpan(5).ContainsAnyExcept(line[4], ' '))
            return null;
        input.ReadLine(out _);
        return line[4];
    }

    /// <summary>What follows the first label, if that is a tuple.</summary>
    private static char? DelimiterAfterTuple(TextInput input)
    {
        var text = input.Peek();
        while (FieldSplitter.StartsComment(text))
            text = text[Utf8Text.AfterLineEnd(text, Utf8Text.LineLength(text))..];
        var line = text[..Utf8Text.LineLength(text)];
        var length = FieldSplitter.TupleLength(line);
        return line[..length].Contains((byte)',') && line[length..] is [(byte)' ' or (byte)',', (byte)'(', ..]
            ? (char)line[length]
            : null;
    }

    private static bool StartsWithHeader(List<SampleRow> rows) =>
        rows.Count > 0 && ColumnNames.FindEnds(rows[0].Fields) is not null;

    /// <summary>The rows that split, and again those that split into the commonest number of fields.</summary>
    private static int Evenness(List<SampleRow> rows)
    {
        var counts = new int[64];
        var splits = 0;
        var most = 0;
        foreach (var row in rows)
        {
            if (row.Width > 1)
            {
                splits = splits + 1;
                most = Math.Max(most, ++counts[Math.Min(row.Width, counts.Length - 1)]);
            }
        }

        return splits + most;
    }

    private static bool HasStrayQuote(SampleRow row) =>
        row.Fields.Where((_, i) => (row.Quoted >> i & 1) == 0).Any(field => field.Contains('"', StringComparison.Ordinal));

    private static bool BlanksFitBetter(TextInput input, Dialect basis, char delimiter, List<SampleRow> delimited)
    {
        // The delimiter may have cut through a field that blanks leave in quotes.
        if (delimited.Exists(HasStrayQuote) && Sample(input, basis) is { Count: > 0 } whole && !whole.Exists(HasStrayQuote))
            return true;
        var isEven = Evenness(delimited) == 2 * delimited.Count;
        if (delimiter == Dialect.Arrow
            || (delimiter == '\t' && isEven && delimited.TrueForAll(row => Array.IndexOf(row.Fields, "") < 0)))
            return false;
        var rows = Sample(input, basis);
        if (delimiter == '\t')
        {
            // Ragged spacing, or runs of tabs that line up the columns.
            var splitsAll = rows.TrueForAll(row => row.Width > 1);
            return Evenness(rows) == 2 * rows.Count ? !isEven || !StartsWithHeader(delimited) || rows[0].Width == rows[^1].Width
                : splitsAll && basis.IsEdgeList && delimited.Exists(row => row.Width == 1 && row != delimited[0])
                    && rows.TrueForAll(row => row.Width == 2 || (row.Width == 3 && Numbers.IsNumber(row[2])));
        }

        // The delimiter may be only inside quotes, a later number or NetworkX's attributes.
        var labels = basis.IsEdgeList ? 2 : 1;
        return rows.Count > 0 && rows.TrueForAll(row =>
        {
            for (var i = 0; i < row.Fields.Length; i++)
            {
                if (row[i].Contains(delimiter, StringComparison.Ordinal) && (row.Quoted >> i & 1) == 0
                    && (i < labels || !(row[i][0] == '{' || Numbers.IsNumber(row[i]))))
                    return false;
            }

            return true;
        });
    }
}
