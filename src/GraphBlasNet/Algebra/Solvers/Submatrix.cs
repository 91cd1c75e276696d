using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>A rectangle of a row-major array of doubles, for algorithms that recurse on blocks.</summary>
internal readonly record struct Submatrix(double[] Cells, int Start, int Rows, int Columns, int Stride)
{
    private const int Tile = 16;

    private Span<double> Span => Cells.AsSpan(Math.Min(Start, Cells.Length));

    public ref double this[int row, int column]
    {
        [MethodImpl(Compile.Inline)]
        get => ref Cells[Start + row * Stride + column];
    }

    public static implicit operator Submatrix(DenseMatrix<double> matrix) =>
        new(matrix.Cells, 0, matrix.RowCount, matrix.ColumnCount, matrix.ColumnCount);

    [MethodImpl(Compile.Inline)]
    public Span<double> Row(int row) => Cells.AsSpan(Start + row * Stride, Columns);

    public Submatrix Slice(Range rows, Range columns)
    {
        var (top, height) = rows.GetOffsetAndLength(Rows);
        var (left, width) = columns.GetOffsetAndLength(Columns);
        return new(Cells, Start + top * Stride + left, height, width, Stride);
    }

    /// <summary>The blocks of a square matrix cut after <paramref name="size"/> rows and columns.</summary>
    public (Submatrix TopLeft, Submatrix TopRight, Submatrix BottomLeft, Submatrix BottomRight) Quarters(int size) =>
        (Slice(..size, ..size), Slice(..size, size..), Slice(size.., ..size), Slice(size.., size..));

    /// <summary>Becomes left · right + kept · itself. It must not share a cell with an operand.</summary>
    public void SetProduct(Submatrix left, Submatrix right, double kept = 0) =>
        DenseProducts.Gemm(Rows, Columns, left.Columns, 1, left.Span, left.Stride, right.Span, right.Stride, kept, Span, Stride);

    public void AddProduct(Submatrix left, Submatrix right) => SetProduct(left, right, kept: 1);

    public Submatrix Times(Submatrix right)
    {
        Submatrix product = DenseMatrix<double>.Uninitialized(Rows, right.Columns);
        product.SetProduct(this, right);
        return product;
    }

    public Submatrix Copy()
    {
        Submatrix copy = DenseMatrix<double>.Uninitialized(Rows, Columns);
        for (var row = 0; row < Rows; row++)
            Row(row).CopyTo(copy.Row(row));
        return copy;
    }

    /// <summary>A copy of the cells in these rows and columns.</summary>
    [MethodImpl(Compile.Optimized)]
    public DenseMatrix<double> Gather(int[] rows, int[] columns)
    {
        var part = DenseMatrix<double>.Uninitialized(rows.Length, columns.Length);
        for (var row = 0; row < rows.Length; row++)
        {
            Span<double> from = Row(rows[row]);
            Span<double> to = part.Row(row);
            for (var column = 0; column < to.Length; column++)
                to[column] = from[columns[column]];
        }

        return part;
    }

    /// <summary>Writes a matrix to the cells in these rows and columns.</summary>
    public void Scatter(Submatrix part, int[] rows, int[] columns)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            for (var column = 0; column < columns.Length; column++)
                this[rows[row], columns[column]] = part[row, column];
        }
    }

    /// <summary>Copies the upper triangle of a square matrix onto the lower.</summary>
    [MethodImpl(Compile.Optimized)]
    public void MirrorUpper()
    {
        for (var left = 0; left < Columns; left += Tile)
        {
            for (var row = left; row < Rows; row++)
            {
                for (var column = left; column < Math.Min(left + Tile, row); column++)
                    this[row, column] = this[column, row];
            }
        }
    }

    /// <summary>This matrix times a vector, plus another if one is given.</summary>
    public double[] Multiply(ReadOnlySpan<double> vector, ReadOnlySpan<double> plus = default)
    {
        var sums = new double[Rows];
        for (var row = 0; row < Rows; row++)
            sums[row] = FullVectors.Dot(Row(row), vector) + (plus.IsEmpty ? 0 : plus[row]);
        return sums;
    }

    public double[] RowSums(ReadOnlySpan<double> plus = default) => Multiply(FullVectors.Filled(Columns, 1), plus);
}
