using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Parquet.Meta;

namespace GraphBlasNet.Formats;

/// <summary>
/// The fast path for the columns that edge lists have: numbers or strings with none missing, plain or by dictionary, under
/// Snappy or Zstandard. Strings stay UTF-8 and keep their dictionary. For anything else it gives null, and the library reads it.
/// </summary>
internal sealed class CommonChunk(Stream bytes, ColumnMetaData chunk, int rows, bool isOptional)
{
    private byte[] _page = [];

    private delegate void PlainReader(ReadOnlySpan<byte> values, int count, int firstRow);

    public TableColumn? Numbers<T>()
        where T : unmanaged, INumber<T>
    {
        var values = Buffers.New<T>(rows);
        T[] dictionary = [];
        var isRead = ReadPages(
            (plain, count, firstRow) =>
            {
                var numbers = MemoryMarshal.Cast<byte, T>(plain)[..count];
                if (firstRow < 0)
                    dictionary = numbers.ToArray();
                else
                    numbers.CopyTo(values.AsSpan(firstRow));
            },
            (codes, firstRow) => Gather(dictionary, codes, values.AsSpan(firstRow)));
        return isRead ? new NumberColumn<T>(values) : null;
    }

    public TableColumn? Strings()
    {
        var column = new CodedColumn(rows);
        var dictionarySize = 0;
        var isRead = ReadPages(
            (plain, count, firstRow) =>
            {
                AddWords(column, plain, count, firstRow);
                dictionarySize = firstRow < 0 ? count : dictionarySize;
            },
            (codes, firstRow) =>
            {
                if (codes.ContainsAnyExceptInRange(0, dictionarySize - 1) || dictionarySize == 0)
                    throw new InvalidDataException("A value is not in its dictionary.");
                codes.CopyTo(column.Places.AsSpan(firstRow));
            });
        return isRead ? column : null;
    }

    [MethodImpl(Compile.Optimized)]
    private static void AddWords(CodedColumn column, ReadOnlySpan<byte> plain, int count, int firstRow)
    {
        for (var i = 0; i < count; i++)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(plain);
            var word = column.AddWord(plain.Slice(sizeof(int), length));
            plain = plain[(sizeof(int) + length)..];
            if (firstRow >= 0)
                column.Places[firstRow + i] = word;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static void Gather<T>(T[] dictionary, ReadOnlySpan<int> codes, Span<T> values)
    {
        for (var i = 0; i < codes.Length; i++)
            values[i] = dictionary[codes[i]];
    }

    /// <summary>Parquet's mix of repeated values and groups of eight packed ones.</summary>
    [MethodImpl(Compile.Optimized)]
    private static void Expand(ReadOnlySpan<byte> runs, int bits, Span<int> values)
    {
        if (bits > 31)
            throw new InvalidDataException("A value has too many bits.");
        while (!values.IsEmpty)
        {
            var head = PageHeader.ReadVarying(ref runs);
            var isPacked = (head & 1) == 1;
            var count = (int)Math.Min(isPacked ? (head >> 1) * 8 : head >> 1, (ulong)values.Length);
            var length = checked((int)(((isPacked ? (long)count : 1) * bits + 7) / 8));
            if (isPacked)
                Unpack(runs, bits, values[..count]);
            else
                values[..count].Fill((int)(WordAt(runs, 0) & ((1UL << bits) - 1)));
            runs = runs[length..];
            values = values[count..];
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static void Unpack(ReadOnlySpan<byte> packed, int bits, Span<int> values)
    {
        var mask = (1UL << bits) - 1;
        var bit = 0L;
        foreach (ref var value in values)
        {
            value = (int)(WordAt(packed, (int)(bit >> 3)) >> (int)(bit & 7) & mask);
            bit += bits;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static ulong WordAt(ReadOnlySpan<byte> bytes, int at) =>
        at + sizeof(ulong) <= bytes.Length ? BinaryPrimitives.ReadUInt64LittleEndian(bytes[at..]) : LastWord(bytes[at..]);

    private static ulong LastWord(ReadOnlySpan<byte> bytes)
    {
        var word = 0UL;
        bytes.CopyTo(MemoryMarshal.AsBytes(new Span<ulong>(ref word)));
        return word;
    }

    private bool ReadPages(PlainReader takePlain, Action<ReadOnlySpan<int>, int> takeCodes)
    {
        if (chunk.Codec is not (CompressionCodec.UNCOMPRESSED or CompressionCodec.SNAPPY or CompressionCodec.ZSTD)
            || chunk.NumValues != rows || chunk.TotalCompressedSize > Math.Min(bytes.Length, Array.MaxLength))
        {
            return false;
        }

        var packed = ArrayPool<byte>.Shared.Rent((int)chunk.TotalCompressedSize);
        var codes = ArrayPool<int>.Shared.Rent(rows);
        try
        {
            bytes.Position = chunk.DictionaryPageOffset is > 0 and var first ? first : chunk.DataPageOffset;
            bytes.ReadExactly(packed, 0, (int)chunk.TotalCompressedSize);
            return ReadPages(packed.AsSpan(0, (int)chunk.TotalCompressedSize), codes, takePlain, takeCodes);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(packed);
            ArrayPool<int>.Shared.Return(codes);
        }
    }

    private bool ReadPages(
        ReadOnlySpan<byte> pages, int[] scratch, PlainReader takePlain, Action<ReadOnlySpan<int>, int> takeCodes)
    {
        var row = 0;
        for (var number = 0; row < rows; number++)
        {
            var header = new PageHeader(ref pages);
            var isData = header.IsSecondVersion || (header.IsFirstVersion && (header.HasLevelRuns || !isOptional));
            var isKnown = (isData || (header.IsDictionary && number == 0)) && (header.IsPlain || header.IsCoded);

            // Some old writers leave a header out of the chunk's size.
            if (!isKnown || header.HasMissing || header.PackedSize > pages.Length)
                return false;
            var page = Unpack(header, pages[..header.PackedSize]);
            pages = pages[header.PackedSize..];
            var codes = header.IsDictionary ? [] : scratch.AsSpan(0, rows - row)[..header.ValueCount];
            if (header.IsFirstVersion && isOptional && !SkipLevels(ref page, codes))
                return false;
            if (header.IsPlain)
            {
                takePlain(page, header.ValueCount, header.IsDictionary ? -1 : row);
            }
            else if (!codes.IsEmpty)
            {
                Expand(page[1..], page[0], codes);
                takeCodes(codes, row);
            }

            row += codes.Length;
        }

        return true;
    }

    /// <summary>Returns false if they show a missing value.</summary>
    private static bool SkipLevels(ref ReadOnlySpan<byte> page, Span<int> levels)
    {
        var length = BinaryPrimitives.ReadInt32LittleEndian(page);
        Expand(page.Slice(sizeof(int), length), 1, levels);
        page = page[(sizeof(int) + length)..];
        return !levels.Contains(0);
    }

    private ReadOnlySpan<byte> Unpack(PageHeader header, ReadOnlySpan<byte> packed)
    {
        if (header.Checksum is { } checksum)
        {
            using var sum = new SharpCompress.Crypto.Crc32Stream(Stream.Null);
            sum.Write(packed);
            if (sum.Crc != checksum)
                throw new InvalidDataException("A checksum is wrong.");
        }

        packed = packed[header.LevelBytes..];
        if (chunk.Codec == CompressionCodec.UNCOMPRESSED || !header.IsPacked)
            return packed;
        if (header.UnpackedSize > chunk.TotalUncompressedSize)
            throw new InvalidDataException("A page is larger than its column.");
        _page = _page.Length < header.UnpackedSize ? GC.AllocateUninitializedArray<byte>(header.UnpackedSize) : _page;
        if (chunk.Codec == CompressionCodec.SNAPPY)
            return _page.AsSpan(0, Snappier.Snappy.Decompress(packed, _page));
        using var zstandard = new ZstdSharp.Decompressor();
        return _page.AsSpan(0, zstandard.Unwrap(packed, _page));
    }
}
