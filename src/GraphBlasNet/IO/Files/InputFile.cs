namespace GraphBlasNet.IO;

/// <summary>
/// The bytes of a file, pipe or stream, with any compression and archive taken off, and any binary table turned into rows. Every
/// reader starts here.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stack<IDisposable> _owned = [];
    private readonly Stream _source;
    private readonly PeekStream _raw;
    private readonly long? _rawLength;
    private long _bytesSeen;
    private string _innerName;

    private InputFile(Stream stream, string name)
    {
        Name = name;
        _innerName = name;
        _source = stream;
        Bytes = _raw = new(stream);
    }

    private InputFile(Stream stream, string name, bool ownsStream, string? part = null)
        : this(stream, name)
    {
        Part = part;
        _innerName = part is null ? name : name[..^(part.Length + 1)];
        if (ownsStream)
            Own(stream);
        try
        {
            // Devices and the files of /proc claim to be empty.
            _rawLength = stream.CanSeek && stream.Length - stream.Position is > 0 and var length ? length : null;
            Unwrap();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>For messages.</summary>
    public string Name { get; }

    /// <summary>The sheet or the archive's member that was asked for after a # in the path, until it has been found.</summary>
    public string? Part { get; set; }

    /// <summary>The extension in lower case of what was unpacked: <c>.csv</c> for <c>edges.csv.gz</c>.</summary>
    public string Extension => Path.GetExtension(_innerName).ToLowerInvariant();

    public PeekStream Bytes { get; private set; }

    /// <summary>The table that the bytes come from, unless they are the file's own text.</summary>
    public RowStream? Rows { get; private set; }

    /// <summary>What was guessed or ignored.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The number of <see cref="Bytes"/> in all, unless they come from a pipe or have been unpacked.</summary>
    public long? Length => Bytes == _raw ? _rawLength : null;

    /// <exception cref="InputException">The file is missing or cannot be read.</exception>
    public static InputFile Open(string path)
    {
        var mark = Require.NotNull(path).LastIndexOf('#');
        return mark > 0 && !Path.Exists(path) && File.Exists(path[..mark])
            ? new(OpenStream(path[..mark]), path, ownsStream: true, path[(mark + 1)..])
            : new(OpenStream(path), path, ownsStream: true);
    }

    /// <summary>The stream is left open.</summary>
    public static InputFile Open(Stream stream, string name) =>
        Require.NotNull(stream).CanRead
            ? new(stream, name, ownsStream: false)
            : throw new ArgumentException("The stream cannot be read.", nameof(stream));

    /// <summary>Bytes from the middle of a file, which only by chance could start like a packed one.</summary>
    public static InputFile OfPart(Stream stream, string name) => new(stream, name);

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

    /// <summary>Has something disposed with the file.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    /// <summary>
    /// Goes on with the bytes that were unpacked from the present ones: those of this member, if it has a name.
    /// </summary>
    public void Enter(Stream unpacked, string? memberName = null)
    {
        var isSuffix = Extension is ".gz" or ".bz2" or ".xz" or ".zst" or ".zstd";
        _innerName = memberName ?? (isSuffix ? Path.ChangeExtension(_innerName, null) : _innerName);
        Bytes = new(new Bounded(Own(unpacked), this));
    }

    /// <summary>Goes on with the rows that the present bytes hold.</summary>
    public void Enter(RowStream rows)
    {
        Rows = rows;
        Enter(rows, _innerName);
    }

    /// <summary>The present bytes for a format whose index is at its end: the file itself, or else a copy in memory.</summary>
    public Stream Seekable()
    {
        if (Length is { } length && length == _source.Length)
        {
            _bytesSeen = length;
            _source.Position = 0;
            return _source;
        }

        var copy = new MemoryStream();
        var block = new byte[1 << 16];
        while (Bytes.Read(block) is > 0 and var count)
        {
            if (copy.Length + count > InputLimits.HeldBytes)
                throw InputLimits.Exceeded(
                    $"from a pipe or an archive, this format is limited to {InputLimits.HeldBytes >> 30} GiB; save it first",
                    Name);
            Limits.RequireMemory(3 * copy.Length, $"A copy of {Name}");
            copy.Write(block, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>Refuses a file that unpacks to this many bytes, if they are out of all proportion to its own.</summary>
    public void RequireProportion(Int128 unpacked)
    {
        if (unpacked > InputLimits.FreeBytes && unpacked / InputLimits.Expansion > Math.Max(_raw.Consumed, _bytesSeen))
            throw InputLimits.Exceeded(
                $"the data expands more than {InputLimits.Expansion} times, which is the limit; unpack it first", Name);
    }

    public void Dispose()
    {
        while (_owned.TryPop(out var resource))
            resource.Dispose();
    }

    private void Unwrap()
    {
        for (var layers = 0; Rows is null && TakeOffLayer(); layers++)
        {
            if (layers == InputLimits.Layers)
                throw InputLimits.Exceeded($"it is packed more than the limit of {InputLimits.Layers} times over", Name);
        }

        if (Part is not null)
            throw new InputException("there is no such file, and only a workbook or an archive has parts to name after #", Name);
    }

    private bool TakeOffLayer()
    {
        var start = Bytes.Peek(BinaryFormat.SignatureBytes);
        if (start is [0x1F, 0x8B, ..])
        {
            Enter(new GzipInput(Bytes, Name));
            return true;
        }

        if (BinaryFormat.Of(start) is not { } format)
            return false;
        if (format.Kind == Packaged.None)
            throw new InputException($"this is {format.Name}, which is not read; {format.Advice}", Name);
        var package = FormatsPackage.Installed
            ?? throw new InputException($"this is {format.Name}; {format.Advice}, or {FormatsPackage.Advice}", Name);
        package.Open(this, format.Kind);
        return true;
    }

    private sealed class Bounded(Stream unpacked, InputFile file) : ForwardStream
    {
        private long _total;

        public override int Read(Span<byte> buffer)
        {
            var count = unpacked.Read(buffer);
            _total += count;
            file.RequireProportion(_total);
            return count;
        }
    }
}
