namespace GraphBlasNet.Algebra;

/// <summary>
/// A sparse matrix. Write to it through its indexers, as in <c>C[~M.Structure, accumulate: min] = A.T.Multiply(B, semiring)</c>.
/// A write that overlaps another use of the same matrix throws.
/// </summary>
public sealed partial class SparseMatrix<TValue> : MatrixView<TValue>, IDisposable
    where TValue : unmanaged
{
    /// <summary>An empty matrix of up to 2^60 rows and columns.</summary>
    public SparseMatrix(long rowCount, long columnCount)
        : this(MatrixStore<TValue>.Empty(Require.Dimension(rowCount), Require.Dimension(columnCount)))
    {
    }

    internal SparseMatrix(Csr<TValue> csr)
        : this(new MatrixStore<TValue>(csr))
    {
    }

    internal SparseMatrix(MatrixStore<TValue> store)
        : base(new MatrixOperand(new MatrixState<TValue>(store)))
    {
    }

    internal MatrixState<TValue> State => (MatrixState<TValue>)Operand.State;

    /// <summary>The entry at a place. Writes wait beside the matrix until an operation on the whole needs them.</summary>
    /// <exception cref="KeyNotFoundException">There is none to get.</exception>
    public new TValue this[long row, long column]
    {
        get => base[row, column];
        set => Edit(row, column, value);
    }

#pragma warning disable CA1044 // Output, mask and accumulator stand on the left of an assignment; reading them means nothing.
    /// <summary>Assigns to the places that a mask allows.</summary>
    /// <param name="mask">Such as <c>M.Structure</c> or <c>~M.NonZero</c>.</param>
    /// <param name="accumulate">Merges old and new entries. Without it the old ones go, even where there is no new one.</param>
    /// <param name="replace">Also removes the entries that the mask does not allow.</param>
    public MatrixExpression<TValue> this[MatrixMask mask, Op<TValue>? accumulate = null, bool replace = false]
    {
        set => MatrixEvaluator.Assign(new MatrixUpdate<TValue>(State, mask, accumulate, replace), default, default, value);
    }

    /// <summary>Assigns to a submatrix, or with <c>.., ..</c> to the whole.</summary>
    /// <param name="rows">Where each row of the value goes.</param>
    /// <param name="columns">Where each column of the value goes.</param>
    /// <param name="mask">As large as the whole matrix.</param>
    /// <param name="accumulate">Merges old and new entries. Without it the old ones go, even where there is no new one.</param>
    /// <param name="replace">Also removes the entries that the mask does not allow.</param>
    public MatrixExpression<TValue> this[
        Indices rows, Indices columns, MatrixMask mask = default, Op<TValue>? accumulate = null, bool replace = false]
    {
        set => MatrixEvaluator.Assign(new MatrixUpdate<TValue>(State, mask, accumulate, replace), rows, columns, value);
    }
#pragma warning restore CA1044

    /// <summary>Builds a matrix from entries in any order.</summary>
    /// <param name="rowCount">The number of rows.</param>
    /// <param name="columnCount">The number of columns.</param>
    /// <param name="rows">Each entry's row.</param>
    /// <param name="columns">Each entry's column.</param>
    /// <param name="values">Each entry's value, or one value for all.</param>
    /// <param name="duplicates">Merges entries of one place in the order given. Without it they are an error.</param>
    public static SparseMatrix<TValue> FromTuples(
        long rowCount, long columnCount, ReadOnlySpan<long> rows, ReadOnlySpan<long> columns, ReadOnlySpan<TValue> values,
        Op<TValue>? duplicates = null) =>
        new(MatrixBuilder.FromTuples(
            Require.Dimension(rowCount), Require.Dimension(columnCount), rows.ToArray(), columns.ToArray(), values.ToArray(),
            duplicates));

    /// <summary>Builds a matrix from compressed sparse rows, whose columns may be in any order.</summary>
    /// <param name="columnCount">The number of columns.</param>
    /// <param name="rowOffsets">Where each row starts, and last the number of entries.</param>
    /// <param name="columns">Each entry's column.</param>
    /// <param name="values">Each entry's value, or one value for all.</param>
    /// <param name="duplicates">Merges entries of one place in the order given. Without it they are an error.</param>
    public static SparseMatrix<TValue> FromCsr(
        long columnCount, ReadOnlySpan<int> rowOffsets, ReadOnlySpan<int> columns, ReadOnlySpan<TValue> values,
        Op<TValue>? duplicates = null)
    {
        var rows = MatrixBuilder.ExpandOffsets(rowOffsets, columns.Length);
        return new(MatrixBuilder.FromTuples(
            rowOffsets.Length - 1, Require.Dimension(columnCount), Indices.Of(rows).List!, Indices.Of(columns).List!,
            values.ToArray(), duplicates));
    }

    /// <summary>Joins rows of tiles, as in <c>[[A, B], [C, D]]</c>. Neighbouring tiles must fit each other.</summary>
    public static SparseMatrix<TValue> Concatenate(IReadOnlyList<IReadOnlyList<MatrixView<TValue>>> tiles) =>
        new(Tiling.Join(tiles));

    /// <summary>Removes the entry at a place, if there is one.</summary>
    public void Remove(long row, long column) => Edit(row, column, null);

    /// <summary>Removes every entry.</summary>
    public void Clear()
    {
        using var access = new Access(State);
        State.Replace(MatrixStore<TValue>.Empty(RowCount, ColumnCount));
    }

    /// <summary>Frees the matrix's memory: at once, or when an operation that is reading it ends.</summary>
    public void Dispose() => State.Dispose();

    private void Edit(long row, long column, TValue? value)
    {
        Require.Index(row, RowCount);
        Require.Index(column, ColumnCount);
        using var access = new Access(State);
        State.Edit(row, column, value);
    }
}
