using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// Says whether GraphBLAS can do an operation with the promised results. Users' operators and checked integers it cannot.
/// </summary>
internal static class NativeSupport
{
    public static bool CanRun<T>(in VectorUpdate<T> update, in VectorExpression<T> value)
        where T : unmanaged =>
        CanWrite(update.Accumulate) && update.Mask.Source is not { HasBuiltInType: false } &&
        CanCompute(value.Operation, value.Argument, value.Selector, value.Length);

    public static bool CanRun<T>(in MatrixUpdate<T> update, in MatrixExpression<T> value)
        where T : unmanaged =>
        CanWrite(update.Accumulate) && update.Mask.Source.State is not { HasBuiltInType: false } &&
        !WalksHugePart(update, value) &&
        CanCompute(value.Operation, value.Argument, value.Selector, Math.Max(value.RowCount, value.ColumnCount));

    /// <summary>
    /// Writing part of a matrix through a complemented mask, GraphBLAS takes memory for each of that part's rows.
    /// </summary>
    private static bool WalksHugePart<T>(in MatrixUpdate<T> update, in MatrixExpression<T> value)
        where T : unmanaged =>
        update.Mask.IsComplemented && Math.Max(value.RowCount, value.ColumnCount) > Axis.LongestPlain &&
        (value.RowCount != update.Target.RowCount || value.ColumnCount != update.Target.ColumnCount);

    private static bool CanWrite<T>(Op<T>? accumulate)
        where T : unmanaged => Element<T>.IsBuiltIn && (accumulate is null || NativeOperators.Find(accumulate) != 0);

    private static bool CanCompute<T>(Operation operation, object? argument, in Selector<T> selector, long dimension)
        where T : unmanaged => argument switch
        {
            Op<T> op => NativeOperators.Find(op) != 0,
            Monoid<T> monoid => NativeOperators.Find(monoid) != 0,
            Semiring<T> semiring => NativeOperators.Find(semiring) != 0,
            Conversion<T> conversion => conversion.IsPlainCast,
            _ when operation is Operation.Select => NativeOperators.Find(selector) != 0,
            _ when operation is Operation.RowPositions or Operation.ColumnPositions =>
                typeof(T) == typeof(long) || (typeof(T) == typeof(int) && dimension <= int.MaxValue),
            _ => true,
        };
}
