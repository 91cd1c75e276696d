using System.Numerics;

namespace GraphBlasNet;

/// <summary>
/// A Boolean matrix that stays sparse while that makes its products cheaper, and turns to bits when it fills in.
/// </summary>
internal sealed class SupportMatrix
{
    private const double SparseTermCost = 12;
    private const double BitTermCost = 2e-4;

    private readonly Neighbours? _sparse;
    private BitMatrix? _bits;

    private SupportMatrix(Neighbours? sparse, BitMatrix? bits)
    {
        _sparse = sparse;
        _bits = bits;
    }

    public long Count => _sparse?.EdgeCount ?? _bits!.CountTrue();

    private int RowCount => _sparse?.NodeCount ?? _bits!.RowCount;

    public static SupportMatrix Of(MatrixView<bool> matrix) => new(matrix.Neighbours(), null);

    /// <summary>The columns of a row's entries, in order.</summary>
    public IEnumerable<int> Row(int row) => _sparse is { } sparse ? sparse.Of(row).ToArray() : TrueColumns(row);

    /// <summary>A power of this square matrix, or null if the budget runs out.</summary>
    public SupportMatrix? Power(long exponent, WorkBudget budget, RunOptions options)
    {
        if (exponent > 0)
            return Squaring.Raise<SupportMatrix?>(
                this, exponent, (left, right) => right is null ? null : left?.Multiply(right, budget, options));
        using var identity = Matrices.Identity<bool>(RowCount);
        return Of(identity);
    }

    private SupportMatrix? Multiply(SupportMatrix other, WorkBudget budget, RunOptions options)
    {
        options.Step("Squaring", 0);
        var n = (double)RowCount;
        var bitCost = n * n * (n * BitTermCost + 0.1);
        var sparseCost = _sparse is null || other._sparse is null
            ? double.PositiveInfinity
            : SparseTermCost * (n + Terms(_sparse.Value, other._sparse.Value));
        if (!budget.TrySpend(Math.Min(bitCost, sparseCost)))
            return null;
        if (bitCost < sparseCost)
        {
            Limits.RequireMemory((Int128)(n * n / 2), $"Squaring a matrix of {RowCount} by {RowCount} bits");
            return new(null, ToBits().Multiply(other.ToBits(), options));
        }

        using var left = _sparse!.Value.ToMatrix();
        using var right = other._sparse!.Value.ToMatrix();
        using var product = left.Multiply(right, Semiring<bool>.AnyPair).ToMatrix();
        return Of(product);
    }

    private static long Terms(Neighbours left, Neighbours right)
    {
        var terms = 0L;
        for (var row = 0; row < left.NodeCount; row++)
        {
            foreach (var middle in left.Of(row))
                terms += right.Degree(middle);
        }

        return terms;
    }

    private BitMatrix ToBits()
    {
        if (_bits is not null)
            return _bits;
        using var sparse = _sparse!.Value.ToMatrix();
        return _bits = BitMatrix.FromSparse(sparse);
    }

    private List<int> TrueColumns(int row)
    {
        var words = _bits!.Row(row);
        var columns = new List<int>(Bits.Count(words));
        for (var word = 0; word < words.Length; word++)
        {
            for (var bits = words[word]; bits != 0; bits &= bits - 1)
                columns.Add(64 * word + BitOperations.TrailingZeroCount(bits));
        }

        return columns;
    }
}
