using System.Globalization;

namespace GraphBlasNet;

/// <summary>An iteration did not reach its tolerance in the steps allowed.</summary>
public sealed class ConvergenceException : NoAnswerException
{
    internal ConvergenceException(string method, int iterations, double residual, double tolerance)
        : base(string.Create(CultureInfo.InvariantCulture,
            $"{method} did not converge in {iterations} iterations: "
            + $"the residual is {residual:G3} and the tolerance {tolerance:G3}."))
    {
        Iterations = iterations;
        Residual = residual;
    }

    /// <summary>The steps taken.</summary>
    public int Iterations { get; }

    /// <summary>The residual after the last step.</summary>
    public double Residual { get; }
}
