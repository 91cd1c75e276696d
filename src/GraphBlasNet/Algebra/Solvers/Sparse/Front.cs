using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Algebra;

/// <summary>A dense block of a sparse factorisation, row by row: the weights of the moves among a few nodes.</summary>
internal readonly record struct Front<T>(T[] Cells, int Start, int Rows, int Columns, int Stride)
    where T : unmanaged
{
    private const int SmallestBlock = 12;
    private const int SmallestProduct = 4096;

    public Front(int rows, int columns)
        : this(new T[rows * columns], 0, rows, columns, columns)
    {
    }

    private Span<double> Doubles => MemoryMarshal.Cast<T, double>(Cells.AsSpan(Start));

    public ref T this[int row, int column]
    {
        [MethodImpl(Compile.Inline)]
        get => ref Cells[Start + row * Stride + column];
    }

    /// <summary>A front of zeros at the start of a buffer.</summary>
    [MethodImpl(Compile.Inline)]
    public static Front<T> Within(T[] buffer, int rows, int columns)
    {
        buffer.AsSpan(0, rows * columns).Clear();
        return new(buffer, 0, rows, columns, columns);
    }

    [MethodImpl(Compile.Inline)]
    public Span<T> Row(int row) => new(Cells, Start + row * Stride, Columns);

    [MethodImpl(Compile.Inline)]
    public Front<T> Slice(Range rows, Range columns)
    {
        var (top, height) = rows.GetOffsetAndLength(Rows);
        var (left, width) = columns.GetOffsetAndLength(Columns);
        return new(Cells, Start + top * Stride + left, height, width, Stride);
    }

    [MethodImpl(Compile.Optimized)]
    public Front<T> CopyTo(Front<T> target)
    {
        for (var row = 0; row < Rows; row++)
            Row(row).CopyTo(target.Row(row));
        return target;
    }

    /// <summary>Adds a smaller front, whose row or column i is this one's places[i].</summary>
    [MethodImpl(Compile.Optimized)]
    public void Add(Front<T> part, ReadOnlySpan<int> places)
    {
        for (var row = 0; row < part.Rows; row++)
        {
            var from = part.Row(row);
            var to = Row(places[row]);
            for (var column = 0; column < from.Length; column++)
                to[places[column]] = Scalars.Add(to[places[column]], from[column]);
        }
    }

    /// <summary>Adds left · right, neither of which may share a cell with this.</summary>
    [MethodImpl(Compile.Optimized)]
    public void AddProduct(Front<T> left, Front<T> right)
    {
        if ((long)Rows * Columns * left.Columns < SmallestProduct || left.Columns == 1)
        {
            for (var row = 0; row < Rows; row++)
            {
                for (var k = 0; k < left.Columns; k++)
                    Scalars.AddScaled(Row(row), left[row, k], right.Row(k));
            }
        }
        else if (typeof(T) == typeof(double))
        {
            DenseProducts.Gemm(
                Rows, Columns, left.Columns, 1, left.Doubles, left.Stride, right.Doubles, right.Stride, 1, Doubles, Stride);
        }
        else
        {
            WideProduct.Accumulate((Front<Wide>)(object)left, (Front<Wide>)(object)right, (Front<Wide>)(object)this);
        }
    }

    /// <summary>
    /// Removes the first nodes, so that the rest of the front holds the walk watched on the others alone. Each pivot is the sum
    /// of the weights that leave its node (Grassmann, Taksar and Heyman, 1985), so nothing is subtracted. A removed node's row
    /// keeps its pivot on the diagonal and the chance of each move to the right, and its column the weights that entered it.
    /// </summary>
    /// <param name="count">How many nodes to remove.</param>
    /// <param name="moves">How many columns are moves. Any further ones are carried along, and are no part of a pivot.</param>
    [MethodImpl(Compile.Optimized)]
    public void Eliminate(int count, int moves)
    {
        Slice(..count, ..).FactorRows(moves);
        Slice(count.., ..).PassThrough(Slice(..count, ..));
    }

    /// <summary>True if removing the first nodes has lost nothing to the range of doubles.</summary>
    [MethodImpl(Compile.Optimized)]
    public bool IsSafe(int count)
    {
        for (var row = 0; row < Rows; row++)
        {
            if (!Scalars.AreSafe<T>(row < count ? Row(row) : Row(row)[..count]))
                return false;
        }

        return true;
    }

    [MethodImpl(Compile.Optimized)]
    private void FactorRows(int moves)
    {
        if (Rows > SmallestBlock)
        {
            var half = Rows / 2;
            Eliminate(half, moves);
            Slice(half.., half..).FactorRows(moves - half);
            return;
        }

        for (var k = 0; k < Rows; k++)
        {
            var row = Row(k);
            for (var i = 0; i < k; i++)
                Scalars.AddScaled(row[(i + 1)..], row[i], Row(i)[(i + 1)..]);
            var pivot = default(T);
            foreach (var weight in row[(k + 1)..moves])
                pivot = Scalars.Add(pivot, weight);
            row[k] = pivot;
            if (!Scalars.IsPositive(pivot))
                continue;
            foreach (ref var weight in row[(k + 1)..])
                weight = Scalars.Divide(weight, pivot);
        }
    }

    /// <summary>Sends each row's moves into removed nodes on to where those lead.</summary>
    [MethodImpl(Compile.Optimized)]
    private void PassThrough(Front<T> removed)
    {
        var count = removed.Rows;
        if (count > SmallestBlock)
        {
            var half = count / 2;
            Slice(.., ..count).PassThrough(removed.Slice(..half, ..count));
            Slice(.., half..count).PassThrough(removed.Slice(half.., half..count));
        }
        else
        {
            for (var place = 0; place < Rows; place++)
            {
                var row = Row(place);
                for (var i = 0; i + 1 < count; i++)
                    Scalars.AddScaled(row[(i + 1)..count], row[i], removed.Row(i)[(i + 1)..]);
            }
        }

        Slice(.., count..).AddProduct(Slice(.., ..count), removed.Slice(.., count..));
    }
}
