using System.Globalization;

namespace GraphBlasNet.Cli;

/// <summary>One line of a terminal, redrawn as a job advances. A quick job never shows it. Any thread may report.</summary>
internal sealed class ProgressLine(TextWriter screen, TimeProvider time)
{
    private const int BarWidth = 20;
    private const double SecondsHidden = 0.4, SecondsBetweenDraws = 0.1;

    private readonly Lock _lock = new();
    private readonly long _origin = time.GetTimestamp();
    private double _nextDraw = SecondsHidden;
    private string? _stage;
    private (double Seconds, double Fraction) _stageStart;
    private int _shown;

    public void Show(ProgressReport report)
    {
        lock (_lock)
        {
            var now = time.GetElapsedTime(_origin).TotalSeconds;
            if (report.Stage != _stage)
            {
                _stage = report.Stage;
                _stageStart = (now, report.Fraction ?? 0);
            }

            if (now < _nextDraw)
                return;
            _nextDraw = now + SecondsBetweenDraws;
            Draw(Describe(report, now));
        }
    }

    /// <summary>Makes way for other text.</summary>
    public void Erase()
    {
        lock (_lock)
        {
            if (_shown > 0)
                Draw("");
        }
    }

    private static string Duration(double seconds) => Math.Ceiling(seconds) switch
    {
        < 100 and var whole => $"{whole} s",
        < 6000 => $"{Math.Round(seconds / 60)} min",
        _ => $"{Math.Round(seconds / 3600)} h",
    };

    private string Describe(ProgressReport report, double now)
    {
        var residual = report.Residual is { } value ? value.ToString("'  residual '0.0e+0", CultureInfo.InvariantCulture) : "";
        if (report.Fraction is not ({ } fraction and >= 0 and <= 1))
            return $"{report.Stage}{(report.Done > 0 ? $"  {report.Done:N0}" : "")}{residual}";

        var spent = now - _stageStart.Seconds;
        var gained = fraction - _stageStart.Fraction;
        var left = spent >= SecondsHidden && gained > 0 ? $"  {Duration(spent * (1 - fraction) / gained)} left" : "";
        return $"{report.Stage}  [{new string('#', (int)(fraction * BarWidth)).PadRight(BarWidth, '.')}] "
            + $"{(int)(fraction * 100),3}%{left}{residual}";
    }

    // Blanks and a carriage return work on every terminal.
    private void Draw(string line)
    {
        screen.Write($"\r{line.PadRight(_shown)}\r");
        _shown = line.Length;
    }
}
