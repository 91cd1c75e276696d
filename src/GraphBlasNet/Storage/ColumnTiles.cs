using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>
/// A large pattern cut into tiles, so that sending a vector along its rows adds into a band of columns that fits the processor's
/// cache, and never branches on a row's length. One pass sorts the entries into their tiles, and no transpose is made.
/// </summary>
internal sealed unsafe class ColumnTiles
{
    private const int StripHeight = 1 << 16;
    private const int BandWidth = 1 << 15;

    // A band is a run of granules, as many as give it its share of the entries.
    private const int GranuleShift = 12;
    private const int FewestBands = 16;

    private const int FewestNodes = 1 << 12;

    // Beyond this the tiles would be many, and nearly empty.
    private const int MostNodes = 1 << 24;

    private readonly int[] _bandOfGranule;

    // Where each tile starts, band by band and within a band strip by strip.
    private readonly int[] _tileStarts;
    private readonly uint[] _entries;

    public ColumnTiles(CsrPattern pattern)
    {
        StripStarts = SplitRows(pattern);
        _bandOfGranule = new int[(pattern.ColumnCount >> GranuleShift) + 1];
        var counts = new int[StripCount][];
        Workers.For(StripCount, strip => counts[strip] = CountByGranule(pattern, strip));
        BandStarts = SplitColumns(counts, pattern.Count);
        _tileStarts = PlanTiles(counts);
        _entries = Buffers.New<uint>(pattern.Count);
        Workers.For(StripCount, strip => Fill(pattern, strip));
    }

    /// <summary>The first row of each strip, and then the number of rows.</summary>
    public int[] StripStarts { get; }

    /// <summary>The first column of each band.</summary>
    public int[] BandStarts { get; }

    public int StripCount => StripStarts.Length - 1;

    public static bool Suits(CsrPattern pattern) =>
        Math.Max(pattern.RowCount, pattern.ColumnCount) is >= FewestNodes and <= MostNodes;

    /// <summary>
    /// A tile's entries by row: the row within the strip in the high half, the column within the band in the low.
    /// </summary>
    public ReadOnlySpan<uint> Tile(int band, int strip) =>
        _entries.AsSpan(_tileStarts[band * StripCount + strip].._tileStarts[band * StripCount + strip + 1]);

    private static int[] SplitRows(CsrPattern pattern)
    {
        List<int> starts = [0];
        for (var part = 1; part <= FewestBands; part++)
        {
            var end = pattern.SplitRow(part, FewestBands);
            while (starts[^1] < end)
                starts.Add(Math.Min(end, starts[^1] + StripHeight));
        }

        return [.. starts];
    }

    [MethodImpl(Compile.Optimized)]
    private int[] CountByGranule(CsrPattern pattern, int strip)
    {
        var counts = new int[_bandOfGranule.Length];
        foreach (var column in pattern.Columns.AsSpan(
            pattern.Offsets[StripStarts[strip]]..pattern.Offsets[StripStarts[strip + 1]]))
            counts[column >> GranuleShift]++;
        return counts;
    }

    private int[] SplitColumns(int[][] counts, int entryCount)
    {
        List<int> starts = [0];
        var inBand = 0;
        for (var granule = 0; granule < _bandOfGranule.Length; granule++)
        {
            var column = granule << GranuleShift;
            if (column - starts[^1] == BandWidth || inBand > entryCount / FewestBands * 2)
            {
                starts.Add(column);
                inBand = 0;
            }

            _bandOfGranule[granule] = starts.Count - 1;
            foreach (var strip in counts)
                inBand += strip[granule];
        }

        return [.. starts];
    }

    private int[] PlanTiles(int[][] counts)
    {
        var starts = new int[BandStarts.Length * StripCount + 1];
        for (var strip = 0; strip < StripCount; strip++)
        {
            for (var granule = 0; granule < _bandOfGranule.Length; granule++)
                starts[_bandOfGranule[granule] * StripCount + strip + 1] += counts[strip][granule];
        }

        for (var tile = 1; tile < starts.Length; tile++)
            starts[tile] += starts[tile - 1];
        return starts;
    }

    [MethodImpl(Compile.Optimized)]
    private void Fill(CsrPattern pattern, int strip)
    {
        var cursors = new int[BandStarts.Length];
        for (var band = 0; band < cursors.Length; band++)
            cursors[band] = _tileStarts[band * StripCount + strip];
        fixed (int* next = cursors, bandOf = _bandOfGranule, bandStarts = BandStarts)
        fixed (uint* entries = _entries)
        {
            for (var row = StripStarts[strip]; row < StripStarts[strip + 1]; row++)
            {
                var rowBits = (row - StripStarts[strip]) << 16;
                foreach (var column in pattern.Row(row))
                {
                    var band = bandOf[column >> GranuleShift];
                    entries[next[band]++] = (uint)(rowBits | (column - bandStarts[band]));
                }
            }
        }
    }
}
