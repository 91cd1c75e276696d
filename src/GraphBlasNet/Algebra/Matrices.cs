using System.Numerics.Tensors;
using GraphBlasNet.Algebra.Operators;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>What algorithms need of matrices beyond the public API. Nothing here checks its arguments.</summary>
internal static class Matrices
{
    public static SparseMatrix<T> Identity<T>(int size)
        where T : unmanaged => OneInEachRow<T>([.. Enumerable.Range(0, size)], size);

    /// <summary>A one at (i, columns[i]). It keeps the array.</summary>
    public static SparseMatrix<T> OneInEachRow<T>(int[] columns, int columnCount)
        where T : unmanaged =>
        new(new Csr<T>(columnCount, [.. Enumerable.Range(0, columns.Length + 1)], columns, [Numeric.One<T>()]));

    public static SparseMatrix<T> RowOfOnes<T>(int length)
        where T : unmanaged => new(new Csr<T>(length, [0, length], [.. Enumerable.Range(0, length)], [Numeric.One<T>()]));

    /// <summary>A square matrix from entries in any order. Those of one place are merged in the order given.</summary>
    public static SparseMatrix<T> FromEntries<T>(int size, int[] rows, int[] columns, T[] values, Op<T> duplicates)
        where T : unmanaged => new(MatrixBuilder.Build<T>(size, size, rows, columns, values, duplicates));

    /// <summary>True at (value, i) where list i holds the value.</summary>
    public static SparseMatrix<bool> Transpose(this PagedLists lists, int valueCount)
    {
        var (offsets, rows) = lists.Invert(valueCount);
        return new(new Csr<bool>(lists.RowCount, offsets, rows, [true]));
    }

    public static Neighbours Neighbours<T>(this MatrixView<T> matrix)
        where T : unmanaged => new(matrix.Ones<bool>().ToStoredCsr().Pattern);

    public static Neighbours<T> WeightedNeighbours<T>(this MatrixView<T> matrix)
        where T : unmanaged => new(matrix.ToStoredCsr());

    /// <summary>Records the caller's knowledge that a matrix is its own transpose, which is then never made.</summary>
    public static SparseMatrix<T> MarkSymmetric<T>(this SparseMatrix<T> matrix)
        where T : unmanaged
    {
        matrix.ToStoredCsr().MarkSymmetric();
        return matrix;
    }

    /// <summary>True if the matrix has been marked as symmetric, or found to be.</summary>
    public static bool IsKnownSymmetric<T>(this MatrixView<T> matrix)
        where T : unmanaged => matrix.ToStoredCsr().IsKnownSymmetric;

    public static bool IsSymmetric(this MatrixView<double> matrix)
    {
        var rows = matrix.ToStoredCsr();
        return rows.Pattern.IsSymmetric
            && (rows.IsIso || rows.Transpose.Values.AsSpan().SequenceEqual(rows.Values));
    }

    /// <summary>The least and the greatest of finite values.</summary>
    public static (double Least, double Greatest) ValueRange(this MatrixView<double> matrix) =>
        WeightRange.Of(matrix.ToStoredCsr().Values);

    public static bool HoldsWholeNumbers(this MatrixView<double> matrix) =>
        TensorPrimitives.IsIntegerAll<double>(matrix.ToStoredCsr().Values);

    /// <summary>The values rounded to floats.</summary>
    public static SparseMatrix<float> Narrow(this MatrixView<double> matrix)
    {
        var rows = matrix.ToStoredCsr();
        var values = Buffers.New<float>(rows.Values.Length);
        TensorPrimitives.ConvertTruncating<double, float>(rows.Values, values);
        return new(new Csr<float>(rows.Pattern, values));
    }
}
