namespace GraphBlasNet;

/// <summary>What building one distance index may spend.</summary>
/// <param name="mostBytes">The greatest size of the finished index.</param>
/// <param name="mostWork">The most edges and label entries to read, after which searching is better.</param>
/// <param name="options">For progress and cancellation.</param>
internal sealed class BuildBudget(long mostBytes, double mostWork, RunOptions options)
{
    public RunOptions Options => options;

    public long Work { get; set; }

    public bool IsSpent => Work > mostWork;

    /// <summary>The size of the parts that are finished.</summary>
    public long KeptBytes { get; set; }

    public bool HasRoomFor(double bytes) => KeptBytes + bytes <= mostBytes;

    public void RequireRoomFor(double bytes)
    {
        if (!HasRoomFor(bytes))
        {
            throw new LimitExceededException(
                $"The distance index needs about {Limits.Size(KeptBytes + bytes)} of memory, "
                + $"and may take {Limits.Size(mostBytes)}. "
                + "Search for each pair instead.");
        }
    }
}
