namespace GraphBlasNet.Tests;

internal static class CollectiveChecks
{
    public static void Run(MpiWorld world)
    {
        var whole = world.Processes.LargestTransfer;
        foreach (var largest in (int[])[100, whole])
        {
            world.Processes.LargestTransfer = largest;
            TransfersArriveWholeAndInOrder(world.Processes);
        }

        TheLowestFailureReachesEveryRank(world);
        StripesAreBalancedByEntries(world);

        // The runtime must still own the signal behind this.
        Assert.Throws<NullReferenceException>(() => Environment.GetEnvironmentVariable("no such variable").Length);
    }

    private static void TransfersArriveWholeAndInOrder(Communicator processes)
    {
        var ranks = Enumerable.Range(0, processes.Size).ToArray();
        static IEnumerable<long> Message(int from, int to) =>
            Enumerable.Range(0, (from + 2 * to + 1) % 3 * 37).Select(i => 1_000_000L * from + 1000 * to + i);
        using var received = Shuffle<long>.Run(processes, shuffle =>
            Array.ForEach(ranks, to => Message(processes.Rank, to).ToList().ForEach(value => shuffle.Send(to, value))));
        Assert.Equal(ranks.SelectMany(from => Message(from, processes.Rank)), received.Span.ToArray());
        Assert.Equal(ranks.SelectMany(from => Message(from, 0)), processes.Concatenate<long>([.. Message(processes.Rank, 0)]));

        ulong[] words = [.. Enumerable.Repeat(1UL << (9 * processes.Rank), 40)];
        processes.Unite(words);
        Assert.Equal(Enumerable.Repeat((ulong)ranks.Sum(rank => 1L << (9 * rank)), 40), words);
    }

    private static void TheLowestFailureReachesEveryRank(MpiWorld world)
    {
        var first = world.Size / 2;
        var failure = Assert.Throws<InputException>(() => world.Run(() =>
        {
            if (world.Rank >= first)
                throw new InputException("bad", "file", 10 + world.Rank);
            world.Processes.Gather(1);
        }));
        Assert.Equal(("bad", "file", 10 + first), (failure.Cause, failure.FileName, failure.Line));

        (long, long, int)[] stray = world.Rank == world.Size - 1 ? [(5, 0, 1)] : [];
        Assert.ThrowsAny<ArgumentException>(() => DistributedMatrix<int>.FromEntries(world, 5, 5, stray));
        Assert.Contains("(3, 1)", Assert.Throws<ArgumentException>(() =>
            DistributedMatrix<int>.FromEntries(world, 5, 5, [(3, 1, 1), (3, 1, 1)])).Message, StringComparison.Ordinal);
        using var large = DistributedMatrix<int>.FromEntries(
            world, 9, 9, world.Rank == 0 ? [(0, 0, 1), (8, 8, int.MaxValue)] : []);
        Assert.Throws<OverflowException>(() => large.Multiply(large, Semiring<int>.PlusTimes));
    }

    private static void StripesAreBalancedByEntries(MpiWorld world)
    {
        // Row r has 2000 / (r + 1) entries, and one rank starts with all of them.
        var skewed = from row in Enumerable.Range(0, world.Rank == 0 ? 2000 : 0)
                     from column in Enumerable.Range(0, 2000 / (row + 1))
                     select ((long)row, (long)column, true);
        using var matrix = DistributedMatrix<bool>.FromEntries(world, 2000, 2000, skewed);
        Assert.InRange((double)matrix.Local.EntryCount * world.Size / matrix.EntryCount, 0.85, 1.15);
    }
}
