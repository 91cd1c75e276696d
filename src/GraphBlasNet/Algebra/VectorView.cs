using System.Collections;

namespace GraphBlasNet.Algebra;

/// <summary>A sparse vector that can be read but not changed. Any number of threads may read it at once.</summary>
public partial class VectorView<T> : IEnumerable<(long Index, T Value)>
    where T : unmanaged
{
    internal VectorView(VectorState<T> state) => State = state;

    /// <summary>The number of places, filled or not.</summary>
    public long Length => State.Length;

    /// <summary>The number of stored entries. A stored zero is an entry.</summary>
    public long EntryCount
    {
        get
        {
            using var access = new Access(null, State);
            return State.EntryCount;
        }
    }

    /// <summary>A mask that allows the places with an entry.</summary>
    public VectorMask Structure => new(State, isValued: false);

    /// <summary>A mask that allows the places with an entry other than zero or false.</summary>
    public VectorMask NonZero => new(State, isValued: true);

    internal VectorState<T> State { get; }

    /// <summary>The entry at a place.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public T this[long index] =>
        TryGetValue(index, out var value) ? value : throw new KeyNotFoundException($"There is no entry at {index}.");

    /// <summary>Gets the entry at a place, if there is one.</summary>
    public bool TryGetValue(long index, out T value)
    {
        Require.Index(index, Length);
        using var access = new Access(null, State);
        return State.TryGet(index, out value);
    }

    /// <summary>The product of this row vector and a matrix (vxm). The engine chooses between pushing and pulling.</summary>
    public VectorExpression<T> Multiply(MatrixView<T> matrix, Semiring<T> semiring)
    {
        if (Length != Require.NotNull(matrix).RowCount)
            throw new ArgumentException($"Cannot multiply a vector of length {Length} by a {matrix.Shape} matrix.");
        return new(Operation.VectorTimesMatrix, matrix.ColumnCount)
        {
            Left = State,
            Matrix = matrix.Operand,
            Argument = Require.NotNull(semiring),
        };
    }

    /// <summary>Entries of either vector, combined where both have one (eWiseAdd).</summary>
    public VectorExpression<T> Union(VectorView<T> other, Op<T> combine) =>
        Binary(Operation.Union, other, Require.NotNull(combine));

    /// <summary>The combined values where both vectors have an entry (eWiseMult).</summary>
    public VectorExpression<T> Intersect(VectorView<T> other, Op<T> combine) =>
        Binary(Operation.Intersect, other, Require.NotNull(combine));

    /// <summary>A function of each entry.</summary>
    public VectorExpression<T> Apply(UnaryOp<T> function) =>
        Unary(Operation.Apply) with { Argument = Require.NotNull(function).OnLeft };

    /// <summary>Each entry combined with a value on its right.</summary>
    public VectorExpression<T> Apply(Op<T> combine, T right) =>
        Unary(Operation.BindRight) with { Argument = Require.NotNull(combine), Scalar = right };

    /// <summary>Each entry combined with a value on its left.</summary>
    public VectorExpression<T> Apply(T left, Op<T> combine) =>
        Unary(Operation.BindLeft) with { Argument = Require.NotNull(combine), Scalar = left };

    /// <summary>Each entry replaced by its own index.</summary>
    public VectorExpression<T> Positions() => Unary(Operation.RowPositions);

    /// <summary>
    /// The entries in another type. Without a converter, one that would change its value throws <see cref="OverflowException"/>.
    /// </summary>
    public VectorExpression<TResult> Convert<TResult>(Func<T, TResult>? converter = null)
        where TResult : unmanaged =>
        new(Operation.Convert, Length) { Left = State, Argument = new Conversion<T, TResult>(converter) };

    /// <summary>The entries that pass a test.</summary>
    public VectorExpression<T> Select(Selector<T> selector) => Unary(Operation.Select) with { Selector = selector };

    /// <summary>The entries at the given places, numbered from 0 in that order.</summary>
    public VectorExpression<T> Extract(Indices indices)
    {
        var places = indices.Within(Length);
        return new(Operation.Extract, places.Count) { Left = State, Argument = places };
    }

    /// <summary>
    /// The square matrix with this vector on a diagonal: the main one, or <paramref name="offset"/> columns to its right.
    /// </summary>
    public MatrixExpression<T> AsDiagonal(long offset = 0)
    {
        var size = Require.Dimension(Length + (Int128)Math.Abs(Math.Max(offset, -long.MaxValue)));
        return new(Operation.Diagonal, size, size) { Vector = State, Offset = offset };
    }

    /// <summary>The matrix with this vector as its one row.</summary>
    public MatrixExpression<T> AsRow() => new(Operation.Row, 1, Length) { Vector = State };

    /// <summary>The matrix with this vector as its one column.</summary>
    public MatrixExpression<T> AsColumn() => new(Operation.Column, Length, 1) { Vector = State };

    /// <summary>The sum of the entries, or the monoid's identity if there is none.</summary>
    public T Reduce(Monoid<T> monoid) => VectorEvaluator.Reduce(State, Require.NotNull(monoid));

    /// <summary>The inner product over a semiring, or the identity of its addition if no entries meet.</summary>
    public T Dot(VectorView<T> other, Semiring<T> semiring)
    {
        RequireSameLength(other);
        return VectorEvaluator.Dot(State, other.State, Require.NotNull(semiring));
    }

    /// <summary>Copies out the entries in order of index.</summary>
    public (long[] Indices, T[] Values) ToTuples()
    {
        using var access = new Access(null, State);
        return State.Managed.ToTuples();
    }

    /// <summary>Copies out every place, with <paramref name="missing"/> where there is no entry.</summary>
    public T[] ToArray(T missing = default)
    {
        Limits.RequireArray<T>(Length, "A dense copy of the vector");
        using var access = new Access(null, State);
        return State.Managed.ToArray(missing);
    }

    /// <summary>Enumerates a snapshot of the entries in order of index.</summary>
    public IEnumerator<(long Index, T Value)> GetEnumerator()
    {
        var (indices, values) = ToTuples();
        return indices.Zip(values).GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private VectorExpression<T> Unary(Operation operation) => new(operation, Length) { Left = State };

    private VectorExpression<T> Binary(Operation operation, VectorView<T> other, Op<T> combine)
    {
        RequireSameLength(other);
        return new(operation, Length) { Left = State, Right = other.State, Argument = combine };
    }

    private void RequireSameLength(VectorView<T> other)
    {
        if (Require.NotNull(other).Length != Length)
            throw new ArgumentException($"Cannot combine vectors of lengths {Length} and {other.Length}.");
    }
}
