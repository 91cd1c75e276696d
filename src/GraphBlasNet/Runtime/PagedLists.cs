using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Runtime;

/// <summary>
/// Lists of numbers, added a row at a time. The columns of a row are distinct but in any order, which spares a sort. Rows are
/// kept in small pages, each its offsets and then its columns, so that growing copies little and stays off the large-object heap.
/// </summary>
internal sealed class PagedLists
{
    private const int PageShift = 9;
    private const int PageRows = 1 << PageShift;
    private const int FirstColumn = PageRows + 1;

    private int[][] _pages = new int[4][];
    private int[] _open = new int[2 * FirstColumn];
    private int _end = FirstColumn;

    public PagedLists()
    {
        _pages[0] = _open;
        _open[0] = FirstColumn;
    }

    public int RowCount { get; private set; }

    public long EntryCount { get; private set; }

    /// <summary>Whether some row has had more than one entry.</summary>
    public bool HasLists { get; private set; }

    /// <summary>A row, which must exist.</summary>
    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Row(int row)
    {
        ref var page = ref MemoryMarshal.GetArrayDataReference(_pages[row >> PageShift]);
        ref var offset = ref Unsafe.Add(ref page, row & (PageRows - 1));
        return MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref page, offset), Unsafe.Add(ref offset, 1) - offset);
    }

    /// <summary>Adds to the open row. The condition comes at random, so it is taken here, where it costs no branch.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(int column, bool unless)
    {
        if (_end == _open.Length)
            Grow();
        _open[_end] = column;
        _end += unless ? 0 : 1;
    }

    /// <summary>Space after the open row, of which <see cref="Keep"/> then adds the start to it.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<int> Room(int length)
    {
        while (_open.Length - _end < length)
            Grow();
        return _open.AsSpan(_end, length);
    }

    public void Keep(int length) => _end += length;

    [MethodImpl(Compile.Inline)]
    public void EndRow()
    {
        var place = RowCount++ & (PageRows - 1);
        var length = _end - _open[place];
        _open[place + 1] = _end;
        EntryCount += length;
        HasLists |= length > 1;
        if (place == PageRows - 1)
            TurnPage();
    }

    /// <summary>Drops the later rows, and any that is unfinished.</summary>
    public void Truncate(int rowCount)
    {
        while (RowCount > rowCount)
            EntryCount -= Row(--RowCount).Length;
        _open = _pages[rowCount >> PageShift];
        _end = _open[rowCount & (PageRows - 1)];
        _pages.AsSpan((rowCount >> PageShift) + 1).Clear();
    }

    /// <summary>For each column, the rows that hold it, in order: where each column's rows start, and the rows.</summary>
    [MethodImpl(Compile.Optimized)]
    public (int[] Offsets, int[] Rows) Invert(int columnCount)
    {
        Limits.RequireArray<int>(EntryCount, "A batch of records");
        var offsets = new int[columnCount + 1];
        var rows = Buffers.New<int>((int)EntryCount);
        for (var page = 0; page <= RowCount >> PageShift; page++)
        {
            foreach (var column in _pages[page]
                .AsSpan(FirstColumn.._pages[page][Math.Min(PageRows, RowCount - (page << PageShift))]))
                offsets[column]++;
        }

        for (var column = 0; column < columnCount; column++)
            offsets[column + 1] += offsets[column];
        for (var row = RowCount - 1; row >= 0; row--)
        {
            foreach (var column in Row(row))
                rows[--offsets[column]] = row;
        }

        return (offsets, rows);
    }

    private void Grow()
    {
        Limits.RequireArray<int>(2L * _end, "A page of records");
        Array.Resize(ref _open, 2 * _end);
        _pages[RowCount >> PageShift] = _open;
    }

    private void TurnPage()
    {
        var next = RowCount >> PageShift;
        if (next == _pages.Length)
            Array.Resize(ref _pages, 2 * next);
        _pages[next - 1] = _open[.._end];
        _pages[next] = _open;
        _end = FirstColumn;
    }
}
