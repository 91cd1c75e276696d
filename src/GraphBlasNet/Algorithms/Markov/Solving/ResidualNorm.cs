using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The largest or the sum of a residual's weighted magnitudes. Its user picks the weights so that it bounds the error.
/// </summary>
internal sealed record ResidualNorm(double[] Weights, bool IsSum)
{
    [MethodImpl(Compile.Optimized)]
    public double Of(double[] residual)
    {
        var sum = 0.0;
        var largest = 0.0;
        for (var i = 0; i < residual.Length; i++)
        {
            var term = Math.Abs(residual[i]) * Weights[i];
            sum += term;
            if (term > largest)
                largest = term;
        }

        return IsSum || double.IsNaN(sum) ? sum : largest;
    }
}
