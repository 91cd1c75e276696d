using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// The diagonal of Z = A⁻¹ for about twice the cost of the factor (Takahashi, Fagan and Chin, 1973). Since Z = UZ + D⁻¹(I - L)⁻¹
/// and likewise from the right, Z on a front follows from Z on its border, which lies in its parent. Nothing is subtracted.
/// </summary>
internal sealed class SelectedInverse<T>(SparseFactor<T> factor)
    where T : unmanaged
{
    private const int Panel = 32;

    private readonly EliminationPlan _plan = factor.Plan;
    private readonly int[] _places = new int[factor.Plan.Order.Length];

    // Z on the border of each front whose parent is done, the next to be visited on top.
    private readonly Stack<Front<T>> _borders = [];

    /// <summary>The diagonal by node, or null if a number on the way was not safe.</summary>
    [MethodImpl(Compile.Optimized)]
    public T[]? Diagonal(RunOptions options)
    {
        var diagonal = new T[_places.Length];
        var factorCells = Buffers.New<T>(_plan.LargestFront * _plan.LargestFront);
        var inverseCells = Buffers.New<T>(factorCells.Length);
        var entry = (int)_plan.EntryCount;
        for (var front = _plan.FrontCount - 1; front >= 0; front--)
        {
            var size = _plan.Locate(front, _places);
            var first = _plan.FirstPivot(front);
            var pivots = factor.Pivots.Slice(first, _plan.PivotCount(front));
            if (front % 4096 == 0 || size > 256)
                options.Step("Inverting", diagonal.Length - first, 1 - (double)first / diagonal.Length);

            var triangles = new Front<T>(factorCells, 0, size, size, size);
            var inverse = Front<T>.Within(inverseCells, size, size);
            entry = factor.Unpack(front, entry, triangles);
            if (size > pivots.Length)
                _borders.Pop().CopyTo(inverse.Slice(pivots.Length.., pivots.Length..));
            if (!Extend(inverse, triangles, pivots, options))
                return null;

            for (var k = 0; k < pivots.Length; k++)
                diagonal[_plan.Order[first + k]] = inverse[k, k];
            foreach (var child in _plan.Children(front))
                _borders.Push(Restrict(inverse, _plan.Border(child)));
        }

        return diagonal;
    }

    /// <summary>Fills in the rows and columns of the pivots, a panel at a time from the last.</summary>
    [MethodImpl(Compile.Optimized)]
    private static bool Extend(Front<T> inverse, Front<T> triangles, ReadOnlySpan<T> pivots, RunOptions options)
    {
        var width = inverse.Rows > 64 * Panel ? 4 * Panel : Panel;
        for (var end = pivots.Length; end > 0; end -= width)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            var start = Math.Max(end - width, 0);
            ExtendByPanel(inverse.Slice(start.., start..), triangles.Slice(start.., start..), pivots[start..end]);
        }

        return inverse.IsSafe(pivots.Length);
    }

    [MethodImpl(Compile.Optimized)]
    private static void ExtendByPanel(Front<T> inverse, Front<T> triangles, ReadOnlySpan<T> pivots)
    {
        var count = pivots.Length;
        for (var k = 0; k < count; k++)
            inverse[k, k] = Scalars.Divide(Scalars.From<T>(1), pivots[k]);
        inverse.Slice(count.., ..count).AddProduct(inverse.Slice(count.., count..), triangles.Slice(count.., ..count));
        for (var place = 0; place < inverse.Rows; place++)
        {
            var row = inverse.Row(place);
            for (var i = count - 1; i > 0; i--)
                Scalars.AddScaled(row[..i], row[i], triangles.Row(i));
        }

        inverse.Slice(..count, ..).AddProduct(triangles.Slice(..count, count..), inverse.Slice(count.., ..));
        for (var k = count - 2; k >= 0; k--)
        {
            for (var i = k + 1; i < count; i++)
                Scalars.AddScaled(inverse.Row(k), triangles[k, i], inverse.Row(i));
        }
    }

    [MethodImpl(Compile.Optimized)]
    private Front<T> Restrict(Front<T> inverse, ReadOnlySpan<int> border)
    {
        var part = new Front<T>(border.Length, border.Length);
        for (var row = 0; row < border.Length; row++)
        {
            var from = inverse.Row(_places[border[row]]);
            var to = part.Row(row);
            for (var column = 0; column < to.Length; column++)
                to[column] = from[_places[border[column]]];
        }

        return part;
    }
}
