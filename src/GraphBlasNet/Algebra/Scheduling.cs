namespace GraphBlasNet.Algebra;

/// <summary>What an algorithm may ask about the way its operations will run.</summary>
internal static class Scheduling
{
    /// <summary>
    /// How many rounds of products are tried before a direct method takes over, which keeps a deep graph linear.
    /// </summary>
    public const int MostRounds = 64;

    /// <summary>True if the user has asked for GraphBLAS, so that work which is naturally a product should be one.</summary>
    public static bool PrefersProducts => EnginePolicy.UsesGraphBlas;

    /// <summary>How many threads should make products side by side. GraphBLAS brings threads of its own.</summary>
    public static int ConcurrentProducts => EnginePolicy.UsesGraphBlas ? 1 : Workers.Count;

    /// <summary>
    /// Products over an algorithm's own operators run in C#. Until disposal so do the steps between, to spare conversions.
    /// </summary>
    public static IDisposable ForOwnOperators() => Engine.Use(EngineKind.Managed);
}
