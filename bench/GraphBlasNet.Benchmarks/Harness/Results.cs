namespace GraphBlasNet.Benchmarks;

/// <summary>One contender's time, or other cost, on one row.</summary>
/// <param name="Contender">An engine or a peer.</param>
/// <param name="Value">In the row's unit.</param>
/// <param name="Answer">Named figures that sum up its result.</param>
internal sealed record Measurement(string Contender, double Value, Answer Answer)
{
    public bool IsOurs { get; init; }

    /// <summary>Someone else's implementation, and so not a limit or our own C program.</summary>
    public bool IsPeer => !IsOurs && Contender != "C" && !Contender.StartsWith("limit", StringComparison.Ordinal);

    /// <summary>The peer was stopped, so its true time is longer.</summary>
    public bool TimedOut { get; init; }

    public long? AllocatedBytes { get; init; }

    /// <summary>Whether it matches the row's first answer; null where they have no figure in common.</summary>
    public bool? Agrees { get; init; }
}

/// <summary>How many times better than a peer we mean to be.</summary>
/// <param name="Peer">The contender to beat.</param>
/// <param name="Ratio">Its cost over ours.</param>
/// <param name="Ours">The contender that must do it.</param>
internal sealed record Target(string Peer, double Ratio, string Ours = "auto")
{
    /// <summary>The C# engine takes at most 1.5 times as long as the native one.</summary>
    public static Target ManagedKeepsUp { get; } = new("native", 1 / 1.5, "managed");
}

/// <summary>A row of the table.</summary>
internal sealed record Row(string Title, Target[] Targets)
{
    /// <summary>"s" for seconds, or "B" for bytes.</summary>
    public string Unit { get; init; } = "s";

    /// <summary>The relative difference up to which answers agree.</summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>How many units of work, such as iterations, each timed call does.</summary>
    public int Per { get; init; } = 1;

    public List<Measurement> Measurements { get; init; } = [];

    public Measurement? Find(string contender) => Measurements.Find(measurement => measurement.Contender == contender);

    /// <summary>Each contender's better measurement of two rounds. A wrong answer is kept whatever it cost.</summary>
    public Row BestWith(Row other) => this with
    {
        Measurements = [.. Measurements.Zip(
            other.Measurements, (first, second) => new[] { first, second }.MinBy(one => (one.Agrees != false, one.Value))!)],
    };
}
