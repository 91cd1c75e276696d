using System.Formats.Tar;
using System.IO.Compression;
using GraphBlasNet.Tests.IO;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.Formats;

public sealed class PackingTests
{
    // The line 'a b 1.5', packed by each.
    private const string Bzip2 = "QlpoOTFBWSZTWRHKaK0AAANZAAAQQAEiADAAIAAxDAEAfqmji/F3JFOFCQEcporQ";
    private const string Xz = "/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQAHYSBiIDEuNQoAYd4MkhHB7pYAASAIuxnZux+2830BAAAAAARZWg==";

    private static readonly byte[] Line = "a b 1.5\n"u8.ToArray();

    public static TheoryData<string> Compressions => ["bzip2", "xz", "zstd"];

    [Theory]
    [MemberData(nameof(Compressions))]
    public void Streams_end_to_end_are_all_read(string kind)
    {
        using var graph = Graph.Load(new Pipe([.. Packed(kind), .. Packed(kind)]));
        Assert.Equal("a>b:3", graph.Describe());
    }

    [Theory]
    [MemberData(nameof(Compressions))]
    public void Data_that_is_cut_short_or_changed_is_never_misread(string kind)
    {
        var packed = Packed(kind);
        for (var at = 8; at < packed.Length; at++)
        {
            Assert.Throws<InputException>(() => Load(packed[..at]));
            byte[] changed = [.. packed];
            changed[at] ^= 2;
            var failure = Record.Exception(() => Assert.Equal("a>b:1.5", Load(changed).Describe()));
            Assert.True(failure is null or InputException or LimitExceededException, $"Byte {at}: {failure}");
        }
    }

    [Theory]
    [InlineData("zip")]
    [InlineData("tar")]
    public void An_archive_gives_its_one_data_file_or_the_one_named(string kind)
    {
        using var sandbox = new Sandbox()
            .With(
                "one", Gzip(Archive(kind, ("d/README.md", [1]), ("d/g.adjlist.gz", Gzip("a b c\n"u8.ToArray())), ("d/._g", [0]))))
            .With("two", Archive(kind, ("../g.csv", Line), ("d/h.csv", "c d\n"u8.ToArray())));
        Assert.Equal(["a b", "a c"], sandbox.Run("save one --as tsv").Lines);
        sandbox.Run("info two").AssertFails(2, "'../g.csv', 'd/h.csv'", "#");
        Assert.Equal(["c d"], sandbox.Run($"save {sandbox.PathOf("two")}#h.csv --as tsv").Lines);
        sandbox.Run($"info {sandbox.PathOf("two")}#x.csv").AssertFails(2, "no such file");
        Assert.Equal(2, Directory.GetFileSystemEntries(sandbox.Folder).Length);
    }

    [Fact]
    public void A_changed_byte_in_a_zip_archive_is_refused()
    {
        var bytes = Archive("zip", ("g", Line));
        bytes[bytes.AsSpan().IndexOf("1.5"u8)] = (byte)'2';
        AssertRefused(() => Load(bytes), null, "checksum");
    }

    [Fact]
    public void Limits_stop_bombs()
    {
        using var packer = new ZstdSharp.Compressor();
        using var bomb = GraphBlasNet.IO.InputFile.Open(new Pipe([], 1 << 10, packer.Wrap(new byte[1 << 22]).ToArray()), "bomb");
        Assert.Throws<LimitExceededException>(() => bomb.Bytes.CopyTo(Stream.Null));
        Assert.Throws<LimitExceededException>(() => Load(Gzip(Gzip(Gzip(Gzip(Gzip(Line)))))));
    }

    private static byte[] Packed(string kind)
    {
        using var packer = new ZstdSharp.Compressor();
        packer.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return kind == "zstd" ? packer.Wrap(Line).ToArray() : Convert.FromBase64String(kind == "xz" ? Xz : Bzip2);
    }

    private static byte[] Archive(string kind, params (string Name, byte[] Bytes)[] members)
    {
        var stream = new MemoryStream();
        using (IDisposable archive = kind == "zip" ? new ZipArchive(stream, ZipArchiveMode.Create) : new TarWriter(stream))
        {
            foreach (var (name, bytes) in members)
            {
                using var entry = (archive as ZipArchive)?.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry?.Write(bytes);
                (archive as TarWriter)?.WriteEntry(
                    new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(bytes) });
            }
        }

        return stream.ToArray();
    }
}
