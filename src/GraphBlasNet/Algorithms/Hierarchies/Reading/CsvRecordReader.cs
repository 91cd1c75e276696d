using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace GraphBlasNet.IO;

/// <summary>Reads records from CSV and its kin. The header, which must name the fields, settles the delimiter.</summary>
internal static partial class CsvRecordReader
{
    [MethodImpl(Compile.Optimized)]
    public static void Read(TextInput input, RecordSet records, RecordReadOptions options)
    {
        var separator = Encoding.UTF8.GetBytes(Require.NotNull(options.ListSeparator));
        var (table, columns, width) = Open(input, records.Fields);
        while (table.Read())
        {
            if (table.Count > width)
                throw table.Error(
                    $"{table.Quote()} has {table.Count} fields, but the header has {width}; "
                    + $"put a value that holds {table.Dialect.Name} in quotes");
            for (var field = 0; field < columns.Length; field++)
            {
                if (!TryAddList(records.Columns[field], table.Bytes(columns[field]), separator))
                    throw InputLimits.Exceeded(
                        $"a value is longer than the limit of {InputLimits.LabelBytes} bytes", input.Name, table.Line);
            }

            records.EndRecord();
            if (records.Count % 16384 == 0)
                input.File.Report(options);
        }
    }

    private static (DelimitedReader Table, int[] Columns, int Width) Open(TextInput input, IReadOnlyList<string> fields)
    {
        var detected = DelimitedReader.Detect(input, Dialect.Table);
        if (detected.Sample() is not [var first, ..])
            throw detected.Read()
                ? detected.Error("the first row cannot be read")
                : new InputException("there are no records in it, nor a header", input.Name);
        if (input.Format.HasHeader == false)
        {
            int[] numbered = [.. fields.Select(name => Headers.ColumnNumbered(name, first.Width))];
            return !numbered.Contains(-1) ? (detected, numbered, first.Width) : throw new InputException(
                $"with no header, a field is the number of a column, from 1 to {first.Width}, "
                + $"not '{fields[Array.IndexOf(numbered, -1)]}'", input.Name);
        }

        // Lists can make their separator look like the delimiter, above all in a file of one column.
        foreach (var delimiter in $"{detected.Dialect.Delimiter}{(input.Format.Delimiter is null ? $",;\t|{Dialect.None}" : "")}")
        {
            var table = new DelimitedReader(input, Dialect.Table with { Delimiter = delimiter });
            foreach (var row in table.Sample().Take(Headers.MostTitleRows)
                .Where(row => row.Width > 1 || delimiter == (input.Format.Delimiter ?? Dialect.None)))
            {
                int[] columns = [.. fields.Select(name => Headers.ColumnNamed(input, row, name))];
                if (columns.Contains(-1))
                    continue;
                Headers.SkipThrough(input, table, row);
                return (table, columns, row.Width);
            }
        }

        var header = detected.Sample().Take(Headers.MostTitleRows).FirstOrDefault(row => row.Fields.Length > 1) ?? first;
        var missing = fields.FirstOrDefault(name => Headers.ColumnNamed(input, header, name) < 0) ?? fields[0];
        throw new InputException(
            $"the header {Utf8Text.Quote(string.Join(", ", header.Fields))} has no field '{missing}'; for a file with no header, "
            + $"give --no-header and number the fields",
            input.Name, header.Line);
    }

    [MethodImpl(Compile.Optimized)]
    private static bool TryAddList(RecordField field, ReadOnlySpan<byte> list, ReadOnlySpan<byte> separator)
    {
        if (list is [(byte)'[', .., (byte)']'] && !separator.IsEmpty && TryAddPrintedList(field, Utf8Text.String(list)))
            return true;
        while (true)
        {
            var end = separator.Length switch { 0 => -1, 1 => list.IndexOf(separator[0]), _ => list.IndexOf(separator) };
            var value = Utf8Text.Trim(end < 0 ? list : list[..end]);
            if (value.Length > InputLimits.LabelBytes)
                return false;
            field.Add(value);
            if (end < 0)
                return true;
            list = list[(end + separator.Length)..];
        }
    }

    /// <summary>A list as pandas writes one into a cell: <c>['tomato', 'apple']</c>.</summary>
    private static bool TryAddPrintedList(RecordField field, string text)
    {
        if (PrintedList().Match(text) is not { Success: true } list)
            return false;
        try
        {
            foreach (var value in list.Groups["value"].Captures.Select(capture => Regex.Unescape(capture.Value)).ToArray())
                field.Add(value);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    [GeneratedRegex("""^\[(?>\s*(?:'(?<value>(?>[^'\\]+|\\.)*)'|"(?<value>(?>[^"\\]+|\\.)*)")\s*,?)*\]$""")]
    private static partial Regex PrintedList();
}
