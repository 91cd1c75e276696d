using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Engines;

/// <summary>The one place that says what <c>auto</c> means. Its choices follow docs/benchmarks.md.</summary>
internal static class EnginePolicy
{
    /// <summary>For sparse operations. <c>auto</c> keeps them in C#, which the benchmark shows ahead and which saves a second copy of each matrix.</summary>
    public static bool UsesGraphBlas => Engine.Current == EngineKind.Native && GraphBlasLibrary.Info.Require();

    /// <summary>For dense products and factorisations.</summary>
    public static bool UsesOpenBlas => Engine.Current switch
    {
        EngineKind.Native => OpenBlasLibrary.Info.Require(),
        EngineKind.Auto => OpenBlasLibrary.Info.IsLoaded,
        _ => false,
    };
}
