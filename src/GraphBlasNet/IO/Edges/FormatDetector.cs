using System.Text;

namespace GraphBlasNet.IO;

/// <summary>Tells the text forms of a graph apart.</summary>
internal static class FormatDetector
{
    /// <summary>The form, and its dialect unless it is Matrix Market.</summary>
    public static (GraphFormat Format, Dialect? Dialect) Detect(TextInput input, GraphReadOptions options)
    {
        var format = options.Format == GraphFormat.Csv ? GraphFormat.Edges : options.Format;
        if (format is GraphFormat.Dot || !Enum.IsDefined(format))
            throw new ArgumentException($"The format {format} cannot be read.");
        var extension = OutputFile.ExtensionOf(input.Name);
        if (format == GraphFormat.Auto && MatrixMarketHeader.Starts(input))
            format = GraphFormat.MatrixMarket;
        else if (format == GraphFormat.Auto && options.Columns is null)
            format = extension is ".adj" or ".adjlist" ? GraphFormat.Adjacency : format;
        if (format == GraphFormat.Auto && extension == ".mtx")
            throw new InputException(
                "the first line is not '%%MatrixMarket ...', as the name promises; --input edges reads it as an edge list",
                input.Name, 1);
        if (format == GraphFormat.Auto && ForeignFormat(input.PeekBytes(1 << 12)) is { } foreign)
            throw new InputException(
                $"this looks like {foreign}, which is not read; export an edge list, or pass --input edges if it is one",
                input.Name);
        if (options.Columns is not null && format is not (GraphFormat.Auto or GraphFormat.Edges))
            throw new ArgumentException("--columns applies only to edge lists.");
        if (format is not (GraphFormat.Auto or GraphFormat.Edges))
            return (format, format == GraphFormat.MatrixMarket ? null : DialectDetector.Detect(input, Dialect.Rows));

        var dialect = DialectDetector.Detect(input, Dialect.Edges);
        format = format == GraphFormat.Auto && options.Columns is null && input.Format.HasHeader != true
            ? FromRows(input, dialect)
            : GraphFormat.Edges;
        return (format, dialect with { IsEdgeList = format == GraphFormat.Edges });
    }

    private static GraphFormat FromRows(TextInput input, Dialect dialect)
    {
        var rows = DialectDetector.Sample(input, dialect);
        if (rows.Count == 0)
            return GraphFormat.Edges;
        if (dialect.Delimiter == Dialect.Blanks
            && rows.TrueForAll(row => row[0] is [_, .., ':'] && (row.Quoted & 1) == 0 && !row[1].EndsWith(':')))
        {
            input.Notes.Add(
                "the lines were read as a node and its neighbours, since a colon follows each first label; "
                + "--input edges overrides that");
            return GraphFormat.Adjacency;
        }

        // The sample may stop before the last row of a large matrix, but no edge list is that wide.
        var width = rows[0].Fields.Length;
        if (width < 2 || (rows.Count != width && width < 100)
            || !rows.TrueForAll(row => row.Fields.Length == width && Array.TrueForAll(row.Fields, IsCell)))
            return GraphFormat.Edges;
        var looksLikeMatrix = rows.Index().All(pair => IsZero(pair.Item[pair.Index]))
            || rows.TrueForAll(row => Array.TrueForAll(row.Fields, cell => IsZero(cell) || cell == "1"));
        if (width > 4 || (width == 4 && looksLikeMatrix))
        {
            input.Notes.Add("the rows were read as a dense matrix, with nodes from 0; --input edges reads them as edges");
            return GraphFormat.Dense;
        }

        if (looksLikeMatrix || (width > 2
            && rows.Count(row =>
                Array.Exists(row.Fields, cell => cell.Contains('.', StringComparison.Ordinal) && cell != row[2])) > 1))
            input.Notes.Add($"the {width} rows of {width} numbers were read as edges; --input dense reads them as a matrix");
        return GraphFormat.Edges;

        static bool IsCell(string text) => Numbers.IsNumber(text) || NumberStyle.Plain.TryParse(text, out _);
        static bool IsZero(string text) => NumberStyle.Plain.TryParse(text, out var value) && value == 0;
    }

    private static string? ForeignFormat(ReadOnlySpan<byte> start)
    {
        var text = Encoding.UTF8.GetString(start).TrimStart();
        var words = text.ToLowerInvariant().Replace("{", " { ", StringComparison.Ordinal).Split(
            (char[]?)null, 5, StringSplitOptions.RemoveEmptyEntries);
        return words switch
        {
            ["<?xml" or "<graphml" or "<graphml>" or "<gexf", ..] => "XML, such as GraphML or GEXF",
            ["<!doctype" or "<html" or "<html>", ..] => "a web page",
            ["digraph" or "graph" or "strict", ..] when words.Contains("{") => "Graphviz's DOT",
            ["graph", "[", ..] or ["creator", ['"', ..], ..] => "GML",
            ["*vertices" or "*network", ..] => "a Pajek file",
            ["version", "https://git-lfs.github.com/spec/v1", ..] => "a Git LFS pointer in place of the file",
            ["{", ['"', ..], ..] or ["[", "{" or ['[', ..], ..] or [['[', '[', '"' or (>= '0' and <= '9'), .., ','], ..] =>
                "JSON",
            _ => null,
        };
    }
}
