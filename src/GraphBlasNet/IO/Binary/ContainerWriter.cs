using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// Writes a <see cref="Container"/>, section by section. The stream need not seek; <see cref="OutputFile"/> gives one for a path.
/// </summary>
internal sealed class ContainerWriter
{
    private readonly Stream _stream;
    private readonly RunOptions _options;
    private readonly byte[] _block = new byte[Container.BlockBytes + Container.ChecksumBytes];
    private int _filled;
    private long _position;
    private long _owed;

    public ContainerWriter(Stream stream, ContainerKind kind, RunOptions? options = null)
    {
        _stream = Require.NotNull(stream);
        _options = options ?? RunOptions.None;
        Container.Magic.CopyTo(_block);
        Encoding.ASCII.GetBytes(kind.Tag, _block.AsSpan(8, 4));
        BinaryPrimitives.WriteInt32LittleEndian(_block.AsSpan(12), kind.Version);
        Emit(Container.HeaderBytes);
    }

    /// <summary>A section that holds a whole array.</summary>
    public void Write<T>(ReadOnlySpan<T> array)
        where T : unmanaged
    {
        Begin<T>(array.Length);
        Append(array);
    }

    /// <summary>Starts a section, whose elements then come in any number of calls to <see cref="Append"/>.</summary>
    public void Begin<T>(long count)
        where T : unmanaged
    {
        if (_owed != 0)
            throw new InvalidOperationException("The previous section is not complete.");
        BinaryPrimitives.WriteInt64LittleEndian(_block, count);
        BinaryPrimitives.WriteInt32LittleEndian(_block.AsSpan(8), Unsafe.SizeOf<T>());
        Emit(Container.SectionHeaderBytes);
        _owed = count * Unsafe.SizeOf<T>();
    }

    public void Append<T>(ReadOnlySpan<T> elements)
        where T : unmanaged
    {
        if ((long)elements.Length * Unsafe.SizeOf<T>() > _owed)
            throw new InvalidOperationException("There are more elements than the section declared.");
        while (!elements.IsEmpty)
        {
            var count = Math.Min(elements.Length, Container.BlockLength<T>() - _filled / Unsafe.SizeOf<T>());
            var bytes = MemoryMarshal.AsBytes(elements[..count]);
            bytes.CopyTo(_block.AsSpan(_filled));
            _filled = _filled + bytes.Length;
            _owed = _owed - bytes.Length;
            elements = elements[count..];
            if (_filled == Container.BlockBytes || _owed == 0)
                Emit(_filled);
        }
    }

    private void Emit(int length)
    {
        _options.Step("Writing", _position);
        BinaryPrimitives.WriteUInt32LittleEndian(_block.AsSpan(length), Container.Checksum(_position, _block.AsSpan(0, length)));
        _stream.Write(_block, 0, length + Container.ChecksumBytes);
        _position = _position + length + Container.ChecksumBytes;
        _filled = 0;
    }
}
