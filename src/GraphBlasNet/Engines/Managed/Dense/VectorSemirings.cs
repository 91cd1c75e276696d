using System.Runtime.CompilerServices;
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

    [MethodImpl(Hot.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.MultiplyAdd(left, right, sum);
}

internal readonly struct VectorMinPlus<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Largest<T>();

    [MethodImpl(Hot.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Min(TLanes.Add(left, right), sum);
}

internal readonly struct VectorMaxPlus<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Smallest<T>();

    [MethodImpl(Hot.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Max(TLanes.Add(left, right), sum);
}

internal readonly struct VectorMaxTimes<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Smallest<T>();

    [MethodImpl(Hot.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Max(TLanes.Multiply(left, right), sum);
}

internal readonly struct VectorMaxMin<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Smallest<T>();

    [MethodImpl(Hot.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Max(TLanes.Min(left, right), sum);
}

internal readonly struct VectorMinMax<T> : IVectorSemiring<T>
    where T : unmanaged
{
    public static T Zero => Numeric.Largest<T>();

    [MethodImpl(Hot.Inline)]
    public static TVector Step<TVector, TLanes>(TVector sum, TVector left, TVector right)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T> => TLanes.Min(TLanes.Max(left, right), sum);
}
