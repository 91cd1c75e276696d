using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace GraphBlasNet.Formats;

/// <summary>
/// One sheet of an Excel workbook: the one named after a # in the path, or else the first that is shown and holds anything. A
/// formula gives the value that was saved with it.
/// </summary>
internal sealed class Worksheet : RowStream
{
    private readonly InputFile _file;
    private readonly IExcelDataReader _sheet;

    private Worksheet(InputFile file, Stream bytes)
    {
        // The reader asks for Windows-1252 even where it has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _file = file;
        bytes.Position = 0;
        _sheet = file.Own(ExcelReaderFactory.CreateReader(bytes, new() { LeaveOpen = true }));
        var chosen = Choose();
        _sheet.Reset();
        for (var skipped = 0; skipped < chosen; skipped++)
            _sheet.NextResult();
    }

    public static void Open(InputFile file) => file.Enter(new Worksheet(file, file.Seekable()));

    /// <summary>
    /// The reader holds the workbook's strings in memory and checks no checksum, so the archive is checked first.
    /// </summary>
    public static void Open(InputFile file, Stream bytes, ZipArchive zip)
    {
        file.RequireProportion(zip.Entries.Aggregate(Int128.Zero, (sum, entry) => sum + entry.Length));
        foreach (var entry in zip.Entries.Where(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal)))
        {
            using var member = Archives.Unpack(entry, file);
            member.CopyTo(Null);
        }

        file.Enter(Damage.Guard(file, Packaged.Workbook, () => new Worksheet(file, bytes)));
    }

    protected override bool WriteRows() => Damage.Guard(_file, Packaged.Workbook, () =>
    {
        if (!_sheet.Read())
            return false;
        for (var column = 0; column < _sheet.FieldCount; column++)
            WriteCell(column);
        EndRow();
        return true;
    });

    private void WriteCell(int column)
    {
        if (_sheet.GetCellError(column) is { } error)
            Cell(error == CellError.NA ? "#N/A" : $"#{error}!");
        else if (_sheet.GetValue(column) is double number)
            Cell(number);
        else
            Cell(TextColumn.Of(_sheet.GetValue(column)).Trim());
    }

    /// <summary>The number of the sheet to read.</summary>
    private int Choose()
    {
        var sheets = new List<(string Name, bool HoldsData)>();
        do
        {
            _file.RequireProportion((Int128)_sheet.RowCount * _sheet.FieldCount);
            sheets.Add((_sheet.Name, _sheet.RowCount > 0 && _sheet.FieldCount > 0 && _sheet.VisibleState is "visible" or null));
        }
        while (_sheet.NextResult());

        var names = string.Join(", ", sheets.Take(10).Select(sheet => Utf8Text.Quote(sheet.Name)));
        if (_file.Part is { } part)
        {
            _file.Part = null;
            var named = sheets.FindIndex(sheet => sheet.Name.Equals(part, StringComparison.OrdinalIgnoreCase));
            return named >= 0 ? named : throw new InputException($"there is no such sheet, only {names}", _file.Name);
        }

        var first = Math.Max(sheets.FindIndex(sheet => sheet.HoldsData), 0);
        if (sheets.Count(sheet => sheet.HoldsData) > 1)
        {
            _file.Notes.Add($"only the sheet {Utf8Text.Quote(sheets[first].Name)} of {_file.Name} was read, out of {names}; "
                + "name another after a #, as in book.xlsx#Sheet2");
        }

        return first;
    }
}
