using System.Globalization;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>What can be told of very long walks without taking them.</summary>
internal static class WalkGrowth
{
    /// <summary>The most bits in a count: about 1.26 million digits.</summary>
    public const long MostBits = 1 << 22;

    private const int Iterations = 24;

    /// <summary>True if so long a walk must revisit a node, and the source reaches no cycle.</summary>
    public static bool DiesOut(MatrixView<bool> links, int source, long steps, RunOptions options) =>
        steps >= links.RowCount && CycleSearch.Find(links, BlockOrder.Of(links, [source], options), _ => true) is null;

    public static long RequireBits(long bits) => bits <= MostBits ? bits : throw TooLarge(bits);

    /// <summary>
    /// Refuses counts that are sure to be too large. With ρ the spectral radius of a strong component that the sources reach
    /// (or of any, if there are none), there are at least ρ^(steps - n) walks.
    /// </summary>
    public static void RequireWithinLimit(MatrixView<bool> links, ReadOnlySpan<int> sources, long steps, RunOptions options)
    {
        var n = links.RowCount;
        var rows = links.Neighbours();
        if (n == 0 || (steps - n) * Math.Log2(n) <= MostBits)
            return;
        var bits = (steps - n) * Math.Log2(LeastRadius(rows, BlockOrder.Of(links, sources, options), options)) - Math.Log2(n);
        if (bits > MostBits)
            throw TooLarge(bits);
    }

    private static LimitExceededException TooLarge(double bits) => new(string.Create(CultureInfo.InvariantCulture,
        $"A count of walks needs at least {Math.Floor(bits):0} bits, and the limit is {MostBits}. Take fewer steps, "
        + $"or omit the counts."));

    /// <summary>Collatz-Wielandt: in a component, ρ ≥ min (Ax)ᵢ / xᵢ for any positive x. Iterating x += Ax sharpens it.</summary>
    [MethodImpl(Compile.Optimized)]
    private static double LeastRadius(Neighbours rows, BlockOrder blocks, RunOptions options)
    {
        var x = new double[rows.NodeCount];
        var product = new double[rows.NodeCount];
        var radius = 1.0;
        for (var block = 0; block < blocks.Count; block++)
        {
            var members = blocks.Members(block);
            foreach (var node in members)
                x[node] = 1;
            for (var iteration = 0; iteration < Iterations && members.Length > 1; iteration++)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                var least = double.PositiveInfinity;
                foreach (var node in members)
                {
                    var sum = 0.0;
                    foreach (var next in rows.Of(node))
                        sum += x[next];
                    product[node] = sum;
                    least = Math.Min(least, sum / x[node]);
                }

                // Rounding must not make a plain cycle seem to grow.
                radius = Math.Max(radius, least * (1 - 1e-6));
                foreach (var node in members)
                    x[node] += product[node];
            }

            foreach (var node in members)
                x[node] = 0;
        }

        return radius;
    }
}
