using GraphBlasNet.Cli;

namespace GraphBlasNet.Tests;

public sealed class ProgressLineTests
{
    [Fact]
    public void It_appears_after_a_moment_with_the_time_left_and_can_be_erased()
    {
        using var screen = new StringWriter();
        var clock = new ManualClock();
        var line = new ProgressLine(screen, clock);
        line.Show(new("Reading", 0) { Fraction = 0 });
        line.Erase();
        Assert.Empty(screen.ToString());

        clock.Seconds = 10;
        line.Show(new("Reading", 100) { Fraction = 0.25 });
        line.Show(new("Reading", 101) { Fraction = 0.26 });
        const string Shown = "Reading  [#####...............]  25%  30 s left";
        Assert.Equal($"\r{Shown}\r", screen.ToString());

        line.Erase();
        Assert.EndsWith($"\r{new string(' ', Shown.Length)}\r", screen.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_fraction_it_counts()
    {
        using var screen = new StringWriter();
        var clock = new ManualClock();
        var line = new ProgressLine(screen, clock);
        clock.Seconds = 1;
        line.Show(new("Searching", 42) { Fraction = double.NaN, Residual = 0.00123 });
        Assert.Equal("\rSearching  42  residual 1.2e-3\r", screen.ToString());
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
