using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>The nodes of a <see cref="LabelTable"/> in label order, and each key's position among them.</summary>
internal sealed class NodeNumbering
{
    private readonly ulong[] _present;

    // How many integer keys occur before each word of the bits.
    private readonly int[] _ranks;
    private readonly int _directCount;

    // The position of each integer key by its rank, and then of each text key; null if ranks are positions.
    private readonly int[]? _positions;
    private readonly int? _runStart;

    public NodeNumbering(LabelTable table, LabelRule rule)
    {
        _present = table.Present;
        _ranks = new int[table.Present.Length];
        for (var word = 0; word < _present.Length; _directCount += BitOperations.PopCount(_present[word++]))
            _ranks[word] = _directCount;
        Limits.RequireArray<long>(_directCount + 1L + table.TextCount, "A graph of that many nodes");
        if (table.TextCount > 0)
        {
            var spellings = new SpellingCheck();
            for (var i = 0; i < table.TextCount && spellings.AreAllWhole; i++)
                spellings.Add(table.TextOf(~i));
            MergedSpelling = spellings.CallsForMerging && rule == LabelRule.Auto ? spellings.Example : null;
            _positions = new int[_directCount + table.TextCount];
            var areIntegers = spellings.AreAllWhole && (spellings.Example is null || MergedSpelling is not null);
            Nodes = areIntegers ? SortIntegers(table, _positions) : SortText(table, _positions);
            return;
        }

        var low = _present.AsSpan().IndexOfAnyExcept(0UL);
        var high = _present.AsSpan().LastIndexOfAnyExcept(0UL);
        var first = low < 0 ? 0 : 64 * low + BitOperations.TrailingZeroCount(_present[low]);
        _runStart = low < 0 || 64 * high + BitOperations.Log2(_present[high]) - first + 1 == _directCount ? first : null;
        Nodes = new IntegerLabels(_directCount, first, _runStart is null ? DirectNumbers(_directCount) : null);
    }

    public NodeIndex<string> Nodes { get; }

    /// <summary>A label that was read as the whole number that it spells, if any was.</summary>
    public string? MergedSpelling { get; }

    /// <summary>Replaces keys by positions.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Translate(Span<int> keys)
    {
        var present = _present;
        var ranks = _ranks;
        var positions = _positions;
        var directCount = _directCount;
        if (_runStart is { } first)
        {
            for (var i = 0; i < keys.Length && first != 0; i++)
                keys[i] -= first;
        }
        else if (positions is null)
        {
            foreach (ref var key in keys)
                key = Rank(present, ranks, key);
        }
        else
        {
            foreach (ref var key in keys)
                key = positions[key < 0 ? directCount + ~key : Rank(present, ranks, key)];
        }
    }

    [MethodImpl(Compile.Inline)]
    private static int Rank(ulong[] present, int[] ranks, int key) =>
        ranks[key >> 6] + BitOperations.PopCount(present[key >> 6] & ((1UL << key) - 1));

    /// <summary>
    /// A piece of a label as a number that sorts as UTF-16 does, where U+E000 to U+FFFF come after every other character.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static ulong SortKey(ulong word)
    {
        for (var shift = 0; shift < 64 && (word & 0x8080808080808080) != 0; shift += 8)
            word += (byte)(word >> shift) is 0xEE or 0xEF ? 0x10UL << shift : 0;
        return BinaryPrimitives.ReverseEndianness(word);
    }

    /// <summary>Sorts by the first 8 bytes, then each group of equals by the next 8, and so on.</summary>
    [MethodImpl(Compile.Optimized)]
    private static void SortOrdinally(LabelTable table, int[] keys, int[] order)
    {
        var pieces = Buffers.New<ulong>(order.Length);
        var groups = new Stack<(int Start, int End, int Depth)>([(0, order.Length, 0)]);
        while (groups.TryPop(out var group))
        {
            for (var i = group.Start; i < group.End; i++)
                pieces[i] = SortKey(table.WordOf(keys[order[i]], group.Depth));
            if (pieces.AsSpan(group.Start..group.End).ContainsAnyExcept(pieces[group.Start]))
                pieces.AsSpan(group.Start..group.End).Sort(order.AsSpan(group.Start..group.End));
            for (int start = group.Start, end; start < group.End; start = end)
            {
                for (end = start + 1; end < group.End && pieces[end] == pieces[start];)
                    end++;
                if (end - start > 1)
                    groups.Push((start, end, group.Depth + 1));
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private long[] DirectNumbers(int length)
    {
        var numbers = Buffers.New<long>(length);
        var next = 0;
        for (var word = 0; word < _present.Length; word++)
        {
            for (var bits = _present[word]; bits != 0; bits &= bits - 1)
                numbers[next++] = 64L * word + BitOperations.TrailingZeroCount(bits);
        }

        return numbers;
    }

    /// <summary>Sets the position of each of some sorted labels' origins, and leaves the distinct labels at the front.</summary>
    private static T[] Distinct<T>(T[] sorted, int[] origins, int[] positions)
        where T : IEquatable<T>
    {
        var count = 0;
        for (var i = 0; i < sorted.Length; i++)
        {
            if (count == 0 || !sorted[i].Equals(sorted[count - 1]))
                sorted[count++] = sorted[i];
            positions[origins[i]] = count - 1;
        }

        return count == sorted.Length ? sorted : sorted[..count];
    }

    private NodeIndex<string> SortIntegers(LabelTable table, int[] positions)
    {
        var numbers = DirectNumbers(positions.Length);
        var fits = true;
        int[] order = [.. Enumerable.Range(0, numbers.Length)];
        for (var i = 0; i < table.TextCount && fits; i++)
        {
            ref var number = ref numbers[_directCount + i];
            fits = long.TryParse(table.TextOf(~i), CultureInfo.InvariantCulture, out number)
                || long.TryParse(WholeNumbers.Plain(table.TextOf(~i)), CultureInfo.InvariantCulture, out number);
        }

        if (fits)
        {
            Array.Sort(numbers, order);
            numbers = Distinct(numbers, order, positions);
            return new IntegerLabels(numbers.Length, 0, numbers);
        }

        var texts = Array.ConvertAll(order, i => i < _directCount
            ? Labels.Text(numbers[i])
            : WholeNumbers.Plain(table.TextOf(~(i - _directCount)))!);
        Array.Sort(texts, order, Labels.OrderOf(texts));
        return new LabelList<string>(Distinct(texts, order, positions));
    }

    private LabelList<string> SortText(LabelTable table, int[] positions)
    {
        int[] textKeys = [.. Enumerable.Range(0, table.TextCount).Select(i => ~i)];
        int[] keys = [.. table.AddAsText(DirectNumbers(_directCount).Select(number => (int)number)), .. textKeys];
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        SortOrdinally(table, keys, order);
        for (var position = 0; position < order.Length; position++)
            positions[order[position]] = position;
        return new(Array.ConvertAll(order, i => Utf8Text.String(table.TextOf(keys[i]))));
    }
}
