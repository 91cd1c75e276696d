using GraphBlasNet.Engines.Managed;
using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Algebra;

/// <summary>The seam for matrices: checks an operation, holds its operands, and hands it to an engine.</summary>
internal static class MatrixEvaluator
{
    public static void Assign<T>(in MatrixUpdate<T> update, Indices rows, Indices columns, in MatrixExpression<T> value)
        where T : unmanaged
    {
        var target = update.Target;
        var mask = update.Mask;
        rows = rows.Within(target.RowCount);
        columns = columns.Within(target.ColumnCount);
        if (mask.IsPresent && (mask.Source.RowCount != target.RowCount || mask.Source.ColumnCount != target.ColumnCount))
        {
            throw new ArgumentException(
                $"A {mask.Source.RowCount} by {mask.Source.ColumnCount} mask does not fit a {target.RowCount} by "
                + $"{target.ColumnCount} matrix.");
        }

        if (value.Operation == Operation.Scalar)
        {
            rows = rows.Distinct();
            columns = columns.Distinct();
            if (!mask.IsPresent || mask.IsComplemented)
                Limits.RequireArray<long>((Int128)rows.Count * columns.Count, "Filling the matrix");
        }
        else
        {
            if (value.RowCount != rows.Count || value.ColumnCount != columns.Count)
                throw new ArgumentException(
                    $"Cannot assign a {value.RowCount} by {value.ColumnCount} matrix to {rows.Count} by {columns.Count} places.");
            var accumulates = update.Accumulate is not null;
            if (rows.CheckRepeats(target.RowCount, accumulates) || columns.CheckRepeats(target.ColumnCount, accumulates))
            {
                Scattering.Assign(update, rows, columns, value);
                return;
            }
        }

        if (value.Operation == Operation.Recipe)
        {
            Recipes.Assign(update, rows, columns, value.Argument!);
            return;
        }

        if (value.Operation == Operation.Power)
        {
            using var power = MatrixPower.Raise(new MatrixView<T>(value.Left), value.Offset, (Semiring<T>)value.Argument!);
            Assign(update, rows, columns, power);
            return;
        }

        if (SmallRead.TryExtract(value) is { } taken)
        {
            using var part = new SparseMatrix<T>(taken);
            Assign(update, rows, columns, part);
            return;
        }

        using var access = new Access(target, mask.Source.State, value.Left.State, value.Right.State, value.Vector);
        if (value.Operation == Operation.Kronecker)
            Limits.RequireArray<long>(
                (Int128)value.Left.State.EntryCount * value.Right.State.EntryCount, "The Kronecker product");
        if (SmallWrite<T>.Suits(update, rows, columns, value))
            SmallWrite<T>.Assign(update, rows, columns, value);
        else if (EnginePolicy.UsesGraphBlas && NativeSupport.CanRun(update, value))
            NativeMatrices.Assign(update, rows, columns, value);
        else
            ManagedMatrices.Assign(update, rows, columns, value);
    }

    public static T Reduce<T>(MatrixOperand matrix, Monoid<T> monoid)
        where T : unmanaged
    {
        using var access = new Access(null, matrix.State);
        if (matrix.State.EntryCount == 0)
            return monoid.Identity;
        return EnginePolicy.UsesGraphBlas && !matrix.IsOnes && NativeOperators.Find(monoid) != 0
            ? NativeReductions.Reduce(matrix.State.Native, monoid)
            : MatrixReductions.Reduce((matrix with { IsTransposed = false }).Managed<T>().Csr, monoid);
    }
}
