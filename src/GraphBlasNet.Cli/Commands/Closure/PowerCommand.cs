namespace GraphBlasNet.Cli;

internal sealed class PowerCommand : MatrixCommand
{
    private readonly Argument<string> _matrix;
    private readonly Argument<long> _exponent;

    public PowerCommand()
        : base("power", "A power of a square matrix over a semiring.", "gbnet power a.mtx 3 --semiring or-and")
    {
        _matrix = Argument<string>("matrix", "Matrix Market or dense rows, or - for standard input. The result takes its form.");
        _exponent = Argument<long>("exponent", "A whole number, 0 or more.");
    }

    public override void Run(Invocation run)
    {
        if (run.Get(_exponent) < 0)
            throw new ArgumentException($"The exponent must not be negative, but is {run.Get(_exponent)}.");
        var matrix = Load(run, run.Get(_matrix));
        Evaluate(run, new MatrixFormula(matrix, matrix, run.Get(_exponent)));
    }
}
