using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Algebra;

/// <summary>
/// A test of an entry's place or value, for <c>Select</c>. A vector counts as column 0. The default keeps the diagonal.
/// </summary>
public readonly struct Selector<T>
    where T : unmanaged
{
    private readonly Func<long, long, T, bool>? _predicate;

    private Selector(SelectorKind kind, long offset = 0, T bound = default, Func<long, long, T, bool>? predicate = null)
    {
        Kind = kind;
        Offset = Math.Clamp(offset, -Limits.MaxDimension, Limits.MaxDimension);
        Bound = bound;
        _predicate = predicate;
    }

    internal SelectorKind Kind { get; }

    internal long Offset { get; }

    internal T Bound { get; }

    /// <summary>Entries with column = row + <paramref name="offset"/>.</summary>
    public static Selector<T> Diagonal(long offset = 0) => new(SelectorKind.Diagonal, offset);

    /// <summary>Entries with column ≠ row + <paramref name="offset"/>.</summary>
    public static Selector<T> OffDiagonal(long offset = 0) => new(SelectorKind.OffDiagonal, offset);

    /// <summary>Entries with column ≤ row + <paramref name="offset"/>; -1 leaves out the diagonal.</summary>
    public static Selector<T> LowerTriangle(long offset = 0) => new(SelectorKind.LowerTriangle, offset);

    /// <summary>Entries with column ≥ row + <paramref name="offset"/>; 1 leaves out the diagonal.</summary>
    public static Selector<T> UpperTriangle(long offset = 0) => new(SelectorKind.UpperTriangle, offset);

    /// <summary>Values equal to the bound.</summary>
    public static Selector<T> Equal(T bound) => new(SelectorKind.Equal, bound: bound);

    /// <summary>Values other than the bound.</summary>
    public static Selector<T> NotEqual(T bound) => new(SelectorKind.NotEqual, bound: bound);

    /// <summary>Values below the bound.</summary>
    public static Selector<T> Less(T bound) => new(SelectorKind.Less, bound: bound);

    /// <summary>Values at most the bound.</summary>
    public static Selector<T> LessOrEqual(T bound) => new(SelectorKind.LessOrEqual, bound: bound);

    /// <summary>Values above the bound.</summary>
    public static Selector<T> Greater(T bound) => new(SelectorKind.Greater, bound: bound);

    /// <summary>Values at least the bound.</summary>
    public static Selector<T> GreaterOrEqual(T bound) => new(SelectorKind.GreaterOrEqual, bound: bound);

    /// <summary>
    /// A test of row, column and value, which may be called from several threads at once. It runs on the C# kernels.
    /// </summary>
    public static Selector<T> Where(Func<long, long, T, bool> predicate) =>
        new(SelectorKind.Custom, predicate: predicate ?? throw new ArgumentNullException(nameof(predicate)));

    internal bool Keeps(long row, long column, T value) => Kind switch
    {
        SelectorKind.Diagonal => column == row + Offset,
        SelectorKind.OffDiagonal => column != row + Offset,
        SelectorKind.LowerTriangle => column <= row + Offset,
        SelectorKind.UpperTriangle => column >= row + Offset,
        SelectorKind.Equal => Numeric.IsTruthy(IsEqual<T>.Invoke(value, Bound)),
        SelectorKind.NotEqual => Numeric.IsTruthy(IsNotEqual<T>.Invoke(value, Bound)),
        SelectorKind.Less => Numeric.IsTruthy(IsLess<T>.Invoke(value, Bound)),
        SelectorKind.LessOrEqual => Numeric.IsTruthy(IsLessOrEqual<T>.Invoke(value, Bound)),
        SelectorKind.Greater => Numeric.IsTruthy(IsLess<T>.Invoke(Bound, value)),
        SelectorKind.GreaterOrEqual => Numeric.IsTruthy(IsLessOrEqual<T>.Invoke(Bound, value)),
        _ => _predicate!(row, column, value),
    };
}

internal enum SelectorKind
{
    Diagonal,
    OffDiagonal,
    LowerTriangle,
    UpperTriangle,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Custom,
}
