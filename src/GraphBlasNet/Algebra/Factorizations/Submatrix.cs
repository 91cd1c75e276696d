using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>A rectangle of a row-major array of doubles, for algorithms that recurse on blocks.</summary>
internal readonly record struct Submatrix(double[] Cells, int Start, int Rows, int Columns, int Stride)
{
    private const int Tile = 16;

    private Span<double> Span => Cells.AsSpan(Math.Min(Start, Cells.Length));

    public ref double this[int row, int column]
    {
        [MethodImpl(Hot.Inline)]
        get => ref Cells[Start + row * Stride + column];
    }

    public static implicit operator Submatrix(DenseMatrix<double> matrix) => new(matrix.Cells, 0, matrix.RowCount, matrix.ColumnCount, matrix.ColumnCount);

    /// <summary>target += factor · source.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) + factor * new Vector<double>(source[i..])).CopyTo(target[i..]);
        for (; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    [MethodImpl(Hot.Inline)]
    public Span<double> Row(int row) => Cells.AsSpan(Start + row * Stride, Columns);

    public Submatrix Slice(Range rows, Range columns)
    {
        var ((top, height), (left, width)) = (rows.GetOffsetAndLength(Rows), columns.GetOffsetAndLength(Columns));
        return new(Cells, Start + top * Stride + left, height, width, Stride);
    }

    /// <summary>The blocks of a square matrix cut after <paramref name="size"/> rows and columns.</summary>
    public (Submatrix TopLeft, Submatrix TopRight, Submatrix BottomLeft, Submatrix BottomRight) Quarters(int size) =>
        (Slice(..size, ..size), Slice(..size, size..), Slice(size.., ..size), Slice(size.., size..));

    /// <summary>Becomes factor · left · right + kept · itself. It must not share a cell with an operand.</summary>
    public void SetProduct(Submatrix left, Submatrix right, double factor = 1, double kept = 0) =>
        DenseProducts.Gemm(Rows, Columns, left.Columns, factor, left.Span, left.Stride, right.Span, right.Stride, kept, Span, Stride);

    /// <summary>Becomes factor · leftᵀ · right.</summary>
    public void SetTransposeProduct(Submatrix left, Submatrix right, double factor = 1) =>
        DenseProducts.Gemm(Rows, Columns, left.Rows, factor, left.Span, left.Stride, right.Span, right.Stride, 0, Span, Stride, transposeA: true);

    public void AddProduct(Submatrix left, Submatrix right, double factor = 1) => SetProduct(left, right, factor, kept: 1);

    public void CopyFrom(Submatrix source)
    {
        for (var row = 0; row < Rows; row++)
            source.Row(row).CopyTo(Row(row));
    }

    [MethodImpl(Hot.Kernel)]
    public void CopyTransposeOf(Submatrix source)
    {
        for (var left = 0; left < Columns; left += Tile)
        {
            for (var (row, right) = (0, Math.Min(left + Tile, Columns)); row < Rows; row++)
            {
                for (var column = left; column < right; column++)
                    this[row, column] = source[column, row];
            }
        }
    }

    /// <summary>Copies the upper triangle of a square matrix onto the lower.</summary>
    [MethodImpl(Hot.Kernel)]
    public void MirrorUpper()
    {
        for (var left = 0; left < Columns; left += Tile)
        {
            for (var row = left; row < Rows; row++)
            {
                for (var (column, right) = (left, Math.Min(left + Tile, row)); column < right; column++)
                    this[row, column] = this[column, row];
            }
        }
    }

    /// <summary>sums += this · vector.</summary>
    [MethodImpl(Hot.Kernel)]
    public void AddProductTo(Span<double> sums, ReadOnlySpan<double> vector)
    {
        for (var row = 0; row < Rows; row++)
        {
            var cells = Row(row);
            var (lanes, i) = (Vector<double>.Zero, 0);
            for (; i <= cells.Length - Vector<double>.Count; i += Vector<double>.Count)
                lanes += new Vector<double>(cells[i..]) * new Vector<double>(vector[i..]);
            var sum = Vector.Sum(lanes);
            for (; i < cells.Length; i++)
                sum += cells[i] * vector[i];
            sums[row] += sum;
        }
    }
}
