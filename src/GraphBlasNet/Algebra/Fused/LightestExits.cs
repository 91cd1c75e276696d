using System.Runtime.CompilerServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A fused step that finds, in each row of a matrix, the least entry whose column lies in another group, and on a tie the first.
/// Groups may only merge from one step to the next.
/// </summary>
internal sealed class LightestExits(MatrixView<double> matrix) : IDisposable
{
    private SparseMatrix<double>? _crossing;

    /// <summary>The column of each row's entry, or -1 once it has none. Before the first step, the row itself.</summary>
    public int[] Targets { get; } = [.. Enumerable.Range(0, (int)matrix.RowCount)];

    public double[] Weights { get; } = Buffers.New<double>((int)matrix.RowCount);

    /// <summary>Brings up to date the given rows, which are all those that had an entry at the last step.</summary>
    public void Update(int[] groupOf, ArraySegment<int> rows)
    {
        if (EnginePolicy.UsesGraphBlas)
        {
            DropInnerEntries(groupOf);
            ReduceRows(_crossing!);
            return;
        }

        var edges = matrix.WeightedNeighbours();
        var parts = Workers.PartsFor(8L * rows.Count);
        Workers.For(parts, part =>
        {
            var (start, end) = Workers.Share(rows.Count, part, parts);
            Scan(edges, groupOf, rows.AsSpan(start..end));
        });
    }

    public void Dispose() => _crossing?.Dispose();

    /// <summary>C⟨GC ≠ CG⟩ = C, where the diagonal matrix G holds the groups.</summary>
    private void DropInnerEntries(int[] groupOf)
    {
        var entries = _crossing ?? matrix;
        using var groups = SparseVector<int>.FromDense(groupOf);
        using var diagonal = groups.AsDiagonal().ToMatrix();
        using var ofRow = diagonal.Multiply(entries.Ones<int>(), Semiring<int>.MinFirst).ToMatrix();
        using var ofColumn = entries.Ones<int>().Multiply(diagonal, Semiring<int>.MinSecond).ToMatrix();
        using var differ = ofRow.Intersect(ofColumn, Op<int>.IsNotEqual).ToMatrix();
        _crossing ??= new(matrix.RowCount, matrix.RowCount);
        _crossing[differ.NonZero, replace: true] = entries;
    }

    private void ReduceRows(MatrixView<double> crossing)
    {
        using var least = crossing.ReduceRows(Monoid<double>.Min).ToVector();
        using var diagonal = least.AsDiagonal().ToMatrix();
        using var ofRow = diagonal.Multiply(crossing, Semiring<double>.MinFirst).ToMatrix();
        using var isLeast = ofRow.Intersect(crossing, Op<double>.IsEqual).ToMatrix();
        using var columns = new SparseMatrix<int>(matrix.RowCount, matrix.RowCount);
        columns[isLeast.NonZero] = crossing.Ones<int>().ColumnPositions();
        using var first = columns.ReduceRows(Monoid<int>.Min).ToVector();
        first.ToArray(missing: -1).CopyTo(Targets, 0);
        least.ToArray().CopyTo(Weights, 0);
    }

    [MethodImpl(Compile.Optimized)]
    private void Scan(Neighbours<double> edges, int[] groupOf, ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            // An entry that still leaves the group is still the least.
            var group = groupOf[row];
            if (groupOf[Targets[row]] != group)
                continue;
            var least = double.PositiveInfinity;
            var chosen = -1;
            foreach (var (target, weight) in edges.Of(row))
            {
                if (weight < least && groupOf[target] != group)
                {
                    least = weight;
                    chosen = target;
                }
            }

            Targets[row] = chosen;
            Weights[row] = least;
        }
    }
}
