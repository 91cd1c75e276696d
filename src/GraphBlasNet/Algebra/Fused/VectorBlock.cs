using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Eight full vectors side by side, so that each row fills one cache line and a sparse product serves all eight in a pass.
/// </summary>
internal sealed unsafe class VectorBlock
{
    public const int Width = BlockProductKernel.Width;

    private readonly double[] _cells;
    private readonly int _start;

    public VectorBlock(int length)
    {
        Limits.RequireArray<double>((length + 1L) * Width, "A block of vectors");
        Length = length;
        _cells = GC.AllocateUninitializedArray<double>((length + 1) * Width, pinned: true);
        fixed (double* first = _cells)
        {
            _start = (int)(-(nint)first & 63) / sizeof(double);
            Buffers.AskForHugePages(first, (long)_cells.Length * sizeof(double));
        }

        Cells.Clear();
    }

    public int Length { get; }

    public Span<double> Cells => _cells.AsSpan(_start, Length * Width);

    public Span<Vector512<double>> Rows => MemoryMarshal.Cast<double, Vector512<double>>(Cells);

    public ref double this[int row, int lane] => ref _cells[_start + row * Width + lane];

    /// <summary>A copy of one of the vectors.</summary>
    [MethodImpl(Compile.Optimized)]
    public double[] Lane(int lane)
    {
        var values = Buffers.New<double>(Length);
        for (var row = 0; row < values.Length; row++)
            values[row] = this[row, lane];
        return values;
    }

    /// <summary>Becomes another block with each row times its factor.</summary>
    [MethodImpl(Compile.Optimized)]
    public void SetScaled(VectorBlock block, double[] factors)
    {
        Span<Vector512<double>> from = block.Rows;
        Span<Vector512<double>> to = Rows;
        for (var row = 0; row < to.Length; row++)
            to[row] = from[row] * factors[row];
    }

    /// <summary>The L1 distance from each vector to its counterpart.</summary>
    [MethodImpl(Compile.Optimized)]
    public Vector512<double> DistancesTo(VectorBlock other)
    {
        Span<Vector512<double>> left = Rows;
        Span<Vector512<double>> right = other.Rows;
        var sums = Vector512<double>.Zero;
        for (var row = 0; row < left.Length; row++)
            sums += Vector512.Abs(left[row] - right[row]);
        return sums;
    }

    /// <summary>Becomes the plus-times product of a matrix and another block.</summary>
    public void SetProduct(MatrixView<double> matrix, VectorBlock block)
    {
        if (matrix.RowCount != Length || matrix.ColumnCount != block.Length || block == this)
            throw new ArgumentException(
                $"Cannot multiply a {matrix.Shape} matrix by a block of {block.Length} rows into one of {Length}.");
        if (!EnginePolicy.UsesGraphBlas)
        {
            BlockProductKernel.Multiply(matrix.ToStoredCsr(), block.Cells, Cells);
            return;
        }

        using var full = new SparseMatrix<double>(new Csr<double>(block.FullPattern, block.Cells.ToArray()));
        using var product = matrix.Multiply(full, Semiring<double>.PlusTimes).ToMatrix();
        var rows = product.ToStoredCsr();
        Cells.Clear();
        for (var row = 0; row < Length; row++)
        {
            for (var entry = rows.Offsets[row]; entry < rows.Offsets[row + 1]; entry++)
                this[row, rows.Columns[entry]] = rows.ValueAt(entry);
        }
    }

    private CsrPattern FullPattern => field ??= new(
        Width,
        [.. Enumerable.Range(0, Length + 1).Select(row => row * Width)],
        [.. Enumerable.Range(0, Length * Width).Select(cell => cell % Width)]);
}
