using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A matrix with a value in every cell, stored row by row. In a product, the identity of the semiring's addition stands for
/// "no entry": zero for plus-times, infinity for min-plus. Any number of threads may read it at once.
/// </summary>
public sealed class DenseMatrix<T>
    where T : unmanaged
{
    /// <summary>A matrix with one value everywhere.</summary>
    /// <exception cref="LimitExceededException">It would not fit in memory.</exception>
    public DenseMatrix(int rowCount, int columnCount, T fill = default)
        : this(Allocate(rowCount, columnCount), rowCount, columnCount) => Cells.AsSpan().Fill(fill);

    /// <summary>Adopts an array of exactly that many cells.</summary>
    internal DenseMatrix(T[] cells, int rowCount, int columnCount)
    {
        Cells = cells;
        RowCount = rowCount;
        ColumnCount = columnCount;
    }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>The number of columns.</summary>
    public int ColumnCount { get; }

    /// <summary>Every cell, row by row. Writing to it changes the matrix.</summary>
    public Span<T> Values => Cells;

    internal T[] Cells { get; }

    internal string Shape => $"{RowCount} by {ColumnCount}";

    /// <summary>One cell.</summary>
    public T this[int row, int column]
    {
        get => Cells[Require.Index(row, RowCount) * ColumnCount + Require.Index(column, ColumnCount)];
        set => Cells[Require.Index(row, RowCount) * ColumnCount + Require.Index(column, ColumnCount)] = value;
    }

    /// <summary>A copy of values that are listed row by row.</summary>
    public static DenseMatrix<T> FromValues(int rowCount, int columnCount, ReadOnlySpan<T> values) =>
        rowCount >= 0 && columnCount >= 0 && values.Length == (long)rowCount * columnCount
            ? new(values.ToArray(), rowCount, columnCount)
            : throw new ArgumentException($"{values.Length} values do not make a {rowCount} by {columnCount} matrix.");

    /// <summary>A copy of a sparse matrix, with <paramref name="absent"/> where that has no entry.</summary>
    [MethodImpl(Compile.Optimized)]
    public static DenseMatrix<T> FromSparse(MatrixView<T> matrix, T absent = default)
    {
        Limits.RequireMemory(
            (Int128)Require.NotNull(matrix).RowCount * matrix.ColumnCount * Unsafe.SizeOf<T>(), $"A dense {matrix.Shape} matrix");
        var csr = matrix.ToStoredCsr();
        var dense = Uninitialized(csr.RowCount, csr.ColumnCount);
        var parts = Workers.PartsFor(dense.Cells.Length);
        Workers.For(parts, [MethodImpl(Compile.Optimized)] (part) =>
        {
            var columns = csr.Columns;
            var values = csr.Values;
            var mask = csr.ValueMask;
            for (var (row, end) = Workers.Share(dense.RowCount, part, parts); row < end; row++)
            {
                var cells = dense.Row(row);
                cells.Fill(absent);
                for (int entry = csr.Offsets[row], last = csr.Offsets[row + 1]; entry < last; entry++)
                    cells[columns[entry]] = values[entry & mask];
            }
        });
        return dense;
    }

    /// <summary>One row. Writing to it changes the matrix.</summary>
    public Span<T> Row(int row) => Cells.AsSpan((int)Require.Index(row, RowCount) * ColumnCount, ColumnCount);

    /// <summary>The matrix product over a semiring.</summary>
    public DenseMatrix<T> Multiply(DenseMatrix<T> other, Semiring<T> semiring, RunOptions? options = null)
    {
        if (ColumnCount != Require.NotNull(other).RowCount)
            throw new ArgumentException($"Cannot multiply a {Shape} matrix by a {other.Shape} matrix.");
        return DenseAlgebra.Multiply(this, other, Require.NotNull(semiring), options ?? RunOptions.None);
    }

    /// <summary>
    /// A power, by repeated squaring. Power 0 has the identity of the semiring's multiplication on its diagonal.
    /// </summary>
    public DenseMatrix<T> Power(long exponent, Semiring<T> semiring, RunOptions? options = null)
    {
        Squaring.RequirePower(RowCount, ColumnCount, exponent);
        Require.NotNull(semiring);
        if (exponent > 0)
            return Squaring.Raise(
                exponent == 1 ? Copy() : this, exponent, (left, right) => left.Multiply(right, semiring, options));
        var identity = new DenseMatrix<T>(RowCount, RowCount, semiring.Add.Identity);
        var one = MatrixPower.MultiplicativeIdentity(semiring);
        for (var i = 0; i < RowCount; i++)
            identity[i, i] = one;
        return identity;
    }

    /// <summary>
    /// The sum of all powers, I ⊕ A ⊕ A² ⊕ …, by blocked Floyd-Warshall: shortest distances under min-plus, longest under
    /// max-plus, reachability under or-and, widest paths under max-min, and the path counts of an acyclic graph under plus-times.
    /// </summary>
    /// <exception cref="NoAnswerException">
    /// A cycle changes the sum at each turn, as a negative one does under min-plus.
    /// </exception>
    public DenseMatrix<T> Closure(Semiring<T> semiring, RunOptions? options = null) => RowCount == ColumnCount
        ? DenseAlgebra.Closure(this, Require.NotNull(semiring), options ?? RunOptions.None)
        : throw new ArgumentException($"Only a square matrix has a closure; this one is {Shape}.");

    /// <summary>A new matrix whose rows are this one's columns.</summary>
    [MethodImpl(Compile.Optimized)]
    public DenseMatrix<T> Transpose()
    {
        const int Band = 16;
        var transpose = Uninitialized(ColumnCount, RowCount);
        for (var first = 0; first < RowCount; first += Band)
        {
            for (var column = 0; column < ColumnCount; column++)
            {
                for (var row = first; row < Math.Min(first + Band, RowCount); row++)
                    transpose.Cells[column * RowCount + row] = Cells[row * ColumnCount + column];
            }
        }

        return transpose;
    }

    /// <summary>A sparse matrix of the cells that differ from <paramref name="absent"/>.</summary>
    public SparseMatrix<T> ToSparse(T absent = default)
    {
        var offsets = new int[RowCount + 1];
        var columns = new List<int>();
        var values = new List<T>();
        for (var row = 0; row < RowCount; offsets[++row] = columns.Count)
        {
            var cells = Row(row);
            for (var column = 0; column < cells.Length; column++)
            {
                if (EqualityComparer<T>.Default.Equals(cells[column], absent))
                    continue;
                columns.Add(column);
                values.Add(cells[column]);
            }
        }

        return new(new Csr<T>(ColumnCount, offsets, [.. columns], [.. values]));
    }

    internal static DenseMatrix<T> Uninitialized(int rowCount, int columnCount) =>
        new(Allocate(rowCount, columnCount), rowCount, columnCount);

    internal DenseMatrix<T> Copy() => FromValues(RowCount, ColumnCount, Cells);

    private static T[] Allocate(int rowCount, int columnCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rowCount);
        ArgumentOutOfRangeException.ThrowIfNegative(columnCount);
        var count = (long)rowCount * columnCount;
        var what = $"A dense {rowCount} by {columnCount} matrix";
        Limits.RequireMemory((Int128)count * Unsafe.SizeOf<T>(), what);
        Limits.RequireArray<T>(count, what);
        return Buffers.New<T>((int)count);
    }
}
