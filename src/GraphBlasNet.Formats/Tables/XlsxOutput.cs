using System.IO.Compression;
using System.Text;
using System.Xml;

namespace GraphBlasNet.Formats;

/// <summary>
/// Writes a workbook of one sheet. Text goes into cells as inline strings, which a spreadsheet never runs or converts.
/// </summary>
internal sealed class XlsxOutput(Stream stream) : TableOutput
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const int LongestText = 32767;

    /// <summary>A spreadsheet keeps 15 digits, so a longer integer is written as text.</summary>
    private const long LargestInteger = 999_999_999_999_999;

    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";
    private const string Types = "application/vnd.openxmlformats";

    private ZipArchive? _zip;
    private XmlWriter? _sheet;
    private int _rows;

    public override void Write(CellColumn[] columns)
    {
        if (columns.Length > MostColumns || _rows + columns[0].Cells.Count >= MostRows + (_sheet is null ? 0 : 1))
        {
            throw new LimitExceededException(
                $"A sheet holds at most {MostRows} rows and {MostColumns} columns. Write Parquet or CSV instead.");
        }

        if (_sheet is null)
        {
            Start();
            WriteRow(columns.Select(column => new Cell(CellKind.Text, Text: column.Name)));
        }

        foreach (var row in Enumerable.Range(0, columns[0].Cells.Count))
            WriteRow(columns.Select(column => column.Cells[row]));
    }

    public override void Finish()
    {
        _sheet!.WriteEndDocument();
        _sheet.Dispose();
        _zip!.Dispose();
    }

    private static string Relation(string type, string target) =>
        $"""<Relationships xmlns="{Schemas}/package/2006/relationships">"""
        + $"""<Relationship Id="rId1" Type="{Relations}/{type}" Target="{target}"/></Relationships>""";

    /// <summary>A spreadsheet reads _x000D_ as one character, which is also how those that XML forbids are written.</summary>
    private static string Escape(string text)
    {
        if (text.Length > LongestText)
            throw new LimitExceededException($"{Utf8Text.Quote(text)} is longer than the {LongestText} characters of a cell.");
        var escaped = new StringBuilder();
        foreach (var (at, letter) in text.Index())
        {
            var isPlain = char.IsSurrogate(letter) || (XmlConvert.IsXmlChar(letter) && letter != '\r');
            var startsEscape = text.AsSpan(at) is ['_', 'x', _, _, _, _, '_', ..];
            escaped.Append(isPlain && !startsEscape ? letter.ToString() : $"_x{(int)letter:X4}_");
        }

        return escaped.ToString();
    }

    private static string ColumnName(int column) => (column < 26 ? "" : ColumnName(column / 26 - 1)) + (char)('A' + column % 26);

    private void Start()
    {
        _zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);
        WritePart("[Content_Types].xml", $"""
            <Types xmlns="{Schemas}/package/2006/content-types">
            <Default Extension="rels" ContentType="{Types}-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Types}-officedocument.spreadsheetml.sheet.main+xml"/>
            <Override PartName="/xl/worksheets/sheet1.xml" ContentType="{Types}-officedocument.spreadsheetml.worksheet+xml"/>
            </Types>
            """);
        WritePart("_rels/.rels", Relation("officeDocument", "xl/workbook.xml"));
        WritePart("xl/_rels/workbook.xml.rels", Relation("worksheet", "worksheets/sheet1.xml"));
        WritePart("xl/workbook.xml", $"""
            <workbook xmlns="{Main}" xmlns:r="{Relations}">
            <sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>
            </workbook>
            """);
        var part = _zip.CreateEntry("xl/worksheets/sheet1.xml").Open();
        _sheet = XmlWriter.Create(part, new() { CloseOutput = true, Encoding = new UTF8Encoding(false) });
        _sheet.WriteStartElement("worksheet", Main);
        _sheet.WriteStartElement("sheetData");
    }

    private void WritePart(string name, string xml)
    {
        using var part = _zip!.CreateEntry(name).Open();
        part.Write(Encoding.UTF8.GetBytes(xml));
    }

    private void WriteRow(IEnumerable<Cell> cells)
    {
        var number = Labels.Text(++_rows);
        _sheet!.WriteStartElement("row");
        _sheet.WriteAttributeString("r", number);
        foreach (var (column, cell) in cells.Index())
        {
            _sheet.WriteStartElement("c");
            _sheet.WriteAttributeString("r", ColumnName(column) + number);
            WriteValue(_sheet, cell);
            _sheet.WriteEndElement();
        }

        _sheet.WriteEndElement();
    }

    private static void WriteValue(XmlWriter sheet, Cell cell)
    {
        if (cell.Kind == CellKind.Truth)
        {
            sheet.WriteAttributeString("t", "b");
            sheet.WriteElementString("v", cell.Bits != 0 ? "1" : "0");
        }
        else if (cell is { Kind: CellKind.Integer, Bits: >= -LargestInteger and <= LargestInteger }
            || (cell.Kind == CellKind.Real && double.IsFinite(cell.Real)))
        {
            sheet.WriteElementString("v", cell.ToString());
        }
        else
        {
            sheet.WriteAttributeString("t", "inlineStr");
            sheet.WriteStartElement("is");
            sheet.WriteStartElement("t");
            sheet.WriteAttributeString("xml", "space", null, "preserve");
            sheet.WriteString(Escape(cell.ToString()));
            sheet.WriteEndElement();
            sheet.WriteEndElement();
        }
    }
}
