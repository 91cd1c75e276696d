namespace GraphBlasNet.Engines;

/// <summary>
/// Chooses how a vector meets a matrix: push scatters along the entries that leave the vector's places, and pull gathers
/// into each place that the mask allows (Beamer, Asanović and Patterson's direction-optimising search).
/// Costs are in units of one gathered entry.
/// </summary>
internal static class ProductPlanner
{
    private const int Samples = 256;
    private const double ScatterCost = 3;
    private const double TransposeCost = 8;

    /// <summary>True where pushing reads the stored rows, so that pulling needs the transpose.</summary>
    public static bool PushesAlongRows<T>(in VectorExpression<T> product)
        where T : unmanaged => product.Operation == Operation.VectorTimesMatrix != product.Matrix.IsTransposed;

    /// <summary>The entries in the given rows: exact for a few, and from an even sample for many.</summary>
    public static double EntriesIn(CsrPattern matrix, ReadOnlySpan<long> rows)
    {
        var step = rows.Length / Samples + 1;
        var sampled = 0;
        var entries = 0L;
        for (var i = 0; i < rows.Length; i += step, sampled++)
            entries += matrix.RowLength((int)rows[i]);
        return step == 1 ? entries : (double)entries * rows.Length / sampled;
    }

    /// <summary>True if a push this small beats even a pull's scan of the mask.</summary>
    public static bool IsTiny(double pushedEntries, long outputLength) => pushedEntries * ScatterCost <= outputLength / 32;

    public static bool Pulls(MatrixState matrix, bool pushesAlongRows, bool hasTranspose, in ProductShape shape)
    {
        var averageRow = (double)matrix.EntryCount / Math.Max(1, shape.OutputLength);
        var rowCost = shape.StopsEarly ? Math.Min(averageRow, matrix.EntryCount / (shape.PushedEntries + 1)) : 2 * averageRow;
        var push = shape.PushedEntries * ScatterCost;
        var pull = shape.OutputLength / 32.0 + shape.Candidates * (2 + rowCost);

        // An iteration over full vectors always pulls, so that its sums are rounded the same way in every run.
        if (shape.IsFullProduct && !shape.StopsEarly)
            return true;
        var wantsPull = pull < push;
        if (hasTranspose || wantsPull != pushesAlongRows)
            return wantsPull;

        // Transposes once doing without has cost as much, which is never worse than twice the best choice.
        matrix.TransposeDebt += Math.Abs(push - pull);
        return matrix.TransposeDebt > TransposeCost * matrix.EntryCount ? wantsPull : !wantsPull;
    }
}

/// <summary>What the planner knows of one product.</summary>
/// <param name="OutputLength">The places of the result.</param>
/// <param name="Candidates">Those that a pull would visit.</param>
/// <param name="PushedEntries">The matrix entries that a push would read.</param>
/// <param name="StopsEarly">Whether a pull leaves a row at its first hit.</param>
/// <param name="IsFullProduct">Whether there is no mask and the vector fills most of its places.</param>
internal readonly record struct ProductShape(
    long OutputLength, long Candidates, double PushedEntries, bool StopsEarly, bool IsFullProduct);
