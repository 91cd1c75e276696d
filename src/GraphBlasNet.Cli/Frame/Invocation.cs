using GraphBlasNet.IO;

namespace GraphBlasNet.Cli;

/// <summary>One run of a command: its arguments, its streams and its clock.</summary>
internal sealed class Invocation : IDisposable, IProgress<ProgressReport>
{
    private readonly ParseResult _parsed;
    private readonly CommonOptions _common;
    private readonly Terminal _terminal;
    private readonly IDisposable _engine;
    private readonly PhaseClock? _clock;
    private ProgressLine? _progress;
    private OutputFile? _file;
    private OutputBuffer? _buffer;
    private RowWriter? _rows;

    public Invocation(ParseResult parsed, GbnetCommand command, Terminal terminal, CancellationToken cancellation)
    {
        _parsed = parsed;
        _common = command.Common;
        _terminal = terminal;
        Cancellation = cancellation;
        if (Top < 0)
            throw new ArgumentException("--top must not be negative.");
        if (Get(_common.Separator) is { } separator && (separator.Length == 0 || separator.AsSpan().ContainsAny('"', '\r', '\n')))
            throw new ArgumentException("--separator must not be empty, nor hold a quote or a line end.");
        if (OutputFile is { } path)
            Destination.Check(path);
        else if (Get(_common.Format) is "parquet" or "arrow" or "xlsx")
            throw new ArgumentException($"--format {Get(_common.Format)} is not text, so name a file for it with -o.");
        Plotter = Plotter.For(command.Plot, parsed);
        if (Get(_common.Threads) is { } threads)
            Engine.Threads = threads;
        _clock = Get(_common.Timings) ? new() : null;
        _progress = terminal.ShowsProgress ? new(terminal.Error, TimeProvider.System) : null;
        _engine = Engine.Use(Get(_common.Engine) switch
        {
            "auto" => EngineKind.Auto,
            "native" => EngineKind.Native,
            "managed" => EngineKind.Managed,
            _ => Engine.Current,
        });
    }

    public CancellationToken Cancellation { get; }

    /// <summary>Null unless a picture was asked for.</summary>
    public Plotter? Plotter { get; }

    /// <summary>What to do once the whole result has reached its file or its reader, and not before.</summary>
    public Action? Delivered { get; set; }

    /// <summary>
    /// For a command that works long between rows: each report of progress passes on the rows so far, and ends the job if nobody
    /// reads them any more.
    /// </summary>
    public bool FlushesWhileWorking { get; set; }

    public Stream StandardInput => _terminal.Input;

    /// <summary>The most rows that will be written.</summary>
    public int Top => Get(_common.Top) ?? int.MaxValue;

    /// <summary>
    /// The file that <c>-o</c> names, for a command that writes it by other means than <see cref="OpenOutput"/>.
    /// </summary>
    public string? OutputFile => Get(_common.Output) is "-" ? null : Get(_common.Output);

    public T Get<T>(Option<T> option) => _parsed.GetValue(option)!;

    public T Get<T>(Argument<T> argument) => _parsed.GetValue(argument)!;

    /// <summary>A library call's options, joined to Ctrl+C and the progress display.</summary>
    public TOptions Watch<TOptions>(TOptions options)
        where TOptions : RunOptions => options with { CancellationToken = Cancellation, Progress = this };

    public void Note(string text)
    {
        _progress?.Erase();
        _terminal.Say($"note: {text}");
    }

    public void Begin(Phase phase) => _clock?.Begin(phase);

    /// <summary>Where a result that is not rows goes: standard output, or the file that <c>-o</c> names.</summary>
    public Stream OpenOutput()
    {
        Begin(Phase.Write);
        if (OutputFile is { } path)
            return (_file ??= new(path)).Stream;

        // The result is likely to reach the same screen, even through a pipe.
        _progress?.Erase();
        _progress = null;
        return _terminal.Output;
    }

    /// <summary>Starts the result. Write a cell for each column in turn.</summary>
    public RowWriter Rows(params string[] columns)
    {
        var buffer = new OutputBuffer(OpenOutput(), Cancellation) { OutlivesReader = Plotter is not null };
        _buffer = buffer;
        var separator = Get(_common.Separator);
        var isOnScreen = _terminal.ShowsOutput && OutputFile is null;
        var name = Get(_common.Format) ?? (isOnScreen && separator is null ? "table" : "tsv");
        if (OutputFile is { } path && Destination.FormatPromisedBy(path) is { } promised && promised != name
            && !(promised == "csv" && name == "tsv" && separator is "," or ";"))
        {
            Note($"{path} is written as {name}, whatever its name; --format {promised} writes what the name promises");
        }

        RowFormat format = name switch
        {
            "parquet" or "arrow" or "xlsx" => TypedFormat.Create(name, buffer, OpenOutput(), columns, Cancellation),
            "table" => new TableFormat(buffer, columns, isOnScreen, styled: isOnScreen && _terminal.AllowsStyle),
            "json" => new JsonFormat(buffer, columns),
            "csv" => new CsvFormat(buffer, columns),
            _ => new DelimitedFormat(buffer, separator ?? "\t"),
        };
        return _rows = new(Plotter?.Record(format, columns) ?? format, columns.Length, Get(_common.Top) ?? long.MaxValue);
    }

    public void Finish()
    {
        _rows?.Finish();
        _file?.Commit();
        _progress?.Erase();
        Plotter?.Draw(Note);
        _clock?.Print(_terminal.Error);
    }

    public void Dispose()
    {
        _progress?.Erase();
        _file?.Dispose();
        _engine.Dispose();
    }

    void IProgress<ProgressReport>.Report(ProgressReport value)
    {
        _clock?.Follow(value);
        _progress?.Show(value);
        Plotter?.Record(value);
        if (FlushesWhileWorking)
            _buffer?.Flush();
    }
}
