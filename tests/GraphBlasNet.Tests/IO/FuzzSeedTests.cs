using System.Text;
using GraphBlasNet.Fuzzing;

namespace GraphBlasNet.Tests.IO;

/// <summary>The target of <c>./build.sh fuzz</c>, on a few thousand seeded mutations.</summary>
public sealed class FuzzSeedTests
{
    private static readonly byte[][] Seeds = [.. Readers.Seeds()];

    [Fact]
    public void Every_seed_is_read() => Assert.All(Seeds, seed => Assert.True(Readers.Read(seed), Encoding.UTF8.GetString(seed)));

    [Fact]
    public void Mutated_seeds_give_a_result_or_a_clean_error()
    {
        var accepted = 0;
        Seeded.Check(EngineKind.Managed, 4000, random =>
        {
            var seed = Seeds[random.Next(Seeds.Length)];
            accepted += Readers.Read([seed[0], .. MutationTests.Mutate(random, seed[1..])]) ? 1 : 0;
        });
        Assert.InRange(accepted, 400, 3600);
    }
}
