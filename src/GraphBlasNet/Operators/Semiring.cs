using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Algebra;

/// <summary>The "plus" and "times" of a matrix product. An absent entry takes no part in it.</summary>
public abstract class Semiring<T>
    where T : unmanaged
{
    private protected Semiring()
    {
    }

    /// <summary>Ordinary arithmetic. Integer overflow throws <see cref="OverflowException"/>.</summary>
    public static Semiring<T> PlusTimes => field ??= Create<Plus<T>, Times<T>>();

    /// <summary>Arithmetic in which integers wrap around, as in GraphBLAS.</summary>
    public static Semiring<T> WrappingPlusTimes => field ??= Create<WrappingPlus<T>, WrappingTimes<T>>();

    /// <summary>Shortest paths.</summary>
    public static Semiring<T> MinPlus => field ??= Create<Min<T>, Plus<T>>();

    /// <summary>Longest paths.</summary>
    public static Semiring<T> MaxPlus => field ??= Create<Max<T>, Plus<T>>();

    /// <summary>Most reliable paths.</summary>
    public static Semiring<T> MaxTimes => field ??= Create<Max<T>, Times<T>>();

    /// <summary>Widest paths.</summary>
    public static Semiring<T> MaxMin => field ??= Create<Max<T>, Min<T>>();

    /// <summary>Paths whose worst edge is least.</summary>
    public static Semiring<T> MinMax => field ??= Create<Min<T>, Max<T>>();

    /// <summary>Boolean algebra, in which a stored zero is false.</summary>
    public static Semiring<T> OrAnd => field ??= Create<LogicalOr<T>, LogicalAnd<T>>();

    /// <summary>Reachability by structure alone: one wherever a pair of entries meets.</summary>
    public static Semiring<T> AnyPair => field ??= Create<Any<T>, Pair<T>>();

    /// <summary>Counts the pairs of entries that meet.</summary>
    public static Semiring<T> PlusPair => field ??= Create<Plus<T>, Pair<T>>();

    /// <summary>The sum of the left operand's values that meet an entry of the other.</summary>
    public static Semiring<T> PlusFirst => field ??= Create<Plus<T>, First<T>>();

    /// <summary>The sum of the right operand's values that meet an entry of the other.</summary>
    public static Semiring<T> PlusSecond => field ??= Create<Plus<T>, Second<T>>();

    /// <summary>The least of the left operand's values that meet an entry of the other.</summary>
    public static Semiring<T> MinFirst => field ??= Create<Min<T>, First<T>>();

    /// <summary>The least of the right operand's values that meet an entry of the other.</summary>
    public static Semiring<T> MinSecond => field ??= Create<Min<T>, Second<T>>();

    /// <summary>The greatest of the left operand's values that meet an entry of the other.</summary>
    public static Semiring<T> MaxFirst => field ??= Create<Max<T>, First<T>>();

    /// <summary>The greatest of the right operand's values that meet an entry of the other.</summary>
    public static Semiring<T> MaxSecond => field ??= Create<Max<T>, Second<T>>();

    /// <summary>Any one of the left operand's values that meet an entry of the other.</summary>
    public static Semiring<T> AnyFirst => field ??= Create<Any<T>, First<T>>();

    /// <summary>Any one of the right operand's values that meet an entry of the other.</summary>
    public static Semiring<T> AnySecond => field ??= Create<Any<T>, Second<T>>();

    /// <summary>What combines the terms of a product.</summary>
    public abstract Monoid<T> Add { get; }

    /// <summary>What makes a term from two entries.</summary>
    public abstract Op<T> Multiply { get; }

    /// <summary>The GraphBLAS object, once the native engine has made it.</summary>
    internal nint NativeObject { get; set; }

    internal abstract bool IgnoresLeft { get; }

    internal abstract bool IgnoresRight { get; }

    /// <summary>The C# engine's kernels, once it has compiled them.</summary>
    internal object? Kernels { get; set; }

    /// <summary>
    /// The semiring of two operator structs. With one of your own it runs on the C# kernels under every engine.
    /// </summary>
    public static Semiring<T> Create<TAdd, TMultiply>()
        where TAdd : struct, IMonoid<T>
        where TMultiply : struct, IBinaryOperator<T> => Compiled<TAdd, TMultiply>.Instance;

    internal abstract object Accept(ISemiringVisitor<T> visitor);

    private sealed class Compiled<TAdd, TMultiply> : Semiring<T>
        where TAdd : struct, IMonoid<T>
        where TMultiply : struct, IBinaryOperator<T>
    {
        public static readonly Compiled<TAdd, TMultiply> Instance = new();

        public override Monoid<T> Add { get; } = Monoid<T>.Create<TAdd>();

        public override Op<T> Multiply { get; } = Op<T>.Create<TMultiply>();

        internal override bool IgnoresLeft => TMultiply.IgnoresLeft;

        internal override bool IgnoresRight => TMultiply.IgnoresRight;

        internal override object Accept(ISemiringVisitor<T> visitor) => visitor.Visit<TAdd, TMultiply>();
    }
}

/// <summary>Receives the two operator structs of a semiring, so that code can be compiled for them.</summary>
internal interface ISemiringVisitor<T>
    where T : unmanaged
{
    object Visit<TAdd, TMultiply>()
        where TAdd : struct, IMonoid<T>
        where TMultiply : struct, IBinaryOperator<T>;
}
