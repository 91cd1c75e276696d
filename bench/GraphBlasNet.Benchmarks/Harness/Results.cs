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

/// <summary>A row of the table.</summary>
internal sealed record Row(string Title)
{
    /// <summary>"s" for seconds, or "B" for bytes.</summary>
    public string Unit { get; init; } = "s";

    /// <summary>The relative difference up to which answers agree.</summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>How many units of work, such as iterations, each timed call does.</summary>
    public int Per { get; init; } = 1;

    /// <summary>The contender of ours that the peers are compared with.</summary>
    public string Judged { get; init; } = "auto";

    public List<Measurement> Measurements { get; init; } = [];

    /// <summary>The fastest peer, and its cost over ours. Null if either side is missing.</summary>
    public (Measurement Peer, double Ratio)? Verdict() =>
        Find(Judged) is { } ours && Measurements.Where(other => other.IsPeer).MinBy(other => other.Value) is { } peer
            ? (peer, peer.Value / ours.Value)
            : null;

    /// <summary>Whether an answer matches the row's first; null where they have no figure in common.</summary>
    public bool? Agrees(Answer answer)
    {
        var expected = Measurements.FirstOrDefault()?.Answer ?? answer;
        var shared = answer.Keys.Intersect(expected.Keys).ToArray();
        return shared.Length == 0
            ? null
            : shared.All(key => Math.Abs(answer[key] - expected[key]) <= Tolerance * Math.Abs(expected[key]));
    }

    public Measurement? Find(string contender) => Measurements.Find(measurement => measurement.Contender == contender);

    /// <summary>Each contender's better measurement of two rounds. A wrong answer is kept whatever it cost.</summary>
    public Row BestWith(Row other) => this with
    {
        Measurements = [.. Measurements.Zip(
            other.Measurements, (first, second) => new[] { first, second }.MinBy(one => (one.Agrees != false, one.Value))!)],
    };
}
