using System.Diagnostics;
using GraphBlasNet.IO;

namespace GraphBlasNet.Cli;

internal enum Phase
{
    Read,
    Build,
    Compute,
    Write,
}

/// <summary>One run of a command: its arguments, its streams and its clock.</summary>
internal sealed class Invocation : IDisposable
{
    private readonly ParseResult _parsed;
    private readonly CommonOptions _common;
    private readonly Terminal _terminal;
    private readonly IDisposable _engine;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly double[] _seconds = new double[4];
    private Phase _phase = Phase.Compute;
    private AtomicFile? _file;
    private RowWriter? _rows;

    public Invocation(ParseResult parsed, GbnetCommand command, Terminal terminal, CancellationToken cancellation)
    {
        (_parsed, _common, _terminal, Cancellation) = (parsed, command.Common, terminal, cancellation);
        if (Top < 0)
            throw new ArgumentException("--top must not be negative.");
        if (Get(_common.Threads) is { } threads)
            Engine.Threads = threads;
        _engine = Engine.Use(Get(_common.Engine) is { } name ? Enum.Parse<EngineKind>(name, ignoreCase: true) : Engine.Current);
    }

    public CancellationToken Cancellation { get; }

    public Stream StandardInput => _terminal.Input;

    /// <summary>The most rows that will be written.</summary>
    public int Top => Get(_common.Top) ?? int.MaxValue;

    /// <summary>The file that <c>-o</c> names, for a command that writes it by other means than <see cref="OpenOutput"/>.</summary>
    public string? OutputFile => Get(_common.Output) is "-" ? null : Get(_common.Output);

    public T Get<T>(Option<T> option) => _parsed.GetValue(option)!;

    public T Get<T>(Argument<T> argument) => _parsed.GetValue(argument)!;

    /// <summary>A library call's options, joined to Ctrl+C and the progress display.</summary>
    public TOptions Watch<TOptions>(TOptions options)
        where TOptions : RunOptions => options with { CancellationToken = Cancellation };

    public void Note(string text) => _terminal.Error.WriteLine($"gbnet: note: {text}");

    public void Begin(Phase phase)
    {
        _seconds[(int)_phase] += _clock.Elapsed.TotalSeconds;
        _clock.Restart();
        _phase = phase;
    }

    /// <summary>Where a result that is not rows goes: standard output, or the file that <c>-o</c> names.</summary>
    public Stream OpenOutput()
    {
        Begin(Phase.Write);
        return OutputFile is { } path ? (_file ??= new(path)).Stream : _terminal.Output;
    }

    /// <summary>Starts the result. Write a cell for each column in turn.</summary>
    public RowWriter Rows(params string[] columns)
    {
        var format = Get(_common.Format) ?? (_terminal.ShowsOutput && OutputFile is null && Get(_common.Separator) is null ? "table" : "tsv");
        return _rows = new(OpenOutput(), format, Get(_common.Separator) ?? "\t", columns, Get(_common.Top) ?? long.MaxValue, Cancellation);
    }

    public void Finish()
    {
        _rows?.Finish();
        _file?.Commit();
        Begin(Phase.Write);
        if (!Get(_common.Timings))
            return;
        foreach (var (index, name) in ((string[])["read", "build", "compute", "write"]).Index())
            _terminal.Error.WriteLine(FormattableString.Invariant($"{name}\t{_seconds[index]:0.000000}"));
    }

    public void Dispose()
    {
        _file?.Dispose();
        _engine.Dispose();
    }
}
