using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Storage;

/// <summary>Receives some entries. There are no values if one serves for all.</summary>
internal delegate void EntrySink<T>(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<T> values);

/// <summary>
/// Gives one part of the entries to a sink, in order. It is asked twice, and only the last time needs more than the rows.
/// </summary>
internal delegate void EntrySource<T>(int part, int parts, bool isLast, EntrySink<T> take);

/// <summary>
/// A stable sort of entries into compressed rows that keeps to the cache. Entries are first dealt into buckets of neighbouring
/// rows, each as one 32-bit key in the final array: the low bits of its row above its column. Each bucket is then radix sorted
/// where it lies.
/// </summary>
internal sealed class BucketSort<T>
    where T : unmanaged
{
    private const int BucketEntries = 1 << 15;
    private const int WideDigit = 11;

    private readonly int _columnBits;
    private readonly int _rowBits;
    private readonly int[] _offsets;
    private readonly int[] _keys;
    private readonly T[] _values;

    private BucketSort(int rowCount, int columnCount, int entryCount, bool hasValues)
    {
        _columnBits = BitsFor(columnCount);
        _rowBits = Math.Clamp(BitsFor(rowCount) - BitsFor(entryCount / BucketEntries), 0, Math.Min(32 - _columnBits, 30));
        _offsets = Buffers.New<int>(rowCount + 1);
        _keys = Buffers.New<int>(entryCount);
        _values = Buffers.New<T>(hasValues ? entryCount : 0);
    }

    /// <summary>Sorts by row and column, leaving repeated entries side by side in the order given.</summary>
    public static Csr<T> Sort(int rowCount, int columnCount, int entryCount, T? isoValue, EntrySource<T> entries)
    {
        var sort = new BucketSort<T>(rowCount, columnCount, entryCount, isoValue is null);
        var buckets = rowCount == 0 ? 0 : ((rowCount - 1) >> sort._rowBits) + 1;
        var cursors = new int[CsrScatter.PartsFor(entryCount, buckets)][];
        Workers.For(cursors.Length, part =>
        {
            var counts = cursors[part] = new int[buckets];
            entries(part, cursors.Length, isLast: false, (rows, _, _) => sort.Count(rows, counts));
        });
        var starts = CsrScatter.Accumulate(cursors, buckets);
        Workers.For(cursors.Length,
            part =>
                entries(part, cursors.Length, isLast: true, (rows, columns, values) =>
                    sort.Deal(rows, columns, values, cursors[part])));

        var next = 0;
        var stride = buckets / 1024 + 1;
        Workers.For(Workers.PartsFor(entryCount, perThread: 1), _ =>
        {
            for (var scratch = new Scratch();
                Interlocked.Add(ref next, stride) - stride is var first && (uint)first < (uint)buckets;
                )
            {
                for (var bucket = first; bucket - first < stride && bucket < buckets; bucket++)
                    sort.Finish(bucket, starts[bucket], starts[bucket + 1], scratch);
            }
        });
        sort._offsets[rowCount] = entryCount;
        return new(columnCount, sort._offsets, sort._keys, isoValue is { } value ? [value] : sort._values);
    }

    private static int BitsFor(int count) => count <= 1 ? 0 : BitOperations.Log2((uint)count - 1) + 1;

    [MethodImpl(Compile.Optimized)]
    private static void InsertionSort(Span<uint> keys, Span<T> values)
    {
        for (var i = 1; i < keys.Length; i++)
        {
            for (var j = i; j > 0 && keys[j - 1] > keys[j]; j--)
            {
                (keys[j - 1], keys[j]) = (keys[j], keys[j - 1]);
                if (!values.IsEmpty)
                    (values[j - 1], values[j]) = (values[j], values[j - 1]);
            }
        }
    }

    /// <summary>A counting sort on one digit.</summary>
    [MethodImpl(Compile.Optimized)]
    private static unsafe void Pass(
        Span<uint> keys, Span<T> values, Span<uint> sortedKeys, Span<T> sortedValues, int shift, int bits)
    {
        var cursors = stackalloc int[1 << bits];
        var mask = (1u << bits) - 1;
        foreach (var key in keys)
            cursors[key >> shift & mask]++;
        for (int digit = 0, total = 0; digit <= mask; digit++)
            (cursors[digit], total) = (total, total + cursors[digit]);
        for (var i = 0; i < keys.Length; i++)
        {
            var key = keys[i];
            var place = cursors[key >> shift & mask]++;
            sortedKeys[place] = key;
            if (!values.IsEmpty)
                sortedValues[place] = values[i];
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void Count(ReadOnlySpan<int> rows, int[] counts)
    {
        var rowBits = _rowBits;
        foreach (var row in rows)
            counts[row >> rowBits]++;
    }

    [MethodImpl(Compile.Optimized)]
    private void Deal(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<T> values, int[] cursors)
    {
        var rowBits = _rowBits;
        var rowMask = (1 << _rowBits) - 1;
        var columnBits = _columnBits;
        var keys = _keys;
        var moved = _values;
        for (var i = 0; i < rows.Length; i++)
        {
            var place = cursors[rows[i] >> rowBits]++;
            keys[place] = (rows[i] & rowMask) << columnBits | columns[i];
            Prefetch.Element(keys, place + 16);
            if (values.IsEmpty)
                continue;
            moved[place] = values[i];
            Prefetch.Element(moved, place + 8);
        }
    }

    /// <summary>Sorts a bucket, and unpacks its keys into offsets and columns.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Finish(int bucket, int start, int end, Scratch scratch)
    {
        Span<uint> home = MemoryMarshal.Cast<int, uint>(_keys.AsSpan(start..end));
        Span<uint> keys = home;
        Span<T> homeValues = _values.Length == 0 ? default : _values.AsSpan(start..end);
        Span<T> values = homeValues;
        var columnBits = _columnBits;
        var keyBits = _columnBits + _rowBits;
        if (keys.Length <= 32)
        {
            InsertionSort(keys, values);
        }
        else if (keyBits > 0)
        {
            scratch.Reserve(keys.Length, values.Length);
            var otherKeys = scratch.Keys.AsSpan(0, keys.Length);
            var otherValues = scratch.Values.AsSpan(0, values.Length);
            var passes = (keyBits - 1) / Math.Min(WideDigit, BitsFor(keys.Length)) + 1;
            for (int shift = 0, bits = (keyBits - 1) / passes + 1; shift < keyBits; shift += bits)
            {
                Pass(keys, values, otherKeys, otherValues, shift, bits);
                Swap(ref keys, ref otherKeys);
                Swap(ref values, ref otherValues);
            }

            values.CopyTo(homeValues);
        }

        // Going backwards, the last write for a row is its first entry. An empty row then starts where the next one does.
        var offsets = _offsets.AsSpan(bucket << _rowBits, Math.Min(1 << _rowBits, _offsets.Length - 1 - (bucket << _rowBits)));
        offsets.Fill(end);
        var columnMask = (1u << columnBits) - 1;
        for (var i = keys.Length - 1; i >= 0; i--)
        {
            offsets[(int)(keys[i] >> columnBits)] = start + i;
            home[i] = keys[i] & columnMask;
        }

        for (var row = offsets.Length - 2; row >= 0; row--)
            offsets[row] = Math.Min(offsets[row], offsets[row + 1]);
    }

    private static void Swap<TItem>(ref Span<TItem> left, ref Span<TItem> right)
    {
        var held = left;
        left = right;
        right = held;
    }

    private sealed class Scratch
    {
        public uint[] Keys { get; private set; } = [];

        public T[] Values { get; private set; } = [];

        public void Reserve(int keys, int values)
        {
            if (Keys.Length >= keys)
                return;
            Keys = Buffers.New<uint>((int)Math.Clamp(2L * Keys.Length, keys, Array.MaxLength));
            Values = Buffers.New<T>(values == 0 ? 0 : Keys.Length);
        }
    }
}
