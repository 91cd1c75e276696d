using CsCheck;

namespace GraphBlasNet.Tests;

/// <summary>Property tests that try the same cases in every run, and name the one that fails.</summary>
internal static class Seeded
{
    public static void Check<T>(EngineKind engine, Gen<T> cases, int count, Action<T> property)
    {
        using var scope = Engine.Use(engine);
        for (var seed = 0; seed < count; seed++)
        {
            var sample = cases.Generate(new PCG(1, 0x9E3779B97F4A7C15 * (ulong)(seed + 1)), null, out _);
            try
            {
                property(sample);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {seed} fails: {sample}", failure);
            }
        }
    }

    public static void Check(EngineKind engine, int count, Action<Random> property) =>
        Check(engine, Gen.Int, count, seed => property(new Random(seed)));
}
