namespace GraphBlasNet.Cli;

/// <summary>A command about a random walk that can trade a stated error for time.</summary>
internal abstract class ApproximatingCommand : MarkovCommand
{
    private readonly Option<double?> _approximate;

    protected ApproximatingCommand(string name, string description, string example)
        : base(name, description, example) =>
        _approximate = Option<double?>("--approximate", "Allow this relative error, such as 0.1, where exact answers are slow.");

    protected static void NoteSampledTimes(Invocation run, MarkovOptions options) =>
        NoteError(run, options, "but for one chance in 1,000, every time is right");

    protected static void NoteError(Invocation run, MarkovOptions options, string promise)
    {
        if (options.Approximation is { } error)
            run.Note(FormattableString.Invariant($"{promise} to within a relative error of {error}"));
    }

    /// <summary>The given options with this command's added.</summary>
    protected TOptions Approximating<TOptions>(Invocation run, TOptions options)
        where TOptions : MarkovOptions => Solving(run, options with { Approximation = run.Get(_approximate) });
}
