using System.Diagnostics;

namespace GraphBlasNet.Cli;

internal enum Phase
{
    Read,
    Build,
    Compute,
    Write,
}

/// <summary>The seconds of each phase, for <c>--timings</c>.</summary>
internal sealed class PhaseClock
{
    private readonly Lock _lock = new();
    private readonly double[] _seconds = new double[4];
    private long _since = Stopwatch.GetTimestamp();
    private Phase _phase = Phase.Compute;

    public void Begin(Phase phase)
    {
        lock (_lock)
        {
            var now = Stopwatch.GetTimestamp();
            _seconds[(int)_phase] += Stopwatch.GetElapsedTime(_since, now).TotalSeconds;
            _since = now;
            _phase = phase;
        }
    }

    /// <summary>One library call both reads and builds, so only its progress tells the two apart.</summary>
    public void Follow(ProgressReport report)
    {
        if (_phase == Phase.Read && report.Stage == "Building")
            Begin(Phase.Build);
        else if (_phase == Phase.Build && report.Stage == "Reading")
            Begin(Phase.Read);
    }

    public void Print(TextWriter writer)
    {
        Begin(_phase);
        string[] names = ["read", "build", "compute", "write"];
        for (var i = 0; i < names.Length; i++)
            writer.WriteLine(FormattableString.Invariant($"{names[i]}\t{_seconds[i]:0.000000}"));
    }
}
