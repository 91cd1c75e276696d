using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GraphBlasNet.Engines.Managed;

/// <summary>The vector instructions of one width, so that a kernel is written once and compiled for each.</summary>
internal unsafe interface ILanes<TVector, T>
    where TVector : struct
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TVector One { get; }

    static abstract TVector Load(T* source);

    static abstract void Store(TVector value, T* target);

    static abstract TVector Broadcast(T value);

    static abstract TVector Or(TVector left, TVector right);

    static abstract TVector Add(TVector left, TVector right);

    static abstract TVector Multiply(TVector left, TVector right);

    static abstract TVector MultiplyAdd(TVector left, TVector right, TVector sum);

    /// <summary>
    /// The smaller value, or <paramref name="kept"/> where the term is NaN. One instruction does that on x86, another on Arm.
    /// </summary>
    static abstract TVector Min(TVector term, TVector kept);

    /// <summary>The larger value, or <paramref name="kept"/> where the term is NaN.</summary>
    static abstract TVector Max(TVector term, TVector kept);
}

internal readonly unsafe struct Lanes512<T> : ILanes<Vector512<T>, T>
    where T : unmanaged
{
    public static int Count => Vector512<T>.Count;

    public static Vector512<T> One => Vector512<T>.One;

    [MethodImpl(Compile.Inline)]
    public static Vector512<T> Load(T* source) => Vector512.Load(source);

    [MethodImpl(Compile.Inline)]
    public static void Store(Vector512<T> value, T* target) => value.Store(target);

    [MethodImpl(Compile.Inline)]
    public static Vector512<T> Broadcast(T value) => Vector512.Create(value);

    [MethodImpl(Compile.Inline)]
    public static Vector512<T> Or(Vector512<T> left, Vector512<T> right) => left | right;

    [MethodImpl(Compile.Inline)]
    public static Vector512<T> Add(Vector512<T> left, Vector512<T> right) => left + right;

    [MethodImpl(Compile.Inline)]
    public static Vector512<T> Multiply(Vector512<T> left, Vector512<T> right) => left * right;

    [MethodImpl(Compile.Inline)]
    public static Vector512<T> MultiplyAdd(Vector512<T> left, Vector512<T> right, Vector512<T> sum) =>
        typeof(T) == typeof(double)
            ? Vector512.MultiplyAddEstimate(left.AsDouble(), right.AsDouble(), sum.AsDouble()).As<double, T>()
        : Vector512.MultiplyAddEstimate(left.AsSingle(), right.AsSingle(), sum.AsSingle()).As<float, T>();

    [MethodImpl(Compile.Inline)]
    public static Vector512<T> Min(Vector512<T> term, Vector512<T> kept) =>
        Avx512F.IsSupported ? Vector512.MinNative(term, kept) : Vector512.MinNumber(term, kept);

    [MethodImpl(Compile.Inline)]
    public static Vector512<T> Max(Vector512<T> term, Vector512<T> kept) =>
        Avx512F.IsSupported ? Vector512.MaxNative(term, kept) : Vector512.MaxNumber(term, kept);
}

internal readonly unsafe struct Lanes256<T> : ILanes<Vector256<T>, T>
    where T : unmanaged
{
    public static int Count => Vector256<T>.Count;

    public static Vector256<T> One => Vector256<T>.One;

    [MethodImpl(Compile.Inline)]
    public static Vector256<T> Load(T* source) => Vector256.Load(source);

    [MethodImpl(Compile.Inline)]
    public static void Store(Vector256<T> value, T* target) => value.Store(target);

    [MethodImpl(Compile.Inline)]
    public static Vector256<T> Broadcast(T value) => Vector256.Create(value);

    [MethodImpl(Compile.Inline)]
    public static Vector256<T> Or(Vector256<T> left, Vector256<T> right) => left | right;

    [MethodImpl(Compile.Inline)]
    public static Vector256<T> Add(Vector256<T> left, Vector256<T> right) => left + right;

    [MethodImpl(Compile.Inline)]
    public static Vector256<T> Multiply(Vector256<T> left, Vector256<T> right) => left * right;

    [MethodImpl(Compile.Inline)]
    public static Vector256<T> MultiplyAdd(Vector256<T> left, Vector256<T> right, Vector256<T> sum) =>
        typeof(T) == typeof(double)
            ? Vector256.MultiplyAddEstimate(left.AsDouble(), right.AsDouble(), sum.AsDouble()).As<double, T>()
        : Vector256.MultiplyAddEstimate(left.AsSingle(), right.AsSingle(), sum.AsSingle()).As<float, T>();

    [MethodImpl(Compile.Inline)]
    public static Vector256<T> Min(Vector256<T> term, Vector256<T> kept) =>
        Avx.IsSupported ? Vector256.MinNative(term, kept) : Vector256.MinNumber(term, kept);

    [MethodImpl(Compile.Inline)]
    public static Vector256<T> Max(Vector256<T> term, Vector256<T> kept) =>
        Avx.IsSupported ? Vector256.MaxNative(term, kept) : Vector256.MaxNumber(term, kept);
}

internal readonly unsafe struct Lanes128<T> : ILanes<Vector128<T>, T>
    where T : unmanaged
{
    public static int Count => Vector128<T>.Count;

    public static Vector128<T> One => Vector128<T>.One;

    [MethodImpl(Compile.Inline)]
    public static Vector128<T> Load(T* source) => Vector128.Load(source);

    [MethodImpl(Compile.Inline)]
    public static void Store(Vector128<T> value, T* target) => value.Store(target);

    [MethodImpl(Compile.Inline)]
    public static Vector128<T> Broadcast(T value) => Vector128.Create(value);

    [MethodImpl(Compile.Inline)]
    public static Vector128<T> Or(Vector128<T> left, Vector128<T> right) => left | right;

    [MethodImpl(Compile.Inline)]
    public static Vector128<T> Add(Vector128<T> left, Vector128<T> right) => left + right;

    [MethodImpl(Compile.Inline)]
    public static Vector128<T> Multiply(Vector128<T> left, Vector128<T> right) => left * right;

    [MethodImpl(Compile.Inline)]
    public static Vector128<T> MultiplyAdd(Vector128<T> left, Vector128<T> right, Vector128<T> sum) =>
        typeof(T) == typeof(double)
            ? Vector128.MultiplyAddEstimate(left.AsDouble(), right.AsDouble(), sum.AsDouble()).As<double, T>()
        : Vector128.MultiplyAddEstimate(left.AsSingle(), right.AsSingle(), sum.AsSingle()).As<float, T>();

    [MethodImpl(Compile.Inline)]
    public static Vector128<T> Min(Vector128<T> term, Vector128<T> kept) =>
        Sse2.IsSupported ? Vector128.MinNative(term, kept) : Vector128.MinNumber(term, kept);

    [MethodImpl(Compile.Inline)]
    public static Vector128<T> Max(Vector128<T> term, Vector128<T> kept) =>
        Sse2.IsSupported ? Vector128.MaxNative(term, kept) : Vector128.MaxNumber(term, kept);
}
