namespace GraphBlasNet.IO;

/// <summary>
/// Streams <c>node amount</c> rows. The hierarchy's own names settle what the text leaves open: the delimiter, the column of the
/// nodes and where the rows start. Between mere blanks the last word is the amount, so a name needs no quotes.
/// </summary>
internal sealed class AmountReader(TextInput input, NodeIndex<string> nodes, AmountReadOptions options)
{
    private const string Remedy = "write every number with a decimal point and no grouping, or give --decimal";

    private static readonly string[] AmountNames = ["amount", "amounts", "value", "total", "sum", "betrag", "montant", "importe"];

    private bool _joinsWords;

    public IEnumerable<(string Node, double Amount)> Read()
    {
        var (table, sample) = Open();
        var header = FindHeader(sample);
        var rows = sample.FindAll(row => row.Line > (header?.Line ?? 0));
        var (nodeColumn, amountColumn) = FindColumns(header, rows);
        var style = NumberStyle.Detect(
            input, rows.Select(row => row[amountColumn]), Remedy, expectsComma: table.Dialect.Delimiter == ';');
        var width = header?.Width ?? Math.Max(rows.FirstOrDefault()?.Width ?? 0, 2);
        if (header is not null)
            Headers.SkipThrough(input, table, header);

        if (rows.Count == 0)
            input.Notes.Add($"there are no amounts in {input.Name}");
        var skipped = 0L;
        var firstSkipped = "";
        while (table.Read())
        {
            var last = table.Count - 1;
            var node = _joinsWords && last > 1 ? string.Join(' ', table.ToStrings()[..^1]) : table[nodeColumn];
            var isKnown = nodes.Contains(node);
            if (!isKnown && FieldSplitter.StartsComment(table.Bytes(0)))
                continue;
            if (!_joinsWords && table.Count > width)
                throw table.Error(
                    $"{table.Quote()} has {table.Count} fields, where {width} are expected; "
                    + $"put a field that holds {table.Dialect.Name} in quotes");
            var column = _joinsWords ? Math.Max(last, 1) : amountColumn;
            var amount = column <= last ? table.Number(column, style) : throw table.Error($"{table.Quote()} has no amount");
            if (isKnown)
                yield return (node, amount);
            else if (!options.SkipUnknown)
                throw NotInHierarchy(node, table.Line);
            else if (skipped++ == 0)
                firstSkipped = node;
        }

        if (skipped > 0)
            input.Notes.Add(
                $"skipped {skipped} of the rows of {input.Name}, whose nodes are not in the hierarchy, "
                + $"such as {Utf8Text.Quote(firstSkipped)}");
    }

    private InputException NotInHierarchy(string node, long line) =>
        new($"{Utf8Text.Quote(node)} is not in the hierarchy; --skip-unknown leaves out such rows", input.Name, line)
        {
            UnknownNode = nodes.NotFound(node),
        };

    private (DelimitedReader Table, List<SampleRow> Sample) Open()
    {
        var detected = new DelimitedReader(input, DialectDetector.Detect(input, Dialect.Rows) with { HasComments = false });
        var byBlanks = new DelimitedReader(input, detected.Dialect with { Delimiter = Dialect.Blanks });
        var asWords = byBlanks.Sample().ConvertAll(row => row.Fields is [_, _, _, ..]
            ? row with { Fields = [string.Join(' ', row.Fields[..^1]), row.Fields[^1]], Width = 2 }
            : row);
        var asFields = detected.Sample();
        _joinsWords = options.Columns is null && (detected.Dialect.Delimiter == Dialect.Blanks
            || (input.Format.Delimiter is null
                && asWords.Count(IsWholeRow) > asFields.Count(row => IsWholeRow(row) && row.Fields.Length == 2)
                && asWords.Count(IsWholeRow) >= asFields.Count(IsWholeRow)));
        var (table, sample) = _joinsWords ? (byBlanks, asWords) : (detected, asFields);
        return (table,
            sample.FindAll(row =>
                nodes.Contains(row[0]) || !FieldSplitter.StartsComment(System.Text.Encoding.UTF8.GetBytes(row[0]))));
    }

    private bool IsWholeRow(SampleRow row) => row.Fields.Any(nodes.Contains) && row.Fields.Any(MarkedNumber.IsAmount);

    /// <summary>The row before the first that holds a number, unless it may itself be a row whose amount is mistyped.</summary>
    private SampleRow? FindHeader(List<SampleRow> sample)
    {
        if (input.Format.HasHeader is { } hasHeader)
            return hasHeader ? sample.Find(row => row.Fields.Length > 1) : null;
        var top = sample.Take(Headers.MostTitleRows);
        if (options.Columns is var (_, amount) && Headers.ColumnNumbered(amount, int.MaxValue) < 0)
            return top.FirstOrDefault(row => Headers.ColumnNamed(input, row, amount) >= 0) ?? top.FirstOrDefault();
        var above = top.TakeWhile(row => row.Fields.Length < 2 || !row.Fields.Any(MarkedNumber.IsAmount)).ToList();
        var named = above.FindIndex(row => row.Fields.Length > 1 && ColumnNames.Find(row.Fields, AmountNames) >= 0);
        if (named >= 0 && !above.Take(named).Any(row => row.Fields.Length > 1 && nodes.Contains(row[0])))
            return above[named];
        if (above is not [.., var header])
            return null;

        // A row that names a node is data, and will be refused for its amount.
        if (above.FindIndex(row => row.Fields.Any(nodes.Contains)) is >= 0 and var firstData)
            return firstData > 0 ? above[firstData - 1] with { Width = Math.Max(above[firstData - 1].Width, 2) } : null;
        if (above.Count == sample.Count && above.Count > 1)
            return null;
        input.Notes.Add(
            $"line {header.Line} of {input.Name}, {Utf8Text.Quote(string.Join(", ", header.Fields))}, was taken as a header");
        return header.Fields.Length > 1 ? header : header with { Width = 2 };
    }

    private (int Node, int Amount) FindColumns(SampleRow? header, List<SampleRow> rows)
    {
        var width = header?.Width ?? rows.FirstOrDefault()?.Width ?? 0;
        if (options.Columns is var (nodeName, amountName))
            return (Chosen(nodeName), Chosen(amountName));
        if (_joinsWords || rows.Count == 0)
            return (0, 1);

        // A column with no name is the row index that pandas writes.
        var columns = Enumerable.Range(0, Math.Max(width, 2))
            .Where(column => width <= 2 || (header ?? rows[0])[column].Length > 0).ToList();
        var amount = header is null ? -1 : ColumnNames.Find(header.Fields, AmountNames);
        var scores = columns.Where(column => column != amount)
            .ToDictionary(column => column, column => rows.Count(row => nodes.Contains(row[column])));
        if (width <= 2)
            return amount == 0
                || (amount < 0 && !MarkedNumber.IsAmount(rows[0][1]) && MarkedNumber.IsAmount(rows[0][0])
                    && scores[1] > scores[0])
                ? (1, 0)
                : (0, 1);

        var best = scores.Keys.Where(column => scores[column] == scores.Values.Max()).ToList();
        var numeric = amount >= 0
            ? [amount]
            : columns.Except(best.Take(1)).Where(column => rows.Exists(row => MarkedNumber.IsAmount(row[column]))).ToList();
        if (best is not [var node] || numeric is not [var number])
        {
            throw new InputException(
                $"it is unclear which fields of {Utf8Text.Quote(string.Join(", ", rows[0].Fields))} are the node and the amount; "
                + $"choose them with --columns",
                input.Name, rows[0].Line);
        }

        if (columns.Count > 2)
            input.Notes.Add(
                $"the nodes were read from column {node + 1} of {input.Name} and the amounts from column {number + 1}; "
                + $"--columns chooses others");
        return (node, number);

        int Chosen(string name) => Headers.Column(input, header, name, width);
    }
}
