using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra;

namespace GraphBlasNet.Cli;

/// <summary>
/// Gathers what the pictures of one run need, and draws them at its end. Only then does the plotting library load.
/// </summary>
internal sealed class Plotter
{
    private readonly PlotSpec _spec;
    private readonly string? _resultFile, _convergenceFile;
    private readonly List<ProgressReport> _iterations = [];
    private RowRecorder? _rows;
    private CellGrid? _matrix;
    private Func<string, Picture>? _layout;

    private Plotter(PlotSpec spec, string? resultFile, string? convergenceFile)
    {
        _spec = spec;
        _resultFile = Checked(resultFile);
        _convergenceFile = Checked(convergenceFile);
    }

    /// <summary>Null if no picture was asked for.</summary>
    public static Plotter? For(PlotOptions? options, ParseResult parsed)
    {
        if (options is null)
            return null;
        var result = parsed.GetValue(options.Result);
        var convergence = options.Convergence is { } option ? parsed.GetValue(option) : null;
        return (result ?? convergence) is null ? null : new(options.Spec, result, convergence);
    }

    /// <summary>A format that writes as the given one does, and keeps the rows for the picture.</summary>
    public RowFormat Record(RowFormat format, string[] columns)
    {
        if (_resultFile is null || _spec.Kind == PlotKind.Matrix)
            return format;
        return columns.Length > 1 ? _rows = new(format, columns) : throw NothingToDraw();
    }

    public void Record(ProgressReport report)
    {
        if (_convergenceFile is null || report.Residual is null)
            return;
        lock (_iterations)
            _iterations.Add(report);
    }

    /// <summary>Gives the picture of a <see cref="PlotKind.Matrix"/> command: where a matrix has entries.</summary>
    /// <param name="matrix">Of any size.</param>
    /// <param name="nodes">The names of its rows and columns, which are otherwise numbered from 1.</param>
    public void Pattern<T>(MatrixView<T> matrix, IReadOnlyList<string>? nodes = null)
        where T : unmanaged
    {
        string LabelAt(long position) => nodes?[(int)position] ?? $"{position + 1}";
        var (down, across) = nodes is null ? ("row", "column") : ("from", "to");
        _matrix = new(new(down, matrix.RowCount, LabelAt), new(across, matrix.ColumnCount, LabelAt), valueName: null);
        foreach (var (row, column, _) in matrix)
            _matrix.Add(row, column, 1);
    }

    /// <summary>Gives the picture of a command that places the nodes of a graph.</summary>
    public void Show(GraphLayout layout) => _layout = layout.Draw;

    /// <inheritdoc cref="Show(GraphLayout)"/>
    public void Show(CommunityLayout layout) => _layout = title => CommunityChart.Draw(title, layout);

    public void Draw(Action<string> note)
    {
        try
        {
            DrawAll(note);
        }
        catch (Exception failure) when (failure.GetBaseException() is DllNotFoundException missing)
        {
            throw new EngineUnavailableException($"Pictures need the Skia library, which did not load: {missing.Message}");
        }
    }

    private static ArgumentException NothingToDraw() => new("--plot has nothing to draw in a result of one column.");

    private static string? Checked(string? file)
    {
        if (file is null)
            return null;
        Destination.Check(file);
        return Path.GetExtension(file).ToLowerInvariant() is ".png" or ".svg"
            ? file
            : throw new ArgumentException($"A picture's name must end in .png or .svg, unlike {file}.");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DrawAll(Action<string> note)
    {
        if (_convergenceFile is not null)
        {
            using var picture = ConvergenceChart.Draw(_spec.Title, _iterations);
            picture.Save(_convergenceFile, note);
        }

        if (_resultFile is not null)
        {
            using var picture = DrawResult();
            picture.Save(_resultFile, note);
        }
    }

    private Picture DrawResult()
    {
        if (_layout is not null)
            return _layout(_spec.Title);
        if (_matrix is not null)
            return MatrixChart.Draw(_spec.Title, _matrix);
        var rows = _rows ?? throw NothingToDraw();
        return rows.Count == 0 ? Picture.Empty(_spec.Title, "no rows")
            : rows.HasPairs ? MatrixChart.Draw(_spec.Title, PairLayout.Arrange(rows))
            : _spec.Kind == PlotKind.Histogram ? HistogramChart.Draw(_spec.Title, rows.Columns[1], rows.Values[0])
            : BarChart.Draw(_spec, rows);
    }
}
