namespace GraphBlasNet.Formats;

/// <summary>The numbers in a Parquet page's header, which is a structure in Thrift's compact protocol.</summary>
internal sealed class PageHeader
{
    private const int MostDepth = 4;

    // By field: the header's own from 1, and those of the structure for its kind of page from 11.
    private readonly long?[] _fields = new long?[20];

    /// <summary>Consumes the header.</summary>
    public PageHeader(ref ReadOnlySpan<byte> bytes) => ReadStructure(ref bytes, depth: 0);

    public bool IsDictionary => _fields[1] == 2;

    public bool IsFirstVersion => _fields[1] == 0;

    public bool IsSecondVersion => _fields[1] == 3;

    public int UnpackedSize => Count(2);

    public int PackedSize => Count(3);

    public uint? Checksum => (uint?)_fields[4];

    public int ValueCount => Count(11);

    /// <summary>Whether the values are places in the dictionary.</summary>
    public bool IsCoded => !IsDictionary && Encoding is 2 or 8;

    public bool IsPlain => Encoding == 0 || (IsDictionary && Encoding == 2);

    /// <summary>In the first version, whether the levels are runs, as all but the oldest writers have them.</summary>
    public bool HasLevelRuns => _fields[13] == 3;

    /// <summary>In the second version, the bytes of levels, which are never packed.</summary>
    public int LevelBytes => IsSecondVersion ? checked(Count(15) + Count(16)) : 0;

    public bool HasMissing => IsSecondVersion && Count(12) > 0;

    public bool IsPacked => !IsSecondVersion || _fields[17] != 0;

    private long? Encoding => _fields[IsSecondVersion ? 14 : 12];

    public static ulong ReadVarying(ref ReadOnlySpan<byte> bytes)
    {
        var value = 0UL;
        for (var at = 0; at < 10; at++)
        {
            value |= (ulong)(bytes[at] & 0x7F) << 7 * at;
            if (bytes[at] >= 0x80)
                continue;
            bytes = bytes[(at + 1)..];
            return value;
        }

        throw new InvalidDataException("A number is too long.");
    }

    private static long ReadSigned(ref ReadOnlySpan<byte> bytes)
    {
        var zigzag = ReadVarying(ref bytes);
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    /// <summary>Null for a string or a double, which is skipped.</summary>
    private static long? ReadValue(ref ReadOnlySpan<byte> bytes, int type)
    {
        if (type is 1 or 2)
            return 2 - type;
        if (type is 4 or 5 or 6)
            return ReadSigned(ref bytes);
        var length = type switch
        {
            3 => 1,
            7 => sizeof(double),
            8 => checked((int)ReadVarying(ref bytes)),
            _ => throw new InvalidDataException("A page's header holds an unknown type."),
        };
        bytes = bytes[length..];
        return null;
    }

    private int Count(int field) => _fields[field] is >= 0 and <= int.MaxValue and var count
        ? (int)count
        : throw new InvalidDataException("A page's header lacks a size.");

    private void ReadStructure(ref ReadOnlySpan<byte> bytes, int depth)
    {
        const int Structure = 12;
        var field = 0L;
        while (bytes[0] is not 0 and var mark)
        {
            bytes = bytes[1..];
            field = mark >> 4 == 0 ? ReadSigned(ref bytes) : field + (mark >> 4);
            if ((mark & 15) == Structure && depth < MostDepth)
                ReadStructure(ref bytes, depth + 1);
            else if (ReadValue(ref bytes, mark & 15) is { } value && depth < 2 && field is > 0 and < 10)
                _fields[10 * depth + field] = value;
        }

        bytes = bytes[1..];
    }
}
