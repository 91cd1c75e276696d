using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>A Boolean matrix that grows a row at a time. The columns of a row are distinct but in any order, which spares a sort.</summary>
internal sealed class ListRows
{
    private readonly List<int> _offsets = [0];
    private readonly List<int> _columns = [];

    public int RowCount => _offsets.Count - 1;

    public ReadOnlySpan<int> Offsets => CollectionsMarshal.AsSpan(_offsets);

    public ReadOnlySpan<int> Columns => CollectionsMarshal.AsSpan(_columns);

    /// <summary>Whether some row has had more than one entry.</summary>
    public bool HasLists { get; private set; }

    [MethodImpl(Hot.Inline)]
    public void Add(int column) => _columns.Add(column);

    [MethodImpl(Hot.Inline)]
    public void EndRow()
    {
        HasLists |= _columns.Count - _offsets[^1] > 1;
        _offsets.Add(_columns.Count);
    }

    /// <summary>Drops the later rows, and any that is unfinished.</summary>
    public void Truncate(int rowCount)
    {
        CollectionsMarshal.SetCount(_offsets, rowCount + 1);
        CollectionsMarshal.SetCount(_columns, _offsets[^1]);
    }

    public void TrimExcess()
    {
        _offsets.TrimExcess();
        _columns.TrimExcess();
    }

    /// <summary>The transpose, whose rows are sorted as every other kernel needs.</summary>
    public SparseMatrix<bool> Transpose(int columnCount) => new(CsrScatter.Transpose<bool>(new(columnCount, [.. _offsets], [.. _columns]), [true]));
}
