namespace GraphBlasNet.IO;

/// <summary>
/// A file that appears whole or not at all: it is a <see cref="DraftFile"/> until <see cref="Commit"/>. A symbolic
/// link is followed and stays a link. A device or a pipe cannot be replaced, so it is written directly.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _name;
    private readonly DraftFile? _draft;

    /// <exception cref="IOException">The file cannot be written. The message names it and the cause.</exception>
    public AtomicFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        _name = path.Length > 0 ? path : throw new ArgumentException("The name of the output file is empty.");
        try
        {
            var file = new FileInfo(path);
            if (OpenIfSpecial(file.FullName) is { } device)
            {
                Stream = device;
                return;
            }

            _draft = new((file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName);
            Stream = new Sink(_draft.Stream, this);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Explain(failure);
        }
    }

    public Stream Stream { get; }

    /// <summary>Writes a file whole, or leaves things as they were.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        using var file = new AtomicFile(path);
        write(file.Stream);
        file.Commit();
    }

    public void Commit()
    {
        try
        {
            _draft?.Replace();
            Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Explain(failure);
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        _draft?.Dispose();
    }

    /// <summary>Opens what is not an ordinary file. Trying also shows that an existing file may be written.</summary>
    private static FileStream? OpenIfSpecial(string path)
    {
        FileStream stream;
        try
        {
            stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            return null;
        }

        // These name a descriptor that is already open, perhaps to append to a file.
        var isDescriptor = path is "/dev/stdout" or "/dev/stderr" || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || path.StartsWith("/proc/", StringComparison.Ordinal);
        if (stream.CanSeek && isDescriptor)
            stream.Seek(0, SeekOrigin.End);
        if (!stream.CanSeek || isDescriptor || (stream.Length == 0 && !CanTruncate(stream)))
            return stream;
        stream.Dispose();
        return null;
    }

    /// <summary>Tells an empty file from a device, for which .NET has no test.</summary>
    private static bool CanTruncate(FileStream empty)
    {
        try
        {
            empty.SetLength(0);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return false;
        }
    }

    private IOException Explain(Exception failure) => new($"{_name}: cannot write the file: " + failure switch
    {
        _ when Directory.Exists(_name) => "it is a folder",
        DirectoryNotFoundException or FileNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "there is no permission",
        ArgumentOutOfRangeException => "it is larger than the system allows",
        _ => failure.Message.Replace($" : '{_draft?.Name}'", "", StringComparison.Ordinal),
    }, failure);

    /// <summary>
    /// Makes a failure such as a full disk name the file that was asked for, and not its draft. It closes nothing.
    /// </summary>
    private sealed class Sink(FileStream file, AtomicFile owner) : Stream
    {
        public override bool CanRead => false;

        public override bool CanSeek => file.CanSeek;

        public override bool CanWrite => file.CanWrite;

        public override long Length => file.Length;

        public override long Position { get => file.Position; set => file.Position = value; }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            try
            {
                file.Write(buffer);
            }
            catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
            {
                throw owner.Explain(failure);
            }
        }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Flush() => file.Flush();

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

        public override void SetLength(long value) => file.SetLength(value);
    }
}
