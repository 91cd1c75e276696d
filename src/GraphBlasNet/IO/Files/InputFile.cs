namespace GraphBlasNet.IO;

/// <summary>The bytes of a file, pipe or stream, unpacked if they are gzip. Every reader starts here.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream? _owned;
    private readonly PeekStream _raw;
    private readonly GzipInput? _gzip;
    private readonly long? _rawLength;

    private InputFile(Stream stream, string name, bool ownsStream)
    {
        Name = name;
        _owned = ownsStream ? stream : null;
        _raw = new(stream);

        // Devices and the files of /proc claim to be empty.
        _rawLength = stream.CanSeek && stream.Length - stream.Position is > 0 and var length ? length : null;
        _gzip = _raw.Peek(2) is [0x1F, 0x8B] ? new(_raw, name) : null;
        Bytes = _gzip is null ? _raw : new(_gzip);
    }

    /// <summary>For messages.</summary>
    public string Name { get; }

    public PeekStream Bytes { get; }

    /// <summary>The number of <see cref="Bytes"/> in all, unless they come from a pipe or from gzip.</summary>
    public long? Length => _gzip is null ? _rawLength : null;

    /// <exception cref="InputException">The file is missing or cannot be read.</exception>
    public static InputFile Open(string path)
    {
        var stream = OpenStream(path);
        try
        {
            return new(stream, path, ownsStream: true);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The stream is left open.</summary>
    public static InputFile Open(Stream stream, string name) =>
        Require.NotNull(stream).CanRead
            ? new(stream, name, ownsStream: false)
            : throw new ArgumentException("The stream cannot be read.", nameof(stream));

    /// <summary>Opens a file as it is, unbuffered, with the same errors as <see cref="Open(string)"/>.</summary>
    public static FileStream OpenStream(string path)
    {
        if (Require.NotNull(path).Length == 0)
            throw new InputException("The name of an input file is empty.");
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0,
                FileOptions.SequentialScan);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(failure switch
            {
                FileNotFoundException or DirectoryNotFoundException => "there is no such file",
                _ when Directory.Exists(path) => "this is a folder, not a file",
                UnauthorizedAccessException => "there is no permission to read it",
                _ => failure.Message,
            }, path);
        }
    }

    /// <summary>Honours cancellation, and reports how much has been read.</summary>
    public void Report(RunOptions options) =>
        options.Step("Reading", _raw.Consumed, _rawLength is { } length ? Math.Min(1, (double)_raw.Consumed / length) : null);

    public void Dispose()
    {
        _gzip?.Dispose();
        _owned?.Dispose();
    }
}
