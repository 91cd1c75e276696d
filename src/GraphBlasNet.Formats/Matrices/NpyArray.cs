using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace GraphBlasNet.Formats;

/// <summary>
/// An array in NumPy's <c>.npy</c> format, whose values are read in the order stored. Pickled objects are never read.
/// </summary>
internal sealed partial class NpyArray
{
    private const int MostHeaderBytes = 1 << 16;
    private const int MostTextBytes = 4 * InputLimits.LabelBytes;

    private readonly Stream _bytes;
    private readonly InputFile _file;
    private readonly char _kind;
    private readonly int _size;
    private readonly bool _isBigEndian;

    public NpyArray(Stream bytes, InputFile file)
    {
        _bytes = bytes;
        _file = file;
        var header = ReadHeader();
        if (Type().Match(header) is not { Success: true } type || Dimensions().Match(header) is not { Success: true } shape)
            throw Error("the NumPy array holds records, objects, dates or complex numbers; save plain numbers instead");
        _isBigEndian = type.Groups[1].Value == ">";
        _kind = type.Groups[2].Value[0];
        _size = int.Parse(type.Groups[3].Value, CultureInfo.InvariantCulture) * (_kind == 'U' ? 4 : 1);
        IsByColumns = header.Contains("'fortran_order': True", StringComparison.Ordinal);
        Shape = [.. shape.Groups[1].Captures.Select(size => long.Parse(size.Value, CultureInfo.InvariantCulture))];
        if (_size is 0 or > MostTextBytes || Shape.Length > 2)
            throw Error(
                $"a NumPy array of {Shape.Length} dimensions and {_size} bytes a value is not a matrix or a list of edges");
        Count = Shape.Aggregate(1L, (product, size) => checked(product * size));
    }

    public long[] Shape { get; }

    public long Count { get; }

    public bool IsByColumns { get; }

    /// <summary>The next values. Memory is taken only as they arrive.</summary>
    public TableColumn Read(long count)
    {
        Limits.RequireArray<byte>((Int128)count * _size, $"The array in {_file.Name}");
        var bytes = ReadBytes((int)(count * _size));
        var unit = _kind switch { 'U' => 4, 'S' => 1, _ => _size };
        for (var at = 0; _isBigEndian && at < bytes.Length; at += unit)
            bytes.AsSpan(at, unit).Reverse();
        return (_kind, _size) switch
        {
            ('f', 8) => Numbers<double>(bytes),
            ('f', 4) => Numbers<float>(bytes),
            ('f', 2) => Numbers<Half>(bytes),
            ('i', 8) => Numbers<long>(bytes),
            ('i', 4) => Numbers<int>(bytes),
            ('i', 2) => Numbers<short>(bytes),
            ('i', 1) => Numbers<sbyte>(bytes),
            ('u', 8) => Numbers<ulong>(bytes),
            ('u', 4) => Numbers<uint>(bytes),
            ('u', 2) => Numbers<ushort>(bytes),
            ('u' or 'b', 1) => Numbers<byte>(bytes),
            ('U', _) => Texts(bytes, Encoding.UTF32),
            ('S', _) => Texts(bytes, Encoding.UTF8),
            _ => throw Error($"NumPy's type {_kind}{_size} is not read; save float64 instead"),
        };
    }

    /// <summary>Reads to the end, where an archive checks its checksum.</summary>
    public void Finish()
    {
        if (_bytes.ReadByte() >= 0)
            throw Error("something follows the NumPy array; save each array in a file of its own");
    }

    public InputException Error(string cause) => new(cause, _file.Name);

    private static NumberColumn<T> Numbers<T>(byte[] bytes)
        where T : struct, INumber<T> => new(MemoryMarshal.Cast<byte, T>(bytes).ToArray());

    [GeneratedRegex(@"'descr':\s*'([<>|=])([fiubUS])([0-9]{1,6})'")]
    private static partial Regex Type();

    [GeneratedRegex(@"'shape':\s*\((?>([0-9]{1,18})L?(?:,\s*|(?=\))))*\)")]
    private static partial Regex Dimensions();

    private TextColumn Texts(byte[] bytes, Encoding encoding) =>
        new(bytes.Length / _size, row => encoding.GetString(bytes, row * _size, _size).TrimEnd('\0').AsMemory());

    private string ReadHeader()
    {
        var start = ReadBytes(8);
        if (!start.AsSpan(1).StartsWith("NUMPY"u8) || start[6] is < 1 or > 3)
            throw Error("this is not a NumPy array of a known version");
        var length = start[6] == 1 ? BitConverter.ToUInt16(ReadBytes(2)) : BitConverter.ToUInt32(ReadBytes(4));
        return length <= MostHeaderBytes
            ? Encoding.UTF8.GetString(ReadBytes((int)length))
            : throw InputLimits.Exceeded($"a NumPy header is longer than the limit of {MostHeaderBytes} bytes", _file.Name);
    }

    private byte[] ReadBytes(int count)
    {
        var bytes = Array.Empty<byte>();
        while (bytes.Length < count)
        {
            var held = bytes.Length;
            Array.Resize(ref bytes, (int)Math.Min(count, Math.Max(4L * held, 1 << 20)));
            if (_bytes.ReadAtLeast(bytes.AsSpan(held), bytes.Length - held, throwOnEndOfStream: false) < bytes.Length - held)
                throw Error("the NumPy array is cut short");
        }

        return bytes;
    }
}
