namespace GraphBlasNet.Algebra;

/// <summary>Builds a matrix from the top row down. The columns of each row must ascend.</summary>
internal sealed class RowByRow<T>(int columnCount)
    where T : unmanaged
{
    private readonly List<int> _offsets = [0];
    private readonly List<int> _columns = [];
    private readonly List<T> _values = [];

    public void Add(int column, T value)
    {
        _columns.Add(column);
        _values.Add(value);
    }

    public void EndRow() => _offsets.Add(_columns.Count);

    public SparseMatrix<T> ToMatrix() => new(new Csr<T>(columnCount, [.. _offsets], [.. _columns], [.. _values]));
}
