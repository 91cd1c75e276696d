using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>The two kernels of a semiring for a vector and a matrix.</summary>
internal abstract class VectorProduct<T>
    where T : unmanaged
{
    /// <summary>Sums the rows that a sparse vector names. The mask is dense or absent.</summary>
    public abstract void Push(VectorStore<T> vector, Rows<T> rows, VectorFilter mask, long work, VectorStore<T> result);

    /// <summary>
    /// Takes the dot product of a dense vector with each row whose bit is set in the result, and clears it if nothing meets.
    /// </summary>
    public abstract void Pull(VectorStore<T> vector, Rows<T> rows, VectorStore<T> result);
}

/// <summary>The kernels compiled for one semiring, whose multiplication takes the vector's value on its left.</summary>
internal sealed class VectorProduct<T, TAdd, TMultiply> : VectorProduct<T>
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    public override void Push(VectorStore<T> vector, Rows<T> rows, VectorFilter mask, long work, VectorStore<T> result) =>
        PushKernel<T, TAdd, TMultiply>.Run(vector, rows, mask, work, result);

    public override void Pull(VectorStore<T> vector, Rows<T> rows, VectorStore<T> result)
    {
        var job = new PullKernel<T, TAdd, TMultiply>(vector, rows, result, Workers.PartsFor(rows.Pattern.Count, perThread: 16));
        Workers.For(job.Parts, ref job);
    }
}
