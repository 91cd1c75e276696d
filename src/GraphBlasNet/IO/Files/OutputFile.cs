using System.IO.Compression;

namespace GraphBlasNet.IO;

/// <summary>Where every writer ends.</summary>
internal static class OutputFile
{
    /// <summary>Writes a file whole or not at all, through gzip if its name ends in <c>.gz</c>.</summary>
    public static void Write(string path, Action<Stream> write) => AtomicFile.Write(path, stream =>
    {
        using var gzip = IsGzip(path)
            ? new GZipStream(stream, new ZLibCompressionOptions { CompressionLevel = 3 }, leaveOpen: true)
            : null;
        write(gzip ?? stream);
    });

    /// <summary>The extension in lower case, looking past <c>.gz</c>.</summary>
    public static string ExtensionOf(string path) => Path.GetExtension(IsGzip(path) ? path[..^3] : path).ToLowerInvariant();

    private static bool IsGzip(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
}
