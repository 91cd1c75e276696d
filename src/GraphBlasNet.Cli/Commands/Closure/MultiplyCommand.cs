namespace GraphBlasNet.Cli;

internal sealed class MultiplyCommand : MatrixCommand
{
    private readonly Argument<string> _left;
    private readonly Argument<string> _right;

    public MultiplyCommand()
        : base("multiply", "The product of two matrices over a semiring.", "gbnet multiply a.mtx b.mtx --semiring min-plus")
    {
        _left = Argument<string>("left", "Matrix Market or dense rows, or - for standard input. The result takes its form.");
        _right = Argument<string>("right", "Matrix Market or dense rows, or - for standard input.");
    }

    public override void Run(Invocation run)
    {
        var left = Load(run, run.Get(_left));
        Evaluate(run, new(left, run.Get(_right) == run.Get(_left) ? left : Load(run, run.Get(_right)), Exponent: null));
    }
}
