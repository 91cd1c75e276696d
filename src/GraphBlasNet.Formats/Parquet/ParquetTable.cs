using System.Numerics;
using Parquet;
using Parquet.Schema;

namespace GraphBlasNet.Formats;

/// <summary>
/// A Parquet file, one row group at a time. Its columns are decoded on all threads, each by a reader of its own.
/// </summary>
internal sealed class ParquetTable : ColumnTable
{
    private const int MostFooterBytes = 64 << 20;

    private readonly InputFile _file;
    private readonly Stream _bytes;
    private readonly DataField[] _columns;
    private readonly Stack<ParquetReader> _idleReaders = [];
    private readonly long[] _groupRows;

    // The first group is wanted twice: to choose the columns, and then to read them.
    private TableColumn?[]? _first;

    private ParquetTable(InputFile file)
    {
        _file = file;
        _bytes = file.Seekable();
        CheckFooter();
        var reader = NewReader();
        _idleReaders.Push(reader);
        var stored = reader.Schema.Fields.SelectMany(field => Flatten(field, field.Name)).ToList();
        var description = reader.Metadata!.KeyValueMetadata?.Find(pair => pair.Key == PandasIndex.Key)?.Value;
        var arranged = PandasIndex.Arrange(stored.Select(column => column.Name), description);
        _columns = Array.ConvertAll(arranged, column => stored[column.Place].Field);
        var groups = reader.Metadata!.RowGroups;
        _groupRows = [.. groups.Select(group => group.NumRows)];
        var chunks = groups.SelectMany(group => group.Columns).Select(chunk => chunk.MetaData!).ToList();
        file.RequireProportion(chunks.Aggregate(Int128.Zero, (sum, chunk) => sum + Math.Max(chunk.TotalUncompressedSize, 0)));
        file.RequireProportion(chunks.Aggregate(Int128.Zero, (sum, chunk) => sum + Math.Max(chunk.NumValues, 0)) * sizeof(int));
        Limits.RequireArray<long>((Int128)_groupRows.DefaultIfEmpty().Max() * _columns.Length, $"A row group of {file.Name}");
        Names = Array.ConvertAll(arranged, column => column.Name);
    }

    public override IReadOnlyList<string> Names { get; }

    public static void Open(InputFile file) => file.Enter(new ParquetTable(file));

    public override IEnumerable<TableColumn?[]> Batches(Predicate<int> isWanted)
    {
        if (_groupRows.Length == 0 || _columns.Length == 0)
            yield break;
        yield return _first ??= ReadGroups(0, 1, _ => true)[0];
        var step = Math.Min(Workers.Count, 4);
        for (var group = 1; group < _groupRows.Length; group += step)
        {
            foreach (var columns in ReadGroups(group, Math.Min(step, _groupRows.Length - group), isWanted))
                yield return columns;
        }
    }

    /// <summary>The fields of a structure are columns of their own. Maps and lists of structures are left out.</summary>
    private static IEnumerable<(string Name, DataField Field)> Flatten(Field field, string name) => field switch
    {
        DataField data => [(name, data)],
        ListField { Item: DataField item } => [(name, item)],
        StructField group => group.Fields.SelectMany(inner => Flatten(inner, $"{name}.{inner.Name}")),
        _ => [],
    };

    private static TableColumn Decode(ParquetRowGroupReader group, DataField field)
    {
        var type = field.ClrType;
        return field.MaxRepetitionLevel > 0 ? Lists(group, field)
            : type == typeof(long) ? Numbers<long>(group, field)
            : type == typeof(int) ? Numbers<int>(group, field)
            : type == typeof(double) ? Numbers<double>(group, field)
            : type == typeof(float) ? Numbers<float>(group, field)
            : type == typeof(uint) ? Numbers<uint>(group, field)
            : type == typeof(ulong) ? Numbers<ulong>(group, field)
            : Texts(group, field);
    }

    private static NumberColumn<T> Numbers<T>(ParquetRowGroupReader group, DataField field)
        where T : unmanaged, INumber<T>
    {
        var (values, levels) = Values<T>(group, field, (int)group.RowCount);
        return new(values, levels is null ? null : row => levels[row] != field.MaxDefinitionLevel);
    }

    private static TextColumn Texts(ParquetRowGroupReader group, DataField field)
    {
        var texts = TextsOf(group, field, (int)group.RowCount, null);
        return new(texts.Length, row => texts[row]);
    }

    private static TextColumn Lists(ParquetRowGroupReader group, DataField field)
    {
        var repeats = new int[group.GetMetadata(field)!.MetaData!.NumValues];
        var items = TextsOf(group, field, repeats.Length, repeats);
        int[] starts = [.. Enumerable.Range(0, repeats.Length).Where(item => repeats[item] == 0), repeats.Length];
        if (starts.Length - 1 != group.RowCount)
            throw new InvalidDataException("A column of lists has the wrong number of rows.");
        return new(starts.Length - 1, row => TextColumn.List(
            items[starts[row]..starts[row + 1]].Where(item => !item.IsEmpty).Select(item => item.ToString())).AsMemory());
    }

    private static ReadOnlyMemory<char>[] TextsOf(ParquetRowGroupReader group, DataField field, int count, int[]? repeats)
    {
        var type = field.ClrType;
        if (type == typeof(string) || type == typeof(ReadOnlyMemory<char>))
            return Values<ReadOnlyMemory<char>>(group, field, count, repeats).Values;
        return Spelt<long>() ?? Spelt<int>() ?? Spelt<short>() ?? Spelt<sbyte>() ?? Spelt<ulong>() ?? Spelt<uint>()
            ?? Spelt<ushort>() ?? Spelt<byte>() ?? Spelt<double>() ?? Spelt<float>() ?? Spelt<decimal>() ?? Spelt<bool>()
            ?? Spelt<DateTime>() ?? Spelt<DateOnly>() ?? Spelt<TimeOnly>() ?? Spelt<TimeSpan>() ?? Spelt<Guid>()
            ?? Spelt<ReadOnlyMemory<byte>>(bytes => TextColumn.Of(bytes.Span)) ?? new ReadOnlyMemory<char>[count];

        ReadOnlyMemory<char>[]? Spelt<T>(Func<T, string>? spell = null)
            where T : struct
        {
            if (type != typeof(T))
                return null;
            var (values, levels) = Values<T>(group, field, count, repeats);
            return [.. values.Select((value, at) => levels is not null && levels[at] != field.MaxDefinitionLevel
                ? default
                : (spell?.Invoke(value) ?? TextColumn.Of(value)).AsMemory())];
        }
    }

    /// <summary>A value for each place, and the levels that show which are missing, if any is.</summary>
    private static (T[] Values, int[]? Levels) Values<T>(
        ParquetRowGroupReader group, DataField field, int count, int[]? repeats = null)
        where T : struct
    {
        if (group.GetMetadata(field)?.MetaData?.NumValues != count)
            throw new InvalidDataException("A column has the wrong number of rows.");
        var values = GC.AllocateUninitializedArray<T>(count);
        var levels = field.MaxDefinitionLevel > 0 ? new int[count] : null;
        group.ReadRawAsync<T>(field, values, levels?.AsMemory(), repeats?.AsMemory()).AsTask().GetAwaiter().GetResult();
        var present = levels?.AsSpan().Count(field.MaxDefinitionLevel) ?? count;
        if (present == count)
            return (values, null);

        // The values that are present come packed at the front.
        for (var at = count - 1; at >= 0; at--)
            values[at] = levels![at] == field.MaxDefinitionLevel ? values[--present] : default;
        return (values, levels);
    }

    private void CheckFooter()
    {
        var end = new byte[8];
        _bytes.Position = Math.Max(_bytes.Length - end.Length, 0);
        _bytes.ReadExactly(end);
        if (!end.AsSpan(4).SequenceEqual("PAR1"u8))
            throw new InputException("the Parquet file is cut short: its end is missing", _file.Name);
        if (BitConverter.ToUInt32(end) > MostFooterBytes)
            throw InputLimits.Exceeded($"the Parquet metadata is past the limit of {MostFooterBytes >> 20} MiB", _file.Name);
    }

    private ParquetReader NewReader() => ParquetReader.CreateAsync(new SharedBytes(_bytes)).GetAwaiter().GetResult();

    private TableColumn?[][] ReadGroups(int first, int count, Predicate<int> isWanted)
    {
        int[] wanted = [.. Enumerable.Range(0, _columns.Length).Where(column => isWanted(column))];
        TableColumn?[][] groups = [.. Enumerable.Range(0, count).Select(_ => new TableColumn?[_columns.Length])];
        Workers.For(count * wanted.Length, part =>
        {
            var (group, column) = Math.DivRem(part, wanted.Length);
            var field = _columns[wanted[column]];
            groups[group][wanted[column]] = Damage.Guard(_file, Packaged.Parquet, () => ReadColumn(first + group, field));
        });
        return groups;
    }

    private TableColumn? DecodeCommon(ParquetRowGroupReader group, DataField field)
    {
        if (field.MaxRepetitionLevel > 0 || field.MaxDefinitionLevel > 1 || group.GetMetadata(field)?.MetaData is not { } stored)
            return null;
        var chunk = new CommonChunk(new SharedBytes(_bytes), stored, (int)group.RowCount, field.MaxDefinitionLevel == 1);
        var type = field.ClrType;
        return stored.Type switch
        {
            Parquet.Meta.Type.INT64 when type == typeof(long) => chunk.Numbers<long>(),
            Parquet.Meta.Type.INT32 when type == typeof(int) => chunk.Numbers<int>(),
            Parquet.Meta.Type.DOUBLE => chunk.Numbers<double>(),
            Parquet.Meta.Type.BYTE_ARRAY when type == typeof(string) || type == typeof(ReadOnlyMemory<char>) => chunk.Strings(),
            _ => null,
        };
    }

    private TableColumn ReadColumn(int group, DataField field)
    {
        ParquetReader? reader;
        lock (_idleReaders)
            _idleReaders.TryPop(out reader);
        reader ??= NewReader();
        using var rows = reader.OpenRowGroupReader(group);
        var column = DecodeCommon(rows, field) ?? Decode(rows, field);
        lock (_idleReaders)
            _idleReaders.Push(reader);
        return column;
    }
}
