using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>A semiring on floats or doubles whose step is one or two vector instructions.</summary>
internal interface IVectorSemiring<T>
    where T : unmanaged
{
    /// <summary>The sum of no terms.</summary>
    static abstract T Zero { get; }

    /// <summary>True if a term with <see cref="Zero"/> in it never changes a sum. In arithmetic, 0 times infinity does.</summary>
    static virtual bool SkipsZeros => true;

    /// <summary>True if the step keeps a constant in a register.</summary>
    static virtual bool HoldsConstant => false;

    /// <summary>sum ⊕ left ⊗ right.</summary>
    static abstract TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T>;
}

internal readonly struct VectorPlusTimes<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => default;

    public static bool SkipsZeros => false;

    [MethodImpl(Compile.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.MultiplyAdd(left, right, sum);
}

internal readonly struct VectorMinPlus<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Largest<T>();

    [MethodImpl(Compile.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Min(TLanes.Add(left, right), sum);
}

internal readonly struct VectorMaxPlus<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Smallest<T>();

    [MethodImpl(Compile.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Max(TLanes.Add(left, right), sum);
}

internal readonly struct VectorMaxTimes<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Smallest<T>();

    [MethodImpl(Compile.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Max(TLanes.Multiply(left, right), sum);
}

internal readonly struct VectorMaxMin<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Smallest<T>();

    [MethodImpl(Compile.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Max(TLanes.Min(left, right), sum);
}

internal readonly struct VectorMinMax<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Largest<T>();

    [MethodImpl(Compile.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Min(TLanes.Max(left, right), sum);
}

/// <summary>
/// Zen 5 runs addition and minimum on the same two ports, and multiply-add on two others. So there a sum is formed as x · 1 + y,
/// which rounds the same way and doubles the speed. Earlier Zen cores pair minimum with multiply-add, and would lose by it.
/// </summary>
internal static class FusedAddition
{
    private const int Zen5Family = 0x1A;

    public static bool Pays { get; } = Fma.IsSupported && X86Base.CpuId(1, 0).Eax is var id
        && (id >> 8 & 0xF) + (id >> 20 & 0xFF) == Zen5Family;
}

/// <inheritdoc cref="FusedAddition"/>
internal readonly struct FusedMinPlus<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Largest<T>();

    public static bool HoldsConstant => true;

    [MethodImpl(Compile.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Min(TLanes.MultiplyAdd(right, TLanes.One, left), sum);
}

/// <inheritdoc cref="FusedAddition"/>
internal readonly struct FusedMaxPlus<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Smallest<T>();

    public static bool HoldsConstant => true;

    [MethodImpl(Compile.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Max(TLanes.MultiplyAdd(right, TLanes.One, left), sum);
}
