using System.Formats.Tar;
using System.IO.Compression;

namespace GraphBlasNet.Formats;

/// <summary>
/// Reads one member of a zip or tar archive as a stream, so that nothing is unpacked to disk. It is the one named after a # in
/// the path, or else the only one that could be data.
/// </summary>
internal static class Archives
{
    private static readonly string[] Paperwork = ["readme", "license", "licence", "copying", "citation", "changelog", "meta"];

    /// <summary>A workbook and SciPy's sparse matrix are zip archives too.</summary>
    public static void OpenZip(InputFile file)
    {
        var bytes = file.Seekable();
        var zip = file.Own(new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true));
        if (zip.GetEntry("xl/workbook.xml") is not null || zip.GetEntry("xl/workbook.bin") is not null)
        {
            Worksheet.Open(file, bytes, zip);
            return;
        }

        if (zip.GetEntry("format.npy") is not null && zip.GetEntry("shape.npy") is not null)
        {
            file.Enter(new NpzTable(file, zip));
            return;
        }

        if (zip.GetEntry("mimetype") is not null || zip.GetEntry("[Content_Types].xml") is not null)
            throw new InputException(
                "this is an OpenDocument or Office file that is not read; save it as xlsx or CSV", file.Name);
        var part = TakePart(file);
        var members = zip.Entries.Where(entry => entry.Name.Length > 0).ToList();
        var wanted = members.FindAll(entry => IsWanted(entry.FullName, part));
        if (wanted is not [var member])
            throw Unclear(file, wanted.Count, (wanted.Count > 0 ? wanted : members).Select(entry => entry.FullName));
        file.Enter(Unpack(member, file), member.FullName);
    }

    public static void OpenTar(InputFile file)
    {
        var tar = file.Own(new TarReader(file.Bytes, leaveOpen: true));
        var part = TakePart(file);
        var seen = new List<string>();
        var member = NextWanted(tar, part, seen) ?? throw Unclear(file, 0, seen);
        file.Enter(new TarMember(member, tar, part, file), member.Name);
    }

    /// <summary>A member's bytes, checked against its checksum at their end.</summary>
    public static Stream Unpack(ZipArchiveEntry member, InputFile file) => member.IsEncrypted
        ? throw new InputException("the zip archive is encrypted; unpack it first", file.Name)
        : new ZipMember(member, file);

    /// <summary>A workbook inside the archive must not look for the same name among its sheets.</summary>
    private static string? TakePart(InputFile file)
    {
        var part = file.Part;
        file.Part = null;
        return part;
    }

    private static bool IsWanted(string path, string? part)
    {
        var name = path[(path.LastIndexOf('/') + 1)..];
        if (part is not null)
            return path == part || name == part || path == $"./{part}";
        return !name.StartsWith('.') && !path.StartsWith("__MACOSX/", StringComparison.Ordinal)
            && !Paperwork.Contains(name.Split('.')[0].ToLowerInvariant());
    }

    private static TarEntry? NextWanted(TarReader tar, string? part, List<string> seen)
    {
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.EntryType is not (TarEntryType.RegularFile or TarEntryType.V7RegularFile))
                continue;
            if (seen.Count <= 10)
                seen.Add(entry.Name);
            if (IsWanted(entry.Name, part))
                return entry;
        }

        return null;
    }

    private static InputException Unclear(InputFile file, int wanted, IEnumerable<string> names)
    {
        var list = string.Join(", ", names.Take(10).Select(Utf8Text.Quote).DefaultIfEmpty("nothing"));
        return new($"the archive has {(wanted == 0 ? "no such file" : "more than one file")} to read: it holds {list}; "
            + "name one after a #, as in data.zip#edges.csv", file.Name);
    }

    private sealed class ZipMember(ZipArchiveEntry member, InputFile file) : GuardedStream(member.Open(), file, Packaged.Zip)
    {
        private readonly SharpCompress.Crypto.Crc32Stream _checksum = new(Null);

        protected override void Check(ReadOnlySpan<byte> bytes)
        {
            _checksum.Write(bytes);
            if (bytes.IsEmpty && _checksum.Crc != member.Crc32)
                throw new InvalidDataException("A checksum is wrong.");
        }

        protected override void Dispose(bool disposing)
        {
            _checksum.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>A tar archive has no index, so whether another member could be meant is known only after this one.</summary>
    private sealed class TarMember : GuardedStream
    {
        private readonly TarEntry _member;
        private readonly Action _checkRest;
        private long _length;

        public TarMember(TarEntry member, TarReader tar, string? part, InputFile file)
            : base(member.DataStream ?? Null, file, Packaged.Tar)
        {
            _member = member;
            var archive = file.Bytes;
            _checkRest = () =>
            {
                if (NextWanted(tar, part, []) is { } other)
                    throw Unclear(file, 2, [member.Name, other.Name]);

                // The checksum of a compression around the archive comes last.
                archive.CopyTo(Null);
            };
        }

        protected override void Check(ReadOnlySpan<byte> bytes)
        {
            _length += bytes.Length;
            if (!bytes.IsEmpty)
                return;
            if (_length != _member.Length)
                throw new EndOfStreamException();
            _checkRest();
        }
    }
}
