using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Algebra;

/// <summary>A change of element type, seen from the result's side.</summary>
internal abstract class Conversion<TResult>
    where TResult : unmanaged
{
    /// <summary>True if a C cast gives the same result for every value.</summary>
    public abstract bool IsPlainCast { get; }

    public abstract void Run(VectorState source, VectorStore<TResult> result);

    public abstract MatrixStore<TResult> Run(MatrixOperand source);
}

internal sealed class Conversion<T, TResult>(Func<T, TResult>? converter) : Conversion<TResult>
    where T : unmanaged
    where TResult : unmanaged
{
    private readonly Func<T, TResult> _convert = converter ?? Numeric.Convert<T, TResult>;

    public override unsafe bool IsPlainCast { get; } = converter is null && Element<T>.IsBuiltIn &&
        (typeof(T) == typeof(TResult) || typeof(T) == typeof(bool) || typeof(TResult) == typeof(bool) ||
            (sizeof(T) <= 4
                && (typeof(TResult) == typeof(double) || (typeof(TResult) == typeof(long) && Numeric.IsInteger<T>()))));

    public override void Run(VectorState source, VectorStore<TResult> result)
    {
        var vector = ((VectorState<T>)source).Managed;
        result.ResetLike(vector);
        foreach (var slot in vector.Slots)
            result.Values[slot] = _convert(vector.Values[slot]);
    }

    public override MatrixStore<TResult> Run(MatrixOperand source)
    {
        var matrix = source.Managed<T>();
        var values = new TResult[matrix.Csr.Count == 0 ? 0 : matrix.Csr.Values.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = _convert(matrix.Csr.Values[i]);
        return new(matrix.Rows, matrix.Columns, new(matrix.Csr.Pattern, values));
    }
}

/// <summary>A function of each entry's row, column and value. A vector counts as column 0.</summary>
internal sealed class IndexedConversion<T, TResult>(Func<long, long, T, TResult> function) : Conversion<TResult>
    where T : unmanaged
    where TResult : unmanaged
{
    public override bool IsPlainCast => false;

    public override void Run(VectorState source, VectorStore<TResult> result)
    {
        var vector = ((VectorState<T>)source).Managed;
        result.ResetLike(vector);
        foreach (var slot in vector.Slots)
            result.Values[slot] = function(vector.IndexAt(slot), 0, vector.Values[slot]);
    }

    public override MatrixStore<TResult> Run(MatrixOperand source)
    {
        var matrix = source.Managed<T>();
        var values = Buffers.New<TResult>(matrix.Csr.Count);
        var next = 0;
        foreach (var (row, column, value) in matrix.Entries())
            values[next++] = function(row, column, value);
        return matrix.Pattern.Filled(values);
    }
}
