using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>
/// Choices by arithmetic. Inside a loop the JIT makes a branch of every condition, even one that is a coin toss.
/// </summary>
internal static class Branchless
{
    [MethodImpl(Compile.Inline)]
    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(Compile.Inline)]
    public static int Choose(bool condition, int ifTrue, int ifFalse) => ifFalse ^ ((ifTrue ^ ifFalse) & -OneIf(condition));

    /// <summary>For numbers that are not negative.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Least(int first, int second) => first + ((second - first) & ((second - first) >> 31));
}
