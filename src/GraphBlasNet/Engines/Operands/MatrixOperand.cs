using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Algebra;

/// <summary>A stored matrix and the way it is viewed. In the default, which stands for no operand, the state is null.</summary>
internal readonly record struct MatrixOperand(MatrixState State, bool IsTransposed = false, bool IsOnes = false)
{
    public long RowCount => IsTransposed ? State.ColumnCount : State.RowCount;

    public long ColumnCount => IsTransposed ? State.RowCount : State.ColumnCount;

    public MatrixOperand Transposed => this with { IsTransposed = !IsTransposed };

    /// <summary>The view in the C# engine's form. A transpose is made once and kept with the matrix.</summary>
    public MatrixStore<T> Managed<T>()
        where T : unmanaged
    {
        if (IsOnes)
            return (IsTransposed ? State.Pattern.Transpose : State.Pattern).Ones<T>();
        var store = ((MatrixState<T>)State).Managed;
        return IsTransposed ? store.Transpose : store;
    }

    /// <summary>
    /// A stored matrix, not transposed, that has the view's values, or at least its pattern if the values are ignored.
    /// </summary>
    public MatrixState Valued<T>(bool isIgnored = false)
        where T : unmanaged => !IsOnes || (isIgnored && State.HasBuiltInType) ? State : State.Ones<T>();

    /// <summary>One row, read through the matrix's pending changes; null if there are none to read through.</summary>
    public List<Edit<T>>? ChangedRow<T>(long row)
        where T : unmanaged
    {
        if (IsOnes || ((MatrixState<T>)State).Changes is not { } changes)
            return null;
        var entries = new List<Edit<T>>();
        if (IsTransposed)
            changes.ReadColumn(row, entries);
        else
            changes.ReadRow(row, 0, ColumnCount, entries);
        return entries;
    }

    public bool TryGet<T>(long row, long column, out T value)
        where T : unmanaged
    {
        if (IsTransposed)
            (row, column) = (column, row);
        if (!IsOnes)
            return ((MatrixState<T>)State).TryGet(row, column, out value);
        var found = State.Marks(row, column);
        value = found ? Numeric.One<T>() : default;
        return found;
    }
}
