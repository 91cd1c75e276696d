using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Algebra;

/// <summary>A function of one value, for <c>Apply</c>.</summary>
public sealed class UnaryOp<T>
    where T : unmanaged
{
    private UnaryOp(Op<T> onLeft) => OnLeft = onLeft;

    /// <summary>The absolute value. Integer overflow throws <see cref="OverflowException"/>.</summary>
    public static UnaryOp<T> Abs => field ??= new(Op<T>.Create<Abs<T>>());

    /// <summary>The additive inverse. Integer overflow throws <see cref="OverflowException"/>.</summary>
    public static UnaryOp<T> Negate => field ??= new(Op<T>.Create<Negate<T>>());

    /// <summary>One for zero, else zero.</summary>
    public static UnaryOp<T> Not => field ??= new(Op<T>.Create<Not<T>>());

    /// <summary>The function as an operator that ignores its right argument.</summary>
    internal Op<T> OnLeft { get; }

    /// <summary>A function of your own, which may be called from several threads at once. It runs on the C# kernels.</summary>
    public static UnaryOp<T> Create(Func<T, T> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new(Op<T>.Create((value, _) => function(value)));
    }
}
