using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A <see cref="MoveMatrix"/> as (I - L) D (I - U), for strictly triangular L and U. If no weight is negative then neither is any
/// entry of these, nothing is ever subtracted, and every entry of a solution is accurate, however slowly the walk mixes. With
/// negative weights it is Cholesky's factorisation. It never changes, and any number of threads may use it at once.
/// </summary>
internal sealed class SparseFactor<T>
    where T : unmanaged
{
    // For each pivot in turn, its row of U and its column of L over the rest of its front. A symmetric matrix has one array.
    private readonly T[] _upper;
    private readonly T[] _lower;
    private readonly T[] _pivots;
    private int _filled;

    private SparseFactor(EliminationPlan plan, bool isSymmetric)
    {
        Limits.RequireArray<T>(plan.EntryCount, "The sparse factor");
        Limits.RequireMemory((isSymmetric ? 1 : 2) * plan.EntryCount * Unsafe.SizeOf<T>(), "The sparse factor");
        Plan = plan;
        _upper = Buffers.New<T>((int)plan.EntryCount);
        _lower = isSymmetric ? _upper : Buffers.New<T>(_upper.Length);
        _pivots = new T[plan.EliminatedCount];
    }

    public EliminationPlan Plan { get; }

    public ReadOnlySpan<T> Pivots => _pivots;

    /// <summary>The factor, or null if a pivot is not positive or <paramref name="accepts"/> refuses a front.</summary>
    public static SparseFactor<T>? Of(
        MoveMatrix matrix, EliminationPlan plan, RunOptions options, Func<int, Front<T>, bool>? accepts = null)
    {
        var factor = new SparseFactor<T>(plan, matrix.IsSymmetric);
        var sweep = new FrontSweep<T>(matrix, plan);
        return sweep.Run((front, cells) => (accepts?.Invoke(front, cells) ?? true) && factor.Keep(front, cells), options)
            ? factor
            : null;
    }

    /// <summary>Solves Ax = b or Aᵀx = b in place. False if a number on the way came near the end of its range.</summary>
    /// <param name="vector">First b, then x.</param>
    /// <param name="transposed">Whether to solve with Aᵀ.</param>
    /// <param name="solveRest">Solves for the nodes that the plan leaves, if there are any.</param>
    [MethodImpl(Compile.Optimized)]
    public bool Solve(Span<T> vector, bool transposed, Func<T[], T[]>? solveRest = null)
    {
        var order = Plan.Order;
        var rented = Buffers.Rent<T>(order.Length + Plan.LargestFront);
        var x = rented.AsSpan(0, order.Length);
        var local = rented.AsSpan(order.Length, Plan.LargestFront);
        for (var position = 0; position < x.Length; position++)
            x[position] = vector[order[position]];

        var isSafe = Forward(transposed ? _upper : _lower, x, local);
        solveRest?.Invoke(x[_pivots.Length..].ToArray()).CopyTo(x[_pivots.Length..]);
        Backward(transposed ? _lower : _upper, x, local);

        for (var position = 0; position < x.Length; position++)
            vector[order[position]] = x[position];
        isSafe = isSafe && Scalars.AreSafe<T>(x);
        Buffers.Return(ref rented);
        return isSafe;
    }

    /// <summary>
    /// Writes a front's part of U and L, which ends at this entry, to its cells. Returns where that part starts.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public int Unpack(int front, int end, Front<T> cells)
    {
        for (var k = Plan.PivotCount(front) - 1; k >= 0; k--)
        {
            var length = cells.Rows - k - 1;
            end -= length;
            _upper.AsSpan(end, length).CopyTo(cells.Row(k)[(k + 1)..]);
            for (var i = 0; i < length; i++)
                cells[k + 1 + i, k] = _lower[end + i];
        }

        return end;
    }

    [MethodImpl(Compile.Optimized)]
    private bool Keep(int front, Front<T> cells)
    {
        for (var k = 0; k < Plan.PivotCount(front); k++)
        {
            var pivot = cells[k, k];
            if (!Scalars.IsPositive(pivot))
                return false;
            _pivots[Plan.FirstPivot(front) + k] = pivot;
            cells.Row(k)[(k + 1)..cells.Rows].CopyTo(_upper.AsSpan(_filled));
            for (var row = k + 1; row < cells.Rows && _lower != _upper; row++)
                _lower[_filled + row - k - 1] = Scalars.Divide(cells[row, k], pivot);
            _filled += cells.Rows - k - 1;
        }

        return true;
    }

    /// <summary>x = D⁻¹ (I - L)⁻¹ x, where the triangle holds the columns of L. True if (I - L)⁻¹ x was safe.</summary>
    [MethodImpl(Compile.Optimized)]
    private bool Forward(T[] triangle, Span<T> x, Span<T> local)
    {
        var entry = 0;
        var isSafe = true;
        for (var front = 0; front < Plan.FrontCount; front++)
        {
            var first = Plan.FirstPivot(front);
            var own = x.Slice(first, Plan.PivotCount(front));
            var border = Plan.Border(front);
            var size = Gather(own, border, x, local);
            for (var k = 0; k < own.Length; k++)
            {
                Scalars.AddScaled(local[(k + 1)..size], local[k], triangle.AsSpan(entry));
                own[k] = Scalars.Divide(local[k], _pivots[first + k]);
                entry += size - k - 1;
            }

            isSafe = isSafe && Scalars.AreSafe<T>(local[..own.Length]);
            for (var i = 0; i < border.Length; i++)
                x[border[i]] = local[own.Length + i];
        }

        return isSafe;
    }

    /// <summary>x = (I - U)⁻¹ x, where the triangle holds the rows of U.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Backward(T[] triangle, Span<T> x, Span<T> local)
    {
        var entry = triangle.Length;
        for (var front = Plan.FrontCount - 1; front >= 0; front--)
        {
            var own = x.Slice(Plan.FirstPivot(front), Plan.PivotCount(front));
            var size = Gather([], Plan.Border(front), x, local[own.Length..]) + own.Length;
            for (var k = own.Length - 1; k >= 0; k--)
            {
                entry -= size - k - 1;
                local[k] = Scalars.Add(own[k], Scalars.Dot<T>(local[(k + 1)..size], triangle.AsSpan(entry)));
                own[k] = local[k];
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static int Gather(ReadOnlySpan<T> own, ReadOnlySpan<int> border, ReadOnlySpan<T> x, Span<T> local)
    {
        var size = 0;
        foreach (var value in own)
            local[size++] = value;
        foreach (var position in border)
            local[size++] = x[position];
        return size;
    }
}
