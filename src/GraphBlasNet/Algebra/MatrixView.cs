using System.Collections;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A sparse matrix, or a view of one, that can be read but not changed. Any number of threads may read it at once.
/// </summary>
public partial class MatrixView<TValue> : IEnumerable<(long Row, long Column, TValue Value)>
    where TValue : unmanaged
{
    internal MatrixView(MatrixOperand operand) => Operand = operand;

    /// <summary>The number of rows.</summary>
    public long RowCount => Operand.RowCount;

    /// <summary>The number of columns.</summary>
    public long ColumnCount => Operand.ColumnCount;

    /// <summary>The number of stored entries. A stored zero is an entry.</summary>
    public long EntryCount
    {
        get
        {
            using var access = new Access(null, Operand.State);
            return Operand.State.EntryCount;
        }
    }

    /// <summary>The transpose, as a view that copies nothing.</summary>
    public MatrixView<TValue> T => field ??= new(Operand.Transposed);

    /// <summary>A mask that allows the places with an entry.</summary>
    public MatrixMask Structure => new(Operand, isValued: false);

    /// <summary>A mask that allows the places with an entry other than zero or false.</summary>
    public MatrixMask NonZero => new(Operand, isValued: !Operand.IsOnes);

    internal MatrixOperand Operand { get; }

    internal string Shape => $"{RowCount} by {ColumnCount}";

    /// <summary>The entry at a place.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public TValue this[long row, long column] =>
        TryGetValue(row, column, out var value)
            ? value
            : throw new KeyNotFoundException($"There is no entry at ({row}, {column}).");

    /// <summary>Gets the entry at a place, if there is one.</summary>
    public bool TryGetValue(long row, long column, out TValue value)
    {
        Require.Index(row, RowCount);
        Require.Index(column, ColumnCount);
        using var access = new Access(null, Operand.State);
        return Operand.TryGet(row, column, out value);
    }

    /// <summary>
    /// A view, in any type, with a one in place of each entry. It lets a matrix's structure join a product of another type.
    /// </summary>
    public MatrixView<TResult> Ones<TResult>()
        where TResult : unmanaged => new(Operand with { IsOnes = true });

    /// <summary>
    /// The matrix product (mxm). Under a mask, <c>A.Multiply(B.T, …)</c> computes only the dot products that are allowed.
    /// </summary>
    public MatrixExpression<TValue> Multiply(MatrixView<TValue> other, Semiring<TValue> semiring)
    {
        if (ColumnCount != Require.NotNull(other).RowCount)
            throw new ArgumentException($"Cannot multiply a {Shape} matrix by a {other.Shape} matrix.");
        return new(Operation.MatrixTimesMatrix, RowCount, other.ColumnCount)
        {
            Left = Operand,
            Right = other.Operand,
            Argument = Require.NotNull(semiring),
        };
    }

    /// <summary>The product of this matrix and a column vector (mxv). The engine chooses between pushing and pulling.</summary>
    public VectorExpression<TValue> Multiply(VectorView<TValue> vector, Semiring<TValue> semiring)
    {
        if (ColumnCount != Require.NotNull(vector).Length)
            throw new ArgumentException($"Cannot multiply a {Shape} matrix by a vector of length {vector.Length}.");
        return new(Operation.MatrixTimesVector, RowCount)
        {
            Left = vector.State,
            Matrix = Operand,
            Argument = Require.NotNull(semiring),
        };
    }

    /// <summary>
    /// A power, by repeated squaring. Power 0 has the identity of the semiring's multiplication on its diagonal.
    /// </summary>
    public MatrixExpression<TValue> Power(long exponent, Semiring<TValue> semiring)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        if (RowCount != ColumnCount)
            throw new ArgumentException($"Only a square matrix has powers; this one is {Shape}.");
        return Unary<TValue>(Operation.Power) with { Argument = Require.NotNull(semiring), Offset = exponent };
    }

    /// <summary>
    /// The Kronecker product: a block for each entry of this matrix, holding that entry combined with each of the other's.
    /// </summary>
    public MatrixExpression<TValue> Kronecker(MatrixView<TValue> other, Op<TValue> combine)
    {
        var rows = Require.Dimension((Int128)RowCount * Require.NotNull(other).RowCount);
        var columns = Require.Dimension((Int128)ColumnCount * other.ColumnCount);
        return new(Operation.Kronecker, rows, columns)
        {
            Left = Operand,
            Right = other.Operand,
            Argument = Require.NotNull(combine),
        };
    }

    /// <summary>Entries of either matrix, combined where both have one (eWiseAdd).</summary>
    public MatrixExpression<TValue> Union(MatrixView<TValue> other, Op<TValue> combine) =>
        Binary(Operation.Union, other, combine);

    /// <summary>The combined values where both matrices have an entry (eWiseMult).</summary>
    public MatrixExpression<TValue> Intersect(MatrixView<TValue> other, Op<TValue> combine) =>
        Binary(Operation.Intersect, other, combine);

    /// <summary>A function of each entry.</summary>
    public MatrixExpression<TValue> Apply(UnaryOp<TValue> function) =>
        Unary<TValue>(Operation.Apply) with { Argument = Require.NotNull(function).OnLeft };

    /// <summary>Each entry combined with a value on its right.</summary>
    public MatrixExpression<TValue> Apply(Op<TValue> combine, TValue right) =>
        Unary<TValue>(Operation.BindRight) with { Argument = Require.NotNull(combine), Scalar = right };

    /// <summary>Each entry combined with a value on its left.</summary>
    public MatrixExpression<TValue> Apply(TValue left, Op<TValue> combine) =>
        Unary<TValue>(Operation.BindLeft) with { Argument = Require.NotNull(combine), Scalar = left };

    /// <summary>Each entry replaced by the index of its row.</summary>
    public MatrixExpression<TValue> RowPositions() => Unary<TValue>(Operation.RowPositions);

    /// <summary>Each entry replaced by the index of its column.</summary>
    public MatrixExpression<TValue> ColumnPositions() => Unary<TValue>(Operation.ColumnPositions);

    /// <summary>
    /// The entries in another type. Without a converter, one that would change its value throws <see cref="OverflowException"/>.
    /// </summary>
    public MatrixExpression<TResult> Convert<TResult>(Func<TValue, TResult>? converter = null)
        where TResult : unmanaged =>
        Unary<TResult>(Operation.Convert) with { Argument = new Conversion<TValue, TResult>(converter) };

    /// <summary>The entries that pass a test.</summary>
    public MatrixExpression<TValue> Select(Selector<TValue> selector) =>
        Unary<TValue>(Operation.Select) with { Selector = selector };

    /// <summary>The submatrix of the given rows and columns, numbered from 0 in that order.</summary>
    public MatrixExpression<TValue> Extract(Indices rows, Indices columns)
    {
        rows = rows.Within(RowCount);
        columns = columns.Within(ColumnCount);
        return new(Operation.Extract, rows.Count, columns.Count) { Left = Operand, Argument = (rows, columns) };
    }

    /// <summary>One row. For a column, take a row of <see cref="T"/>.</summary>
    public VectorExpression<TValue> Row(long row) =>
        new(Operation.Row, ColumnCount) { Matrix = Operand, Offset = Require.Index(row, RowCount) };

    /// <summary>The main diagonal, or the one <paramref name="offset"/> columns to its right.</summary>
    public VectorExpression<TValue> Diagonal(long offset = 0)
    {
        offset = Math.Clamp(offset, -RowCount, ColumnCount);
        var length = offset >= 0 ? Math.Min(RowCount, ColumnCount - offset) : Math.Min(RowCount + offset, ColumnCount);
        return new(Operation.Diagonal, length) { Matrix = Operand, Offset = offset };
    }

    /// <summary>The sum of each row that has an entry. For columns, reduce the rows of <see cref="T"/>.</summary>
    public VectorExpression<TValue> ReduceRows(Monoid<TValue> monoid) =>
        new(Operation.ReduceRows, RowCount) { Matrix = Operand, Argument = Require.NotNull(monoid) };

    /// <summary>The sum of all entries, or the monoid's identity if there is none.</summary>
    public TValue Reduce(Monoid<TValue> monoid) => MatrixEvaluator.Reduce(Operand, Require.NotNull(monoid));

    /// <summary>Copies out the entries, by row and then by column.</summary>
    public (long[] Rows, long[] Columns, TValue[] Values) ToTuples() => Snapshot().ToTuples();

    /// <summary>Copies out compressed sparse rows, with the columns of each row in order.</summary>
    /// <exception cref="LimitExceededException">A dimension does not fit 32 bits.</exception>
    public (int[] RowOffsets, int[] Columns, TValue[] Values) ToCsr()
    {
        var csr = ToStoredCsr();
        return ([.. csr.Offsets], [.. csr.Columns], csr.ExpandValues());
    }

    /// <summary>Enumerates a snapshot of the entries, by row and then by column.</summary>
    public IEnumerator<(long Row, long Column, TValue Value)> GetEnumerator() => Snapshot().Entries().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>
    /// The C# engine's own rows, not copied. They never change, so they stay valid whatever happens to the matrix.
    /// </summary>
    internal Csr<TValue> ToStoredCsr()
    {
        Limits.RequireArray<int>(Math.Max(RowCount + 1, ColumnCount), "The compressed rows of the matrix");
        return Snapshot().On(new Axis(RowCount), new Axis(ColumnCount));
    }

    internal MatrixExpression<TResult> Unary<TResult>(Operation operation)
        where TResult : unmanaged => new(operation, RowCount, ColumnCount) { Left = Operand };

    internal MatrixStore<TValue> Snapshot()
    {
        using var access = new Access(null, Operand.State);
        return Operand.Managed<TValue>();
    }

    private MatrixExpression<TValue> Binary(Operation operation, MatrixView<TValue> other, Op<TValue> combine)
    {
        if (RowCount != Require.NotNull(other).RowCount || ColumnCount != other.ColumnCount)
            throw new ArgumentException($"Cannot combine a {Shape} matrix with a {other.Shape} matrix.");
        return Unary<TValue>(operation) with { Right = other.Operand, Argument = Require.NotNull(combine) };
    }
}
