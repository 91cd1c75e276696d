namespace GraphBlasNet.IO;

/// <summary>
/// Tells the text forms of a graph apart, in three steps: a banner or a grammar that a <see cref="DocumentFormat"/> knows, then
/// text that is known and not read, and then the shape of the rows.
/// </summary>
internal static class FormatDetector
{
    /// <summary>The form, and its dialect if it has rows that may be delimited in any way.</summary>
    public static (GraphFormat Format, Dialect? Dialect) Detect(TextInput input, GraphReadOptions options)
    {
        var format = Requested(input, options);
        if (format == GraphFormat.Auto)
            format = FromOpening(input, options);
        else if (format == GraphFormat.Adjacency && input.File.Rows is null)
            CheckNotMetis(input);
        if (DocumentFormat.Of(format) is not null)
            return (format, null);
        if (options.Columns is not null && format is not (GraphFormat.Auto or GraphFormat.Edges))
            throw new ArgumentException("--columns applies only to edge lists.");
        if (format is not (GraphFormat.Auto or GraphFormat.Edges))
            return (format, format == GraphFormat.MatrixMarket ? null : DialectDetector.Detect(input, Dialect.Rows));

        var dialect = DialectDetector.Detect(input, Dialect.Edges);
        format = format == GraphFormat.Auto && options.Columns is null ? FromRows(input, dialect) : GraphFormat.Edges;
        return (format, dialect with { IsEdgeList = format == GraphFormat.Edges });
    }

    /// <summary>A format that holds a table has been turned into rows by now, whose shape is still to be found.</summary>
    private static GraphFormat Requested(TextInput input, GraphReadOptions options) => options.Format switch
    {
        GraphFormat.Csv => GraphFormat.Edges,
        GraphFormat.Json when input.File.Rows is not null => GraphFormat.Auto,
        GraphFormat.Parquet or GraphFormat.Arrow or GraphFormat.Xlsx or GraphFormat.Npz or GraphFormat.Npy =>
            input.File.Rows is not null
                ? GraphFormat.Auto
                : throw new InputException($"it does not start as a file in the format {options.Format} does", input.Name),
        _ => Enum.IsDefined(options.Format) ? options.Format : throw new ArgumentException($"Unknown format {options.Format}."),
    };

    private static GraphFormat FromOpening(TextInput input, GraphReadOptions options)
    {
        if (input.File.Rows is { } rows)
            return rows.IsMatrix && options.Columns is null ? GraphFormat.Dense : GraphFormat.Auto;
        if (MatrixMarketHeader.Starts(input))
            return GraphFormat.MatrixMarket;
        var opening = new Opening(input);
        if (opening.Extension is ".adj" or ".adjlist" && options.Columns is null)
            return GraphFormat.Adjacency;
        if (DocumentFormat.All.FirstOrDefault(format => format.Recognizes(opening)) is { } known)
            return known.Id;
        if (opening.Extension == ".mtx")
        {
            throw new InputException(
                "the first line is not '%%MatrixMarket ...', as the name promises; --input edges reads it as an edge list",
                input.Name, 1);
        }

        return ForeignText.NameOf(opening) is not { } foreign ? GraphFormat.Auto : throw new InputException(
            $"this looks like {foreign}, which is not read; export an edge list, or pass --input edges if it is one", input.Name);
    }

    private static void CheckNotMetis(TextInput input)
    {
        const string Cause = "this looks like METIS, whose lines do not start with their own node; --input metis reads it";
        var opening = new Opening(input);
        if (!MetisFormat.Fits(opening))
            return;
        if (DocumentFormat.Of(GraphFormat.Metis)!.Recognizes(opening))
            throw new InputException(Cause, input.Name);
        input.Notes.Add(Cause);
    }

    private static GraphFormat FromRows(TextInput input, Dialect dialect)
    {
        var rows = DialectDetector.Sample(input, dialect);
        if (rows.Count == 0)
            return GraphFormat.Edges;
        if (dialect.Delimiter == Dialect.Blanks && input.Format.HasHeader != true
            && rows.TrueForAll(row => row[0] is [_, .., ':'] && (row.Quoted & 1) == 0 && !row[1].EndsWith(':')))
        {
            input.Notes.Add(
                "the lines were read as a node and its neighbours, since a colon follows each first label; "
                + "--input edges overrides that");
            return GraphFormat.Adjacency;
        }

        if (MatrixNames.AreMisplaced(rows))
            throw new InputException("this looks like a matrix; move the names of its rows to the first column", input.Name, 1);
        var isMatrix = MatrixNames.Find(rows, input.Format.HasHeader, wantsSquare: true) is { } names
            ? IsNamedMatrix(input, names)
            : input.Format.HasHeader != true && IsBareMatrix(input, rows);
        return isMatrix ? GraphFormat.Dense : GraphFormat.Edges;
    }

    private static bool IsNamedMatrix(TextInput input, MatrixNames names)
    {
        if (!names.IsConvincing())
        {
            if (names.Width > 2 && names.CouldBeMatrix())
                input.Notes.Add(
                    $"the {names.Body.Count} rows were read as edges; --input dense reads them as a matrix with names");
            return false;
        }

        if (!names.HasTextOnBothSides)
            input.Notes.Add("the rows were read as a matrix with names; --input edges reads them as edges");
        return true;
    }

    private static bool IsBareMatrix(TextInput input, List<SampleRow> rows)
    {
        // The sample may stop before the last row of a large matrix, but no edge list is that wide.
        var width = rows[0].Fields.Length;
        if (width < 2 || (rows.Count != width && width < 100)
            || !rows.TrueForAll(row => row.Fields.Length == width && Array.TrueForAll(row.Fields, MatrixNames.IsCell)))
        {
            return false;
        }

        var cells = rows.ConvertAll(row => row.Fields);
        if (MatrixNames.IsConvincing(cells, width))
        {
            input.Notes.Add("the rows were read as a dense matrix, with nodes from 0; --input edges reads them as edges");
            return true;
        }

        var hasFractions = rows.Count(row => row.Fields.Where((_, at) => at != 2).Any(cell => cell.Contains('.'))) > 1;
        if (MatrixNames.HasPattern(cells) || (width > 2 && hasFractions))
            input.Notes.Add($"the {width} rows of {width} numbers were read as edges; --input dense reads them as a matrix");
        return false;
    }
}
