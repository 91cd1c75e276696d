namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Assignment to a matrix in C#: computes the right side, then merges it with what the mask leaves of the old entries.
/// </summary>
internal static class ManagedMatrices
{
    public static void Assign<T>(in MatrixUpdate<T> update, Indices rows, Indices columns, in MatrixExpression<T> value)
        where T : unmanaged
    {
        var target = update.Target;
        var region = new MatrixRegion(rows, columns, target.RowCount, target.ColumnCount);
        var mask = MatrixFilter.From(update.Mask);
        var result = value.Operation switch
        {
            Operation.Scalar => mask.Apply(region.Fill(mask, value.Scalar)),
            Operation.MatrixTimesMatrix when region.IsWhole => MatrixMultiplication.Multiply(value, mask),
            _ => mask.Apply(region.Spread(Compute(value))),
        };
        if (!(region.IsWhole && update.Overwrites) && target.EntryCount > 0)
        {
            var old = update.Replace ? mask.Apply(target.Managed) : target.Managed;
            if (update.Accumulate is null)
                old = region.Erase(mask, old);
            result = MatrixElementWise.Union(old, result, update.Accumulate ?? Op<T>.Second);
        }

        target.Replace(result);
    }

    private static MatrixStore<T> Compute<T>(in MatrixExpression<T> value)
        where T : unmanaged
    {
        var combine = (value.Argument as Op<T>)!;
        var vector = (value.Vector as VectorState<T>)?.Managed!;
        return value.Operation switch
        {
            Operation.MatrixTimesMatrix => MatrixMultiplication.Multiply(value, default),
            Operation.Copy => value.Left.Managed<T>(),
            Operation.Union => MatrixElementWise.Union(value.Left.Managed<T>(), value.Right.Managed<T>(), combine),
            Operation.Intersect => MatrixElementWise.Intersect(value.Left.Managed<T>(), value.Right.Managed<T>(), combine),
            Operation.Kronecker => MatrixElementWise.Kronecker(value.Left.Managed<T>(), value.Right.Managed<T>(), combine),
            Operation.Select => MatrixSelection.Select(value.Left.Managed<T>(), value.Selector),
            Operation.Convert => ((Conversion<T>)value.Argument!).Run(value.Left),
            Operation.RowPositions or Operation.ColumnPositions =>
                MatrixElementWise.Positions(value.Left.Managed<T>(), value.Operation == Operation.RowPositions),
            Operation.Extract => MatrixExtraction.Extract(value.Left.Managed<T>(), ((Indices, Indices))value.Argument!),
            Operation.Row => VectorRows.ToRow(vector),
            Operation.Column => VectorRows.ToRow(vector).Transpose,
            Operation.Diagonal => VectorRows.ToDiagonal(vector, value.Offset, value.RowCount),
            _ => MatrixElementWise.Bind(value.Left.Managed<T>(), combine, value.Scalar, value.Operation == Operation.BindLeft),
        };
    }
}
