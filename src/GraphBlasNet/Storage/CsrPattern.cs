using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>
/// Where a matrix has entries, as compressed rows whose columns are sorted and distinct. It never changes, so matrices
/// share it freely. Kernels trust it without bounds checks: validate whatever comes from outside.
/// </summary>
internal sealed class CsrPattern(int columnCount, int[] offsets, int[] columns)
{
    private volatile CsrPattern? _transpose;
    private bool _isKnownAsymmetric;
    private int _emptyRows = -1;
    private int _longestRow = -1;

    public int RowCount => Offsets.Length - 1;

    public int ColumnCount { get; } = columnCount;

    public int Count => Columns.Length;

    public int[] Offsets { get; } = offsets;

    public int[] Columns { get; } = columns;

    public bool HasTranspose => _transpose is not null;

    public bool IsKnownSymmetric => _transpose == this;

    /// <summary>Found out once, without making the transpose.</summary>
    public bool IsSymmetric
    {
        get
        {
            if (_transpose is null && !_isKnownAsymmetric && MirrorsItself())
                Adopt(this);
            _isKnownAsymmetric = !IsKnownSymmetric;
            return IsKnownSymmetric;
        }
    }

    public CsrPattern Transpose => _transpose ?? Adopt(IsSymmetric ? this : CsrScatter.Transpose<bool>(this, [true]).Pattern);

    /// <summary>A bit for each row that has an entry.</summary>
    public ulong[] FilledRows => field ??= FindFilledRows();

    /// <summary>A bit for each column that has an entry.</summary>
    public ulong[] FilledColumns => field ??= _transpose?.FilledRows ?? FindFilledColumns();

    /// <summary>The layout for repeated products, made when first asked for.</summary>
    public CachedRows Cached => field ??= new(this);

    /// <summary>The layout for repeated products along the columns, which needs no transpose.</summary>
    public ColumnTiles Tiles => field ??= new(this);

    /// <summary>True where rows hold only a few entries on average, as on roads and meshes.</summary>
    public bool HasShortRows => Count <= 4L * RowCount;

    public int LongestRow => _longestRow >= 0 ? _longestRow : _longestRow = FindLongestRow();

    public int EmptyRowCount => _emptyRows >= 0 ? _emptyRows : _emptyRows = RowCount - Bits.Count(FilledRows);

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Row(int row) => Columns.AsSpan(Offsets[row], Offsets[row + 1] - Offsets[row]);

    [MethodImpl(Compile.Inline)]
    public int RowLength(int row) => Offsets[row + 1] - Offsets[row];

    /// <summary>
    /// Records the transpose, unless one is known, and returns the one that stands. A symmetric pattern adopts itself.
    /// </summary>
    public CsrPattern Adopt(CsrPattern transpose)
    {
        transpose._transpose ??= this;
        return _transpose ??= transpose;
    }

    /// <summary>The first row of a part, when rows and entries together are shared evenly.</summary>
    public int SplitRow(int part, int parts)
    {
        var goal = ((long)Count + RowCount) * part / parts;
        var low = 0;
        var high = RowCount;
        while (low < high)
        {
            var middle = (int)((uint)(low + high) >> 1);
            (low, high) = (long)Offsets[middle] + middle < goal ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// Ticks off each entry above the diagonal against the next one of its mirror row. Most patterns fail within a few rows.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private bool MirrorsItself()
    {
        if (RowCount != ColumnCount)
            return false;
        var offsets = Offsets;
        var columns = Columns;
        var next = Buffers.New<int>(RowCount);
        Array.Copy(offsets, next, RowCount);
        for (var row = 0; row < RowCount; row++)
        {
            if (next[row] > offsets[row + 1])
                return false;
            foreach (var column in columns.AsSpan(next[row]..offsets[row + 1]))
            {
                if (column < row || (column > row && (next[column] == columns.Length || columns[next[column]++] != row)))
                    return false;
            }
        }

        return true;
    }

    [MethodImpl(Compile.Optimized)]
    private int FindLongestRow()
    {
        var longest = 0;
        for (var row = 0; row < RowCount; row++)
            longest = Math.Max(longest, RowLength(row));
        return longest;
    }

    [MethodImpl(Compile.Optimized)]
    private ulong[] FindFilledRows()
    {
        var words = new ulong[Bits.WordsFor(RowCount)];
        for (var row = 0; row < RowCount; row++)
            words[row >> 6] |= (RowLength(row) > 0 ? 1UL : 0) << row;
        return words;
    }

    [MethodImpl(Compile.Optimized)]
    private ulong[] FindFilledColumns()
    {
        var words = new ulong[Bits.WordsFor(ColumnCount)];
        foreach (var column in Columns)
            words[column >> 6] |= 1UL << column;
        return words;
    }
}
