using GraphBlasNet.Distributed;

namespace GraphBlasNet.Cli;

internal sealed class MultiplyCommand : MatrixCommand
{
    private readonly Argument<string> _left;
    private readonly Argument<string> _right;
    private readonly Option<bool> _distributed;
    private readonly Option<string?> _method;

    public MultiplyCommand()
        : base("multiply", "The product of two matrices over a semiring.", "gbnet multiply a.mtx b.mtx --semiring min-plus")
    {
        _left = Argument<string>("left", "Matrix Market or dense rows, or - for standard input. The result takes its form.");
        _right = Argument<string>("right", "Matrix Market or dense rows, or - for standard input.");
        _distributed = Option<bool>("--distributed", "Share the matrices among the ranks that mpirun started.");
        _method = Choice(
            "--method", "How entries travel between those; by default the way that sends fewer.", "auto", "one-pass", "two-pass");
    }

    public override void Run(Invocation run)
    {
        if (run.Get(_distributed))
        {
            MpiJob.Run(world => Evaluate(run, world, run.Get(_left), run.Get(_right), ToEnum<ProductMethod>(run.Get(_method))));
            return;
        }

        if (run.Get(_method) is not null)
            throw new ArgumentException("--method needs --distributed.");
        var left = Load(run, run.Get(_left));
        Evaluate(
            run, new MatrixFormula(left, run.Get(_right) == run.Get(_left) ? left : Load(run, run.Get(_right)), Exponent: null));
    }
}
