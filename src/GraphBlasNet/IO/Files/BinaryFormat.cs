namespace GraphBlasNet.IO;

/// <summary>The binary formats that the package GraphBlasNet.Formats opens.</summary>
internal enum Packaged
{
    None,
    Zip,
    Tar,
    Zstandard,
    Bzip2,
    Xz,
    Parquet,
    Arrow,
    Workbook,
    NumPy,
}

/// <summary>A format that a file's first bytes give away.</summary>
/// <param name="Name">As in "this is ...".</param>
/// <param name="Advice">What to do about one that is not read.</param>
/// <param name="Kind">How the package knows it, if it does.</param>
internal sealed record BinaryFormat(string Name, string Advice, Packaged Kind = Packaged.None)
{
    /// <summary>The bytes that <see cref="Of"/> looks at.</summary>
    public const int SignatureBytes = 265;

    private const string Unpack = "unpack it first";
    private const string Export = "export the table as CSV or Parquet";
    private const string NoData = "it holds no table or graph that can be read";

    public static BinaryFormat? Of(ReadOnlySpan<byte> start) => Readable(start) ?? Foreign(start);

    private static BinaryFormat? Readable(ReadOnlySpan<byte> start) => start switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] =>
            new("a zip archive or a spreadsheet", "unpack it, or save the sheet as CSV", Packaged.Zip),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => new("an Excel workbook or another Office file", "save it as CSV", Packaged.Workbook),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] or [(byte)'B', (byte)'Z', (byte)'h', _, 0x17, 0x72, ..] =>
            new("bzip2 data", Unpack, Packaged.Bzip2),
        [0xFD, (byte)'7', (byte)'z', ..] => new("xz data", Unpack, Packaged.Xz),
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x50, 0x2A, 0x4D, 0x18, ..] => new("Zstandard data", Unpack, Packaged.Zstandard),
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 32 and not (9 or 10 or 13), ..] =>
            new("a Parquet file", "save it as CSV", Packaged.Parquet),
        [0xFF, 0xFF, 0xFF, 0xFF, _, _, _, 0, ..] => new("an Arrow stream", "save it as CSV", Packaged.Arrow),
        _ when start.StartsWith("ARROW1\0"u8) => new("an Arrow file", "save it as CSV", Packaged.Arrow),
        [0x93, ..] when start[1..].StartsWith("NUMPY"u8) => new("a NumPy array", "save it as text", Packaged.NumPy),
        { Length: >= SignatureBytes } when start[257..].StartsWith("ustar"u8) && start[..257].Contains((byte)0) =>
            new("a tar archive", Unpack, Packaged.Tar),
        _ => null,
    };

    private static BinaryFormat? Foreign(ReadOnlySpan<byte> start) => start switch
    {
        _ when start.StartsWith("SQLite format 3\0"u8) => new("an SQLite database", Export),
        [_, _, _, _, _, _, _, _, (byte)'D', (byte)'U', (byte)'C', (byte)'K', < 128, 0, ..] => new("a DuckDB database", Export),
        [0, 1, 0, 0, ..] when start[4..].StartsWith("Standard "u8) => new("an Access database", Export),
        _ when start.StartsWith("PGDMP\x01"u8) => new("a PostgreSQL dump", Export),
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => new("an HDF5 file", Export),
        [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => new("a NetCDF file", Export),
        _ when start.StartsWith("MATLAB "u8) && start.IndexOf("MAT-file"u8) > 0 =>
            new("a MATLAB file", "save the matrix as Matrix Market"),
        [0x80, >= 2 and <= 5, ..] => new("a Python pickle", Export),
        [(byte)'X', 10, 0, 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', (byte)'2' or (byte)'3', 10, (byte)'X', ..] =>
            new("R data", Export),
        _ when start.StartsWith("<stata_dta>"u8) => new("a Stata file", Export),
        _ when start.StartsWith("$FL2@"u8) => new("an SPSS file", Export),
        [(byte)'O', (byte)'b', (byte)'j', 1, ..] => new("an Avro file", Export),
        [(byte)'O', (byte)'R', (byte)'C', ..] when start.Contains((byte)0) => new("an ORC file", Export),
        _ when start.StartsWith("FEA1\0"u8) => new("a Feather file of version 1", "save it in version 2, which is Arrow"),
        _ when start.StartsWith("PARE"u8) && start.Contains((byte)0) => new("an encrypted Parquet file", "decrypt it first"),
        [0xE2, 0x9B, 0xBE, (byte)' ', (byte)'g', (byte)'t', ..] => new("a graph-tool file", "save it as GraphML"),
        _ when start.StartsWith("nkbg00"u8) && start.Contains((byte)0) => new("a NetworKit file", "save it as an edge list"),
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => new("a 7-Zip archive", Unpack),
        [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, 7, ..] => new("a RAR archive", Unpack),
        [4, 0x22, 0x4D, 0x18, ..] => new("LZ4 data", Unpack),
        [0x1F, 0x9D, ..] => new("data packed by Unix compress", Unpack),
        _ when start.StartsWith("%PDF-"u8) => new("a PDF document", NoData),
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => new("a PNG picture", NoData),
        [0xFF, 0xD8, 0xFF, ..] => new("a JPEG picture", NoData),
        [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => new("a program", NoData),
        _ => null,
    };
}
