using System.IO.Compression;

namespace GraphBlasNet.IO;

/// <summary>Where every writer ends: a file written whole or not at all, through gzip if its name ends in <c>.gz</c>.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly AtomicFile _file;

    public OutputFile(string path)
    {
        _file = new(path);
        Stream = IsGzip(path)
            ? new GZipStream(_file.Stream, new ZLibCompressionOptions { CompressionLevel = 3 }, leaveOpen: true)
            : _file.Stream;
    }

    public Stream Stream { get; }

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new OutputFile(path);
        write(file.Stream);
        file.Commit();
    }

    /// <summary>The extension in lower case, looking past <c>.gz</c>.</summary>
    public static string ExtensionOf(string path) => Path.GetExtension(IsGzip(path) ? path[..^3] : path).ToLowerInvariant();

    public void Commit()
    {
        if (Stream is GZipStream gzip)
        {
            gzip.Dispose();
            if (_file.Stream.CanSeek && _file.Stream.Length == 0)
                _file.Stream.Write(EmptyGzip);
        }

        _file.Commit();
    }

    // An unfinished gzip stream gets no ending, which would make it look whole.
    public void Dispose() => _file.Dispose();

    // Given nothing, GZipStream writes nothing, which gzip refuses to read.
    private static ReadOnlySpan<byte> EmptyGzip => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    private static bool IsGzip(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
}
