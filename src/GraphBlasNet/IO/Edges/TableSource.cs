using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Unicode;

namespace GraphBlasNet.IO;

/// <summary>
/// The edges of a <see cref="ColumnTable"/>, taken from its columns on all threads. They are the edges that its text would give.
/// </summary>
internal sealed class TableSource(ColumnTable table, EdgeLayout layout, LabelTable labels, InputFile file) : IEdgeSource
{
    private const int BatchSize = 1 << 15;

    private readonly IEnumerator<TableColumn?[]> _parts = file.Own(
        table.Batches(column => column == layout.Source || column == layout.Target || column == layout.Weight).GetEnumerator());

    private readonly List<EdgeBatch> _batches = [];
    private TableColumn?[] _columns = [];
    private int _taken;
    private long _batchCount;
    private bool _hasRounded;

    public long ListedCount { get; private set; }

    public long WeightsGiven { get; private set; }

    private int RowsLeft => _columns.Length == 0 ? 0 : _columns[layout.Source]!.Count - _taken;

    public IReadOnlyList<EdgeBatch> Read()
    {
        while (RowsLeft == 0)
        {
            if (!_parts.MoveNext())
                return [];
            _columns = _parts.Current;
            _taken = 0;
        }

        var rows = Math.Min(RowsLeft, 4 * Workers.Count * BatchSize);
        var count = (rows + BatchSize - 1) / BatchSize;
        while (_batches.Count < count)
            _batches.Add(new());
        Workers.For(count, part => Fill(part, _taken + part * BatchSize, Math.Min(BatchSize, rows - part * BatchSize)));
        var batches = _batches[..count];
        _taken += rows;
        _batchCount += count;
        ListedCount += rows;
        WeightsGiven += batches.Sum(batch => batch.WeightsGiven);
        return batches;
    }

    public IEnumerable<string> Finish() =>
        EdgeNotes.OnTotals(file.Name, ListedCount, WeightsGiven).Concat(_hasRounded ? [EdgeNotes.Rounded] : []);

    private void Fill(int part, int first, int count)
    {
        var batch = _batches[part];
        batch.Start(_batchCount + part);
        batch.Reserve(count);
        batch.GetRoom(out var sources, out var targets);
        FindKeys(layout.Source, first, sources[..count], batch.Texts);
        FindKeys(layout.Target, first, targets[..count], batch.Texts);
        batch.Advance(count);
        if (layout.Weight >= 0)
            Weigh(_columns[layout.Weight]!, first, batch);
        batch.Seal(labels);
    }

    [MethodImpl(Compile.Optimized)]
    private void FindKeys(int place, int first, Span<int> keys, LabelBatch texts)
    {
        var column = _columns[place]!;
        if (column.TryCopyIndices(first, keys, labels.DirectLimit))
            return;
        var room = Array.Empty<byte>();
        if (column.Dictionary is not var (codes, count) || count > 16 * BatchSize)
        {
            for (var i = 0; i < keys.Length; i++)
                keys[i] = KeyOf(place, first + i, texts, ref room);
            return;
        }

        // Each code is looked up once in a batch. The key 0 stands for none, and is cheap to find again.
        var known = ArrayPool<int>.Shared.Rent(count);
        Array.Clear(known, 0, count);
        for (var i = 0; i < keys.Length; i++)
        {
            ref var key = ref known[codes[first + i]];
            if (key == 0)
                key = KeyOf(place, first + i, texts, ref room);
            keys[i] = key;
        }

        ArrayPool<int>.Shared.Return(known);
    }

    [MethodImpl(Compile.Optimized)]
    private int KeyOf(int place, int row, LabelBatch texts, ref byte[] room)
    {
        var column = _columns[place]!;
        if (column.TryInteger(row, out var number) && (ulong)number < (ulong)labels.DirectLimit)
            return (int)number;
        var label = column.Text(row, ref room);
        if (label.Length > InputLimits.LabelBytes)
            throw InputLimits.LongLabel(file.Name);
        var isText = !label.ContainsAnyExceptInRange((byte)1, (byte)127) || (!label.Contains((byte)0) && Utf8.IsValid(label));
        if (label.IsEmpty || !isText)
            throw Error(row, $"{Utf8Text.Quote(table.Names[place])} is {(label.IsEmpty ? "missing" : "not text")}");
        return labels.KeyOf(label, texts);
    }

    [MethodImpl(Compile.Optimized)]
    private void Weigh(TableColumn column, int first, EdgeBatch batch)
    {
        var room = Array.Empty<byte>();
        for (var i = 0; i < batch.Count; i++)
        {
            if (column.TryNumber(first + i, out var weight) && Math.Abs(weight) < Numbers.ExactIntegers)
            {
                batch.Weigh(i, weight);
                continue;
            }

            var text = Utf8Text.Trim(column.Text(first + i, ref room));
            if (text.IsEmpty)
                continue;
            if (!layout.Numbers.TryParse(text, out weight) || !double.IsFinite(weight))
                throw Error(first + i, $"the weight {layout.Numbers.Explain(text)}");
            if (layout.Numbers.IsRounded(text, weight))
                _hasRounded = true;
            batch.Weigh(i, weight);
        }
    }

    private InputException Error(int row, string cause) => new($"in row {ListedCount + row - _taken + 1}, {cause}", file.Name);
}
