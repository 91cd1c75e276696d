using GraphBlasNet;
using GraphBlasNet.Tests;

// Every rank draws the same cases, and works out the answer of one process for itself.
Engine.Threads = 1;
using var world = MpiWorld.Start();
world.Run(() =>
{
    CollectiveChecks.Run(world);
    ProductChecks.Run(world);
    FileChecks.Run(world);
    RankingChecks.Run(world);
});
if (world.Rank == 0)
    Console.WriteLine($"passed on {world.Size} ranks of {world.Library}");

// The last rank leaves early, which must not hang the others.
if (world.Rank < world.Size - 1)
    Assert.Contains(
        "has left", Assert.Throws<InvalidOperationException>(() => world.Run(() => { })).Message, StringComparison.Ordinal);
