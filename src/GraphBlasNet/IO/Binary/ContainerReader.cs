using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// Reads a <see cref="Container"/>, section by section in the order written. A checksum shows only that the bytes are as they
/// were written, so the caller must still check every index before a kernel sees it, and throw <see cref="Invalid"/>.
/// </summary>
internal sealed class ContainerReader
{
    private readonly InputFile _file;
    private readonly RunOptions _options;

    public ContainerReader(InputFile file, ContainerKind kind, RunOptions? options = null)
    {
        _file = file;
        _options = options ?? RunOptions.None;
        if (!Holds(file))
            throw new InputException($"this is not {kind.Description} saved by GraphBlasNet", Name);
        Span<byte> header = stackalloc byte[Container.HeaderBytes];
        ReadPiece(header);
        if (!header.StartsWith(Container.Magic))
            throw Invalid("its signature is wrong");
        if (!Ascii.Equals(header[8..12], kind.Tag))
            throw new InputException(
                $"this is a GraphBlasNet file of the kind {Utf8Text.Quote(header[8..12])}, not {kind.Description}", Name);
        Version = BinaryPrimitives.ReadInt32LittleEndian(header[12..]);
        if (Version < 1 || Version > kind.Version)
            throw new InputException(
                $"the file has version {Version} of the format, and this GraphBlasNet reads up to version {kind.Version}", Name);
    }

    public string Name => _file.Name;

    public int Version { get; }

    /// <summary>Where the next section starts.</summary>
    public long Position => _file.Bytes.Consumed;

    /// <summary>Whether a file is a container, of this kind if one is given. Nothing is consumed.</summary>
    public static bool Holds(InputFile file, ContainerKind? kind = null) => file.Bytes.Peek(12) is var start
        && start.StartsWith(Container.Magic[..4]) && (kind is null || (start.Length == 12 && Ascii.Equals(start[8..], kind.Tag)));

    /// <summary>The element count in a section's header, if the rest of the header is as expected.</summary>
    public static long CountIn<T>(ReadOnlySpan<byte> header, long? expected, string name)
        where T : unmanaged
    {
        var count = BinaryPrimitives.ReadInt64LittleEndian(header);
        var size = BinaryPrimitives.ReadInt32LittleEndian(header[8..]);
        return size == Unsafe.SizeOf<T>() && count is >= 0 and < 1L << 56 && count == (expected ?? count)
            ? count
            : throw new InputException(
                $"the file is damaged: a section of {count} elements of {size} bytes does not fit the rest", name);
    }

    public InputException Invalid(string cause) => new($"the file is damaged: {cause}", Name);

    /// <summary>The next section, which must have this many elements if a number is given.</summary>
    public T[] Read<T>(long? expected = null)
        where T : unmanaged
    {
        var count = Begin<T>(expected);
        Limits.RequireArray<T>(count, $"A section of {Name}");

        // What a pipe declares is not allocated before it arrives.
        var array = Buffers.New<T>((int)(_file.Length is null ? Math.Min(count, Container.BlockLength<T>()) : count));
        for (var filled = 0; ;)
        {
            ReadBlocks(array.AsSpan(filled));
            if ((filled = array.Length) == count)
                return array;
            var larger = Buffers.New<T>((int)Math.Min(count, 4L * filled));
            array.CopyTo(larger, 0);
            array = larger;
        }
    }

    /// <summary>Starts a section and returns its length, for <see cref="ReadBlocks"/> to read into the caller's memory.</summary>
    public long Begin<T>(long? expected = null)
        where T : unmanaged
    {
        Span<byte> header = stackalloc byte[Container.SectionHeaderBytes];
        ReadPiece(header);
        var count = CountIn<T>(header, expected, Name);
        return Position + Container.StoredBytes<T>(count) > _file.Length
            ? throw new InputException("the file is cut short", Name)
            : count;
    }

    /// <summary>Reads all that is left of a section, or a multiple of <see cref="Container.BlockLength"/> elements.</summary>
    public void ReadBlocks<T>(Span<T> elements)
        where T : unmanaged
    {
        while (Math.Min(elements.Length, Container.BlockLength<T>()) is > 0 and var count)
        {
            ReadPiece(elements[..count]);
            elements = elements[count..];
            _file.Report(_options);
        }
    }

    /// <summary>Checks that nothing follows the last section.</summary>
    public void Finish()
    {
        if (!_file.Bytes.Peek(1).IsEmpty)
            throw Invalid("there is more after its last section");
    }

    private void ReadPiece<T>(Span<T> piece)
        where T : unmanaged => Container.ReadPiece(_file.Bytes, Position, piece, Name);
}
