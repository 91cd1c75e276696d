using System.Runtime.Intrinsics;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Work that can run at any vector width.</summary>
internal interface IVectorKernel<T>
    where T : unmanaged
{
    void Run<TVector, TLanes>()
        where TVector : struct
        where TLanes : struct, ILanes<TVector, T>;
}

/// <summary>
/// Chooses the width of the dense kernels: the processor's widest, unless a test or benchmark asks for another.
/// </summary>
internal static class VectorWidth
{
    private static readonly AsyncLocal<int?> Scoped = new();

    /// <summary>Sets the width for this thread or asynchronous flow. One that the processor lacks is emulated.</summary>
    public static IDisposable Use(int bits)
    {
        var scope = new Scope(Scoped.Value);
        Scoped.Value = bits;
        return scope;
    }

    public static void Run<T, TKernel>(TKernel kernel)
        where T : unmanaged
        where TKernel : IVectorKernel<T>
    {
        var bits = Scoped.Value ?? Processor.VectorBits;
        if (bits == 512)
            kernel.Run<Vector512<T>, Lanes512<T>>();
        else if (bits == 256)
            kernel.Run<Vector256<T>, Lanes256<T>>();
        else
            kernel.Run<Vector128<T>, Lanes128<T>>();
    }

    private sealed class Scope(int? outer) : IDisposable
    {
        public void Dispose() => Scoped.Value = outer;
    }
}
