using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphBlasNet.Algebra.Operators;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>A Boolean matrix with one bit for each cell. Any number of threads may read it at once.</summary>
public sealed unsafe class BitMatrix
{
    private const int Line = FourRussians.Line;

    /// <summary>About how many words of work lie between two looks at cancellation.</summary>
    private const long WordsPerStep = 1L << 30;

    private readonly ulong[] _words;
    private readonly int _origin;

    /// <summary>A matrix of falses.</summary>
    /// <exception cref="LimitExceededException">It would not fit in memory.</exception>
    public BitMatrix(int rowCount, int columnCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rowCount);
        ArgumentOutOfRangeException.ThrowIfNegative(columnCount);
        RowCount = rowCount;
        ColumnCount = columnCount;
        Stride = (Bits.WordsFor(columnCount) + Line - 1) & -Line;
        var count = (long)rowCount * Stride + Line;
        var what = $"A {Shape} matrix of bits";
        Limits.RequireMemory(count * sizeof(ulong), what);
        Limits.RequireArray<ulong>(count, what);
        _words = Buffers.New<ulong>((int)count);
        _words.AsSpan().Clear();

        // A large array is not moved, so its rows stay on cache lines. If it is, only speed is lost.
        fixed (ulong* start = _words)
            _origin = (int)(-(nint)start & 63) / sizeof(ulong);
    }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>The number of columns.</summary>
    public int ColumnCount { get; }

    /// <summary>The words from one row to the next: whole cache lines, with every bit past the last column clear.</summary>
    internal int Stride { get; }

    internal Span<ulong> Words => _words.AsSpan(_origin, RowCount * Stride);

    /// <summary>The array that holds <see cref="Words"/>, and where they start in it.</summary>
    internal (ulong[] Array, int Origin) Storage => (_words, _origin);

    private string Shape => $"{RowCount} by {ColumnCount}";

    /// <summary>One cell.</summary>
    public bool this[int row, int column]
    {
        get => Bits.Get(Row(row), (int)Require.Index(column, ColumnCount));
        set
        {
            if (value)
                Bits.Set(Row(row), (int)Require.Index(column, ColumnCount));
            else
                Bits.Clear(Row(row), (int)Require.Index(column, ColumnCount));
        }
    }

    /// <summary>True where a sparse matrix has an entry other than zero or false.</summary>
    public static BitMatrix FromSparse<T>(MatrixView<T> matrix)
        where T : unmanaged
    {
        var csr = Require.NotNull(matrix).ToStoredCsr();
        var bits = new BitMatrix(csr.RowCount, csr.ColumnCount);
        var parts = Workers.PartsFor(csr.Count);
        Workers.For(parts, [MethodImpl(Compile.Optimized)] (part) =>
        {
            var columns = csr.Columns;
            var values = csr.Values;
            var mask = csr.ValueMask;
            for (var (row, end) = Workers.Share(csr.RowCount, part, parts); row < end; row++)
            {
                var words = bits.Row(row);
                for (int entry = csr.Offsets[row], last = csr.Offsets[row + 1]; entry < last; entry++)
                    words[columns[entry] >> 6] |= (Numeric.IsTruthy(values[entry & mask]) ? 1UL : 0) << columns[entry];
            }
        });
        return bits;
    }

    /// <summary>The number of true cells.</summary>
    public long CountTrue() => Enumerable.Range(0, RowCount).Sum(row => (long)Bits.Count(Row(row)));

    /// <summary>
    /// The Boolean product, by the Method of Four Russians, or by plain unions of rows where this matrix is nearly empty.
    /// </summary>
    public BitMatrix Multiply(BitMatrix other, RunOptions? options = null)
    {
        if (ColumnCount != Require.NotNull(other).RowCount)
            throw new ArgumentException($"Cannot multiply a {Shape} matrix by a {other.Shape} matrix.");
        var product = new BitMatrix(RowCount, other.ColumnCount);
        var depth = Bits.WordsFor(ColumnCount);
        var band = (int)Math.Clamp(WordsPerStep / Math.Max(1, (long)depth * other.Stride), 4096, int.MaxValue);
        fixed (ulong* a = Words, b = other.Words, c = product.Words)
        {
            for (var row = 0; row < RowCount; row += Math.Min(band, RowCount - row))
            {
                options?.Step("Multiplying", row, (double)row / RowCount);
                BitKernels.Accumulate(BlockAt(a).Slice(row, 0, band, depth), other.BlockAt(b),
                    product.BlockAt(c).Slice(row, 0, band, other.Stride));
            }
        }

        return product;
    }

    /// <summary>A power, by repeated squaring: true where a walk of exactly that many steps leads from row to column.</summary>
    public BitMatrix Power(long exponent, RunOptions? options = null)
    {
        Squaring.RequirePower(RowCount, ColumnCount, exponent);
        return exponent == 0
            ? new BitMatrix(RowCount, RowCount).FillDiagonal()
            : Squaring.Raise(exponent == 1 ? Copy() : this, exponent, (left, right) => left.Multiply(right, options));
    }

    /// <summary>A new matrix whose rows are this one's columns.</summary>
    public BitMatrix Transpose()
    {
        var transpose = new BitMatrix(ColumnCount, RowCount);
        var parts = Workers.PartsFor(Words.Length);
        fixed (ulong* from = Words, to = transpose.Words)
        {
            var source = BlockAt(from);
            var target = transpose.BlockAt(to);
            Workers.For(parts, part =>
            {
                for (var (band, end) = Workers.Share(transpose.Stride / Line, part, parts); band < end; band++)
                    BitKernels.TransposeBand(source, target, 64 * Line * band);
            });
        }

        return transpose;
    }

    /// <summary>A sparse matrix with an entry for each true cell.</summary>
    [MethodImpl(Compile.Optimized)]
    public SparseMatrix<bool> ToSparse()
    {
        var count = CountTrue();
        Limits.RequireArray<int>(count, $"The sparse form of a {Shape} matrix of bits");
        var offsets = new int[RowCount + 1];
        var columns = Buffers.New<int>((int)count);
        var next = 0;
        for (var row = 0; row < RowCount; offsets[++row] = next)
        {
            var words = Row(row);
            for (var word = 0; word < words.Length; word++)
            {
                for (var bits = words[word]; bits != 0; bits &= bits - 1)
                    columns[next++] = 64 * word + BitOperations.TrailingZeroCount(bits);
            }
        }

        return new(new Csr<bool>(ColumnCount, offsets, columns, [true]));
    }

    internal static BitMatrix FromDense<T>(DenseMatrix<T> matrix)
        where T : unmanaged
    {
        var bits = new BitMatrix(matrix.RowCount, matrix.ColumnCount);
        for (var row = 0; row < matrix.RowCount; row++)
        {
            Span<T> cells = matrix.Row(row);
            Span<ulong> words = bits.Row(row);
            for (var column = 0; column < cells.Length; column++)
                words[column >> 6] |= (Numeric.IsTruthy(cells[column]) ? 1UL : 0) << column;
        }

        return bits;
    }

    internal DenseMatrix<T> ToDense<T>()
        where T : unmanaged
    {
        var dense = DenseMatrix<T>.Uninitialized(RowCount, ColumnCount);
        ReadOnlySpan<T> values = [default, Numeric.One<T>()];
        for (var row = 0; row < RowCount; row++)
        {
            Span<T> cells = dense.Row(row);
            Span<ulong> words = Row(row);
            for (var column = 0; column < cells.Length; column++)
                cells[column] = values[(int)(words[column >> 6] >> column & 1)];
        }

        return dense;
    }

    [MethodImpl(Compile.Inline)]
    internal Span<ulong> Row(int row) => _words.AsSpan(_origin + (int)Require.Index(row, RowCount) * Stride, Stride);

    /// <summary>The whole matrix, once <see cref="Words"/> is pinned at this address.</summary>
    internal Block<ulong> BlockAt(ulong* words) => new(words, RowCount, Stride, Stride);

    /// <summary>Sets every cell that is true in another matrix of this shape, and says whether that changed any.</summary>
    [MethodImpl(Compile.Optimized)]
    internal bool Absorb(BitMatrix other)
    {
        Span<Vector<ulong>> mine = MemoryMarshal.Cast<ulong, Vector<ulong>>(Words);
        Span<Vector<ulong>> theirs = MemoryMarshal.Cast<ulong, Vector<ulong>>(other.Words);
        var added = Vector<ulong>.Zero;
        for (var i = 0; i < mine.Length; i++)
        {
            added |= theirs[i] & ~mine[i];
            mine[i] |= theirs[i];
        }

        return added != Vector<ulong>.Zero;
    }

    internal BitMatrix FillDiagonal()
    {
        for (var i = 0; i < RowCount; i++)
            this[i, i] = true;
        return this;
    }

    private BitMatrix Copy()
    {
        var copy = new BitMatrix(RowCount, ColumnCount);
        Words.CopyTo(copy.Words);
        return copy;
    }
}
