using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Engines;

/// <summary>The one place that says what <c>auto</c> means. Its choices follow docs/benchmarks.md.</summary>
internal static class EnginePolicy
{
    /// <summary>
    /// For sparse operations. <c>auto</c> keeps them in C#, which the benchmark shows ahead and which saves a second copy of each
    /// matrix.
    /// </summary>
    public static bool UsesGraphBlas => Engine.Current == EngineKind.Native && GraphBlasLibrary.Info.Require();

    /// <summary>For the LU and eigenvalue routines of LAPACK.</summary>
    public static bool UsesOpenBlas => Engine.Current switch
    {
        EngineKind.Native => OpenBlasLibrary.Info.Require(),
        EngineKind.Auto => OpenBlasLibrary.Info.IsLoaded,
        _ => false,
    };

    /// <summary>
    /// For dense products and Cholesky. C# is ahead wherever OpenBLAS chose kernels with narrower vectors.
    /// </summary>
    public static bool UsesOpenBlasProducts =>
        UsesOpenBlas && (Engine.Current == EngineKind.Native || !OpenBlasLibrary.HasNarrowKernels);

    /// <summary>
    /// Packed bits are far ahead of cblas, so only the native engine, which asks for it by name, multiplies Booleans with it.
    /// </summary>
    public static bool UsesOpenBlasForBooleans => Engine.Current == EngineKind.Native;
}
