using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// The innermost loop of a dense product. Six rows of sums stay in registers while the whole depth passes: four vectors a row
/// with the 32 registers of AVX-512 or Arm, else two.
/// </summary>
internal static unsafe class RegisterTile<T, TSemiring, TVector, TLanes>
    where T : unmanaged
    where TSemiring : struct, IVectorSemiring<T>
    where TVector : struct
    where TLanes : struct, ILanes<TVector, T>
{
    /// <summary>Six rows fill 16 registers exactly, so a constant displaces one of them.</summary>
    public static int Rows
    {
        [MethodImpl(Compile.Inline)]
        get => !IsWide && TSemiring.HoldsConstant ? 5 : 6;
    }

    public static int Columns
    {
        [MethodImpl(Compile.Inline)]
        get => (IsWide ? 4 : 2) * TLanes.Count;
    }

    private static bool IsWide
    {
        [MethodImpl(Compile.Inline)]
        get => Unsafe.SizeOf<TVector>() == 64 || AdvSimd.Arm64.IsSupported;
    }

    /// <summary>Adds the product of two packed panels to a whole tile of sums.</summary>
    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    public static void Accumulate(T* left, T* right, int depth, T* sums, nint stride)
    {
        Load(sums, out var a0, out var a1, out var a2, out var a3);
        Load(sums + stride, out var b0, out var b1, out var b2, out var b3);
        Load(sums + 2 * stride, out var c0, out var c1, out var c2, out var c3);
        Load(sums + 3 * stride, out var d0, out var d1, out var d2, out var d3);
        Load(sums + 4 * stride, out var e0, out var e1, out var e2, out var e3);
        Load(sums + (Rows - 1) * stride, out var f0, out var f1, out var f2, out var f3);
        for (var end = left + depth * Rows; left < end; left += Rows, right += Columns)
        {
            Load(right, out var r0, out var r1, out var r2, out var r3);
            Step(TLanes.Broadcast(left[0]), r0, r1, r2, r3, ref a0, ref a1, ref a2, ref a3);
            Step(TLanes.Broadcast(left[1]), r0, r1, r2, r3, ref b0, ref b1, ref b2, ref b3);
            Step(TLanes.Broadcast(left[2]), r0, r1, r2, r3, ref c0, ref c1, ref c2, ref c3);
            Step(TLanes.Broadcast(left[3]), r0, r1, r2, r3, ref d0, ref d1, ref d2, ref d3);
            Step(TLanes.Broadcast(left[4]), r0, r1, r2, r3, ref e0, ref e1, ref e2, ref e3);
            if (Rows == 6)
                Step(TLanes.Broadcast(left[5]), r0, r1, r2, r3, ref f0, ref f1, ref f2, ref f3);
        }

        Store(sums, a0, a1, a2, a3);
        Store(sums + stride, b0, b1, b2, b3);
        Store(sums + 2 * stride, c0, c1, c2, c3);
        Store(sums + 3 * stride, d0, d1, d2, d3);
        Store(sums + 4 * stride, e0, e1, e2, e3);
        if (Rows == 6)
            Store(sums + 5 * stride, f0, f1, f2, f3);
    }

    [MethodImpl(Compile.Inline)]
    private static void Load(T* row, out TVector v0, out TVector v1, out TVector v2, out TVector v3)
    {
        v0 = TLanes.Load(row);
        v1 = TLanes.Load(row + TLanes.Count);
        v2 = IsWide ? TLanes.Load(row + 2 * TLanes.Count) : default;
        v3 = IsWide ? TLanes.Load(row + 3 * TLanes.Count) : default;
    }

    [MethodImpl(Compile.Inline)]
    private static void Step(
        TVector left, TVector r0, TVector r1, TVector r2, TVector r3, ref TVector s0, ref TVector s1, ref TVector s2,
        ref TVector s3)
    {
        s0 = TSemiring.Step<TVector, TLanes>(s0, left, r0);
        s1 = TSemiring.Step<TVector, TLanes>(s1, left, r1);
        if (IsWide)
        {
            s2 = TSemiring.Step<TVector, TLanes>(s2, left, r2);
            s3 = TSemiring.Step<TVector, TLanes>(s3, left, r3);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Store(T* row, TVector v0, TVector v1, TVector v2, TVector v3)
    {
        TLanes.Store(v0, row);
        TLanes.Store(v1, row + TLanes.Count);
        if (IsWide)
        {
            TLanes.Store(v2, row + 2 * TLanes.Count);
            TLanes.Store(v3, row + 3 * TLanes.Count);
        }
    }
}
