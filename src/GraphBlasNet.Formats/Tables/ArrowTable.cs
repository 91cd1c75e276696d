using System.Buffers;
using System.Numerics;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;
using Apache.Arrow.Types;

namespace GraphBlasNet.Formats;

/// <summary>An Arrow file, also called Feather, or an Arrow stream, one record batch at a time.</summary>
internal sealed class ArrowTable : ColumnTable
{
    private readonly InputFile _file;
    private readonly Stream _bytes;
    private readonly bool _isFile;
    private readonly int[] _places;

    private ArrowTable(InputFile file)
    {
        _file = file;
        _isFile = file.Bytes.Peek(1) is [(byte)'A'];
        _bytes = file.Seekable();
        using var reader = NewReader();
        var description = reader.Schema.Metadata?.GetValueOrDefault(PandasIndex.Key);
        var arranged = PandasIndex.Arrange(reader.Schema.FieldsList.Select(field => field.Name), description);
        _places = [.. arranged.Select(column => column.Place)];
        Names = [.. arranged.Select(column => column.Name)];
    }

    public override IReadOnlyList<string> Names { get; }

    public static void Open(InputFile file) => file.Enter(new ArrowTable(file));

    public override IEnumerable<TableColumn?[]> Batches(Predicate<int> isWanted) =>
        Damage.Guard(_file, Packaged.Arrow, Read(isWanted));

    private static TableColumn Decode(IArrowArray array) => array switch
    {
        Int64Array numbers => Numbers(numbers),
        Int32Array numbers => Numbers(numbers),
        Int16Array numbers => Numbers(numbers),
        Int8Array numbers => Numbers(numbers),
        UInt64Array numbers => Numbers(numbers),
        UInt32Array numbers => Numbers(numbers),
        UInt16Array numbers => Numbers(numbers),
        UInt8Array numbers => Numbers(numbers),
        DoubleArray numbers => Numbers(numbers),
        FloatArray numbers => Numbers(numbers),
        HalfFloatArray numbers => Numbers(numbers),
        _ => Texts(array),
    };

    private static NumberColumn<T> Numbers<T>(PrimitiveArray<T> array)
        where T : struct, INumber<T>
    {
        bool[]? missing = array.NullCount == 0 ? null : [.. Enumerable.Range(0, array.Length).Select(array.IsNull)];
        return new(array.Values.ToArray(), missing is null ? null : row => missing[row]);
    }

    private static TextColumn Texts(IArrowArray array)
    {
        var texts = Spell(array);
        return new(texts.Length, row => texts[row].AsMemory());
    }

    private static string[] Spell(IArrowArray array)
    {
        var textOf = Speller(array);
        return [.. Enumerable.Range(0, array.Length).Select(row => array is NullArray || array.IsNull(row) ? "" : textOf(row))];
    }

    private static Func<int, string> Speller(IArrowArray array) => array switch
    {
        Decimal128Array numbers => row => numbers.GetString(row),
        Decimal256Array numbers => row => numbers.GetString(row)!,
        BinaryArray bytes => row => TextColumn.Of(bytes.GetBytes(row)),
        LargeBinaryArray bytes => row => TextColumn.Of(bytes.GetBytes(row)),
        BinaryViewArray bytes => row => TextColumn.Of(bytes.GetBytes(row)),
        Apache.Arrow.Arrays.FixedSizeBinaryArray bytes => row => TextColumn.Of(bytes.GetBytes(row)),
        BooleanArray truths => row => TextColumn.Of(truths.GetValue(row)),
        TimestampArray times => row => TextColumn.Of(times.GetTimestamp(row)),
        Date32Array dates => row => TextColumn.Of(dates.GetDateOnly(row)),
        Date64Array dates => row => TextColumn.Of(dates.GetDateOnly(row)),
        DictionaryArray coded => Looked(Decode(coded.Indices), Spell(coded.Dictionary)),
        ListArray lists => Listed(Spell(lists.Values), row => lists.ValueOffsets[row]),
        LargeListArray lists => Listed(Spell(lists.Values), row => checked((int)lists.ValueOffsets[row])),
        { Data.DataType: NumberType } => Printed(Decode(array)),
        _ => _ => "",
    };

    private static Func<int, string> Looked(TableColumn codes, string[] words) =>
        row => codes.TryInteger(row, out var code) ? words[code] : "";

    private static Func<int, string> Listed(string[] items, Func<int, int> startOf) =>
        row => TextColumn.List(items[startOf(row)..startOf(row + 1)]);

    private static Func<int, string> Printed(TableColumn numbers)
    {
        var room = System.Array.Empty<byte>();
        return row => Utf8Text.String(numbers.Text(row, ref room));
    }

    private static int Depth(IArrowType type) =>
        type is NestedType nested ? 1 + nested.Fields.Select(field => Depth(field.DataType)).DefaultIfEmpty().Max() : 0;

    private IEnumerable<TableColumn?[]> Read(Predicate<int> isWanted)
    {
        using var reader = NewReader();
        var cells = Int128.Zero;
        while (reader.ReadNextRecordBatch() is { } batch)
        {
            using var owned = batch;
            cells += batch.Arrays.Sum(array => CellsIn(array.Data));
            _file.RequireProportion(cells * sizeof(long));
            if (batch.Arrays.Any(array => array.Length != batch.Length))
                throw new InvalidDataException("A column has the wrong number of rows.");
            yield return [.. _places.Select((place, column) => isWanted(column) ? Decode(batch.Column(place)) : null)];
        }

        static long CellsIn(ArrayData data) => data.Length + (data.Children?.Sum(CellsIn) ?? 0);
    }

    private ArrowStreamReader NewReader()
    {
        var bytes = new SharedBytes(_bytes) { ThrowsAtEnd = _isFile };
        var memory = new CheckedMemory(_file);
        var codecs = new CompressionCodecFactory();
        var reader = _isFile
            ? new ArrowFileReader(bytes, memory, codecs, true)
            : new ArrowStreamReader(bytes, memory, codecs, true);
        if (reader.Schema.FieldsList.Any(field => Depth(field.DataType) > InputLimits.Nesting))
            throw InputLimits.Exceeded($"a column is nested deeper than the limit of {InputLimits.Nesting} levels", _file.Name);
        return reader;
    }

    /// <summary>Refuses a buffer whose declared size is out of proportion, and leaves the rest to the collector.</summary>
    private sealed class CheckedMemory(InputFile file) : MemoryAllocator
    {
        protected override IMemoryOwner<byte> AllocateInternal(int length, out int bytesAllocated)
        {
            file.RequireProportion(length);
            bytesAllocated = length;
            return new Owned(new byte[length]);
        }

        private sealed record Owned(Memory<byte> Memory) : IMemoryOwner<byte>
        {
            public void Dispose()
            {
            }
        }
    }
}
