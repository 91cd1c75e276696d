using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphBlasNet.Storage;

/// <summary>
/// A large pattern laid out so that summing a vector along its rows reads only from the processor's cache, and never
/// branches on a row's length. Columns are renumbered, busiest first, and cut into strips of 2^16, so an index takes 16 bits.
/// In a real graph the first strip holds most entries; those are stored in groups of eight from one row.
/// </summary>
internal sealed unsafe class CachedRows
{
    public const int StripWidth = 1 << 16;

    private const int GroupSize = 8;
    private const int BandEntries = 1 << 20;

    // The bands share arrays, since large ones get huge pages. They are sized for the worst case; pages never written cost
    // nothing.
    private readonly ushort[] _groups;
    private readonly ushort[] _groupRows;
    private readonly uint[] _singles;
    private int _groupCount;
    private int _singleCount;

    [MethodImpl(Compile.Optimized)]
    public CachedRows(CsrPattern pattern)
    {
        Order = OrderColumns(pattern);
        var numbers = Order is null ? null : Buffers.New<int>(pattern.ColumnCount);
        for (var number = 1; number < Order?.Length; number++)
            numbers![Order[number]] = number;
        StripCount = ((Order?.Length ?? pattern.ColumnCount) - 1) / StripWidth + 1;

        // The bands do not depend on the number of threads, so neither does the rounding of any sum.
        var starts = new List<int> { 0 };
        var parts = (Math.Max(pattern.Count / BandEntries, pattern.RowCount / StripWidth) / 16 + 1) * 16;
        for (var part = 1; part <= parts; part++)
        {
            for (var end = pattern.SplitRow(part, parts); starts[^1] < end;)
                starts.Add(Math.Min(end, starts[^1] + StripWidth));
        }

        _groupRows = Buffers.New<ushort>(Order is null ? 0 : pattern.Count / GroupSize + pattern.RowCount);
        _groups = Buffers.New<ushort>(_groupRows.Length * GroupSize);
        _singles = Buffers.New<uint>(pattern.Count);
        Bands = new Band[starts.Count - 1];
        var next = -1;
        Workers.For(Workers.Count, _ =>
        {
            using var builder = new BandBuilder(this, pattern, numbers);
            for (int band; (band = Interlocked.Increment(ref next)) < Bands.Length;)
                Bands[band] = builder.Build(starts[band], starts[band + 1]);
        });
    }

    /// <summary>
    /// The column that each number stands for. Number 0 stands for none: it pads groups, and a kernel keeps a zero there.
    /// Null if no columns stand out, in which case they keep their own numbers and there are no groups.
    /// </summary>
    public int[]? Order { get; }

    public int StripCount { get; }

    public Band[] Bands { get; }

    /// <summary>False where the vector fits the cache as it is, or the strips would be nearly empty.</summary>
    public static bool Suits(CsrPattern pattern) =>
        Math.Max(pattern.RowCount, pattern.ColumnCount) is > StripWidth and <= 1 << 27 and var size && pattern.Count >= 3L * size
        &&
        pattern.Count + (long)GroupSize * size <= Array.MaxLength;

    [MethodImpl(Compile.Optimized)]
    private static int[]? OrderColumns(CsrPattern pattern)
    {
        const int Busiest = 4095;
        var columns = pattern.Transpose;
        var places = new int[Busiest + 2];
        places[0] = 1;
        for (var column = 0; column < columns.RowCount; column++)
            places[Busiest - Math.Min(columns.RowLength(column), Busiest) + 1]++;
        for (var i = 1; i < places.Length; i++)
            places[i] += places[i - 1];
        var order = Buffers.New<int>(places[Busiest]);
        var inFirstStrip = 0L;
        order[0] = 0;
        foreach (var column in new VectorPattern.SlotEnumerator(columns.FilledRows, 0))
        {
            var place = places[Busiest - Math.Min(columns.RowLength(column), Busiest)]++;
            order[place] = column;
            inFirstStrip += place < StripWidth ? columns.RowLength(column) : 0;
        }

        // With fewer, groups would be mostly padding.
        return inFirstStrip >= GroupSize / 2L * (pattern.RowCount - pattern.EmptyRowCount) ? order : null;
    }

    /// <summary>Up to 2^16 consecutive rows.</summary>
    /// <param name="FirstRow">The rows below are counted from here.</param>
    /// <param name="Groups">Numbers of columns in the first strip.</param>
    /// <param name="GroupRows">The row of each group.</param>
    /// <param name="Singles">
    /// The other entries, strip by strip: a row in the high half, a place in the strip in the low half.
    /// </param>
    /// <param name="StripStarts">Where each strip's singles begin, and then where the last strip's end.</param>
    internal sealed record Band(
        int FirstRow, Memory<ushort> Groups, Memory<ushort> GroupRows, Memory<uint> Singles, int[] StripStarts);

    private sealed class BandBuilder(CachedRows owner, CsrPattern pattern, int[]? numbers) : IDisposable
    {
        private int[] _numbered = [];
        private ushort[] _groups = [];
        private ushort[] _groupRows = [];
        private long[] _singles = [];

        [MethodImpl(Compile.Optimized)]
        public Band Build(int firstRow, int endRow)
        {
            var columns = pattern.Columns.AsSpan(pattern.Offsets[firstRow]..pattern.Offsets[endRow]);
            Buffers.Reserve(ref _groups, columns.Length + GroupSize * (endRow - firstRow + 1));
            Buffers.Reserve(ref _groupRows, _groups.Length / GroupSize);
            Buffers.Reserve(ref _singles, columns.Length + 1);
            var (grouped, singleCount) = Separate(Renumber(columns), firstRow, endRow);

            var starts = new int[owner.StripCount + 2];
            foreach (var entry in _singles.AsSpan(0, singleCount))
                starts[((uint)entry >> 16) + 2]++;
            for (var strip = 2; strip < starts.Length; strip++)
                starts[strip] += starts[strip - 1];
            var groupCount = grouped / GroupSize;
            var firstSingle = Interlocked.Add(ref owner._singleCount, singleCount) - singleCount;
            var firstGroup = Interlocked.Add(ref owner._groupCount, groupCount) - groupCount;
            var band = new Band(firstRow, owner._groups.AsMemory(firstGroup * GroupSize, grouped),
                owner._groupRows.AsMemory(firstGroup, groupCount),
                owner._singles.AsMemory(firstSingle, singleCount), starts);
            var singles = band.Singles.Span;
            foreach (var entry in _singles.AsSpan(0, singleCount))
                singles[starts[((uint)entry >> 16) + 1]++] = (uint)(entry >> 32 << 16) | (ushort)entry;
            _groups.AsSpan(0, grouped).CopyTo(band.Groups.Span);
            _groupRows.AsSpan(0, groupCount).CopyTo(band.GroupRows.Span);
            return band;
        }

        public void Dispose()
        {
            Buffers.Return(ref _numbered);
            Buffers.Return(ref _groups);
            Buffers.Return(ref _groupRows);
            Buffers.Return(ref _singles);
        }

        /// <summary>A pass of its own, in which nothing waits for these scattered reads.</summary>
        [MethodImpl(Compile.Optimized)]
        private ReadOnlySpan<int> Renumber(ReadOnlySpan<int> columns)
        {
            if (numbers is not { } table)
                return columns;
            Buffers.Reserve(ref _numbered, columns.Length);
            var numbered = _numbered.AsSpan(0, columns.Length);
            for (var i = 0; i < columns.Length; i++)
                numbered[i] = table[columns[i]];
            return numbered;
        }

        /// <summary>
        /// Writes each entry to both lists and advances one, which is quicker than a branch that cannot be predicted.
        /// </summary>
        [MethodImpl(Compile.Optimized)]
        private (int Grouped, int Singles) Separate(ReadOnlySpan<int> numbered, int firstRow, int endRow)
        {
            var grouped = 0L;
            var singleCount = 0L;
            var groupCount = 0;
            var firstSingle = numbers is null ? 0L : StripWidth;
            fixed (int* start = numbered)
            fixed (ushort* groups = _groups)
            fixed (long* singles = _singles)
            {
                var number = start;
                for (var row = firstRow; row < endRow; row++)
                {
                    var rowBits = (long)(row - firstRow) << 32;
                    for (var end = number + pattern.RowLength(row); number < end; number++)
                    {
                        long value = (uint)*number;
                        long joinsGroup = (value - firstSingle) >>> 63;
                        groups[grouped] = (ushort)value;
                        singles[singleCount] = rowBits | value;
                        grouped += joinsGroup;
                        singleCount += joinsGroup ^ 1;
                    }

                    Vector128<ushort>.Zero.Store(groups + grouped);
                    for (grouped = (grouped + GroupSize - 1) & -GroupSize; groupCount < grouped / GroupSize;)
                        _groupRows[groupCount++] = (ushort)(row - firstRow);
                }
            }

            return ((int)grouped, (int)singleCount);
        }
    }
}
