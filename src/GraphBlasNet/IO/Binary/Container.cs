using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.IO;

/// <summary>What a binary file holds.</summary>
/// <param name="Tag">Four ASCII characters, written in the file.</param>
/// <param name="Version">The version of its layout that is written, and the newest that is read.</param>
/// <param name="Description">For messages, such as "a reachability index".</param>
internal sealed record ContainerKind(string Tag, int Version, string Description);

/// <summary>
/// The layout shared by our binary files: a header, then sections that are each an array. Every piece is followed by its
/// checksum, and arrays are cut into blocks, so that any part can be checked alone. docs/binary-formats.md specifies it.
/// </summary>
internal static class Container
{
    public const int BlockBytes = 1 << 18;
    public const int ChecksumBytes = sizeof(uint);
    public const int HeaderBytes = 16;
    public const int SectionHeaderBytes = 12;

    /// <summary>Like PNG's, it does not survive a transfer as text.</summary>
    public static ReadOnlySpan<byte> Magic => [0x89, (byte)'G', (byte)'B', (byte)'N', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>
    /// CRC-32C of a piece's position in the file and then its bytes, so that pieces cannot change places unnoticed.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public static uint Checksum(long position, ReadOnlySpan<byte> bytes)
    {
        var crc = BitOperations.Crc32C(uint.MaxValue, (ulong)position);
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (var last in bytes)
            crc = BitOperations.Crc32C(crc, last);
        return ~crc;
    }

    /// <summary>How many elements fill a block. Their size must be a power of two.</summary>
    public static int BlockLength<T>()
        where T : unmanaged => BitConverter.IsLittleEndian && BitOperations.IsPow2(Unsafe.SizeOf<T>())
        ? BlockBytes / Unsafe.SizeOf<T>()
        : throw new PlatformNotSupportedException(
            "Binary files need a little-endian machine, and elements whose size is a power of two.");

    /// <summary>The bytes that an array takes in the file, after its section's header.</summary>
    public static long StoredBytes<T>(long count)
        where T : unmanaged => count * Unsafe.SizeOf<T>() + (count + BlockLength<T>() - 1) / BlockLength<T>() * ChecksumBytes;

    /// <summary>Reads a piece that starts at this position of the file, and checks it.</summary>
    public static void ReadPiece<T>(Stream stream, long position, Span<T> piece, string name)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(piece);
        Span<byte> checksum = stackalloc byte[ChecksumBytes];
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length
            || stream.ReadAtLeast(checksum, ChecksumBytes, throwOnEndOfStream: false) < ChecksumBytes)
        {
            throw new InputException("the file is cut short", name);
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(checksum) != Checksum(position, bytes))
            throw new InputException(
                $"the file is damaged: the checksum of the {bytes.Length} bytes at {position} is wrong", name);
    }
}
