namespace GraphBlasNet.Scale;

/// <summary>
/// Turns a cap on the whole process's resident memory into the size of an arena, and keeps garbage from breaking it.
/// </summary>
internal static class MemoryBudget
{
    /// <summary>For what grows outside the arena: compiled code, the reader's buffers, thread stacks and young garbage.</summary>
    private const long Reserve = 36_000_000;
    private const long SmallestArena = 32 * Arena.LargestBuffer;
    private const long MostGarbage = 2_000_000;

    [ThreadStatic]
    private static long _allocatedAtLastSweep;

    public static long ArenaFor(long limit)
    {
        var spoken = Environment.WorkingSet + Reserve;
        if (limit < spoken + SmallestArena)
        {
            throw new LimitExceededException(
                $"A memory limit of {Limits.Size(limit)} is too small: "
                + $"the process already holds {Limits.Size(spoken - Reserve)}, " +
                $"so it needs at least {Limits.Size(Math.Ceiling((spoken + SmallestArena) / 1e6 + 1) * 1e6)}.");
        }

        return Math.Max(SmallestArena, Math.Min(limit, Limits.AvailableMemory / 4 * 3) - spoken);
    }

    /// <summary>
    /// Gives back to the system what the heap has gained since it had this size, if that is much, as after a very long line.
    /// </summary>
    public static void ReturnGrowth(long heapBytes)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) - heapBytes > Reserve / 4)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    /// <summary>
    /// Collects this thread's garbage early. Left alone, the collector lets it grow to the size of the processor's cache or more.
    /// </summary>
    public static void SweepGarbage()
    {
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        if (allocated - _allocatedAtLastSweep < MostGarbage)
            return;
        _allocatedAtLastSweep = allocated;
        GC.Collect(1);
    }
}
