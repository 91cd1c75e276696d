using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Hitting times of walks cut off after T steps (Sarkar and Moore, 2007). E[min(steps, T)] is the sum over t &lt; T of s(t), the
/// chance of not having arrived after t steps, and s(t + 1) = P s(t) away from the target.
/// </summary>
internal static class TruncatedTimes
{
    private const string Stage = "Walking";

    public static double[] To(Graph graph, int target, int steps, RunOptions options)
    {
        var transitions = new Transitions(graph);
        var n = graph.NodeCount;
        double[] times = new double[n];
        double[] travelling = FullVectors.Filled(n, 1);
        double[] next = new double[n];
        travelling[target] = 0;
        for (var left = steps; left > 0; left--)
        {
            options.Step(Stage, steps - left, 1 - (double)left / steps);
            transitions.Backward(travelling, next);
            next[target] = 0;
            if (Settle(next, travelling))
            {
                FullVectors.AddScaled(times, left, travelling);
                break;
            }

            FullVectors.AddScaled(times, 1, travelling);
            (travelling, next) = (next, travelling);
        }

        return times;
    }

    /// <summary>Runs the recurrence for a block of targets at a time, on the nodes within reach.</summary>
    public static double[] From(Graph graph, int source, int steps, MarkovOptions options)
    {
        var near = Reach.From(RandomWalk.LinksOf(graph), [source], options, maxSteps: steps).Places();
        using var part = Subgraphs.Induced(graph, near);
        options.RequireProducts(
            part, steps, "Finding the exact truncated time to every node", "use the one-pass estimate or a single target");

        var transitions = new Transitions(part);
        var start = Array.BinarySearch(near, source);
        var times = new double[near.Length];
        VectorBlock travelling = new(near.Length);
        VectorBlock next = new(near.Length);
        foreach (var targets in Enumerable.Range(0, near.Length).Chunk(VectorBlock.Width))
        {
            options.Step(Stage, targets[0], (double)targets[0] / near.Length);
            travelling.Cells.Fill(1);
            Arrive(travelling, targets);
            for (var left = steps; left > 0;)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                transitions.Backward(travelling, next);
                Arrive(next, targets);
                var repeats = Settle(next.Cells, travelling.Cells) ? left : 1;
                for (var lane = 0; lane < targets.Length; lane++)
                    times[targets[lane]] += repeats * travelling[start, lane];
                (travelling, next) = (next, travelling);
                left -= repeats;
            }
        }

        return FullVectors.Scatter(times, near, FullVectors.Filled(graph.NodeCount, steps));
    }

    /// <summary>
    /// One forward pass for all targets, which takes a walk's visits to a node to be independent of each other.
    /// </summary>
    public static double[] Estimate(Graph graph, int source, int steps, RunOptions options)
    {
        var transitions = new Transitions(graph);
        var n = graph.NodeCount;
        double[] times = new double[n];
        double[] mass = FullVectors.Indicator(n, source);
        double[] next = new double[n];
        double[] unvisited = FullVectors.Filled(n, 1);
        for (var step = 0; step < steps; step++)
        {
            options.Step(Stage, step, (double)step / steps);
            for (var node = 0; node < n; node++)
                times[node] += unvisited[node] *= Math.Max(1 - mass[node], 0);
            transitions.Forward(mass, next);
            (mass, next) = (next, mass);
        }

        return times;
    }

    /// <summary>Fills the unused lanes of the last block with its last target.</summary>
    private static void Arrive(VectorBlock travelling, int[] targets)
    {
        for (var lane = 0; lane < VectorBlock.Width; lane++)
            travelling[targets[Math.Min(lane, targets.Length - 1)], lane] = 0;
    }

    /// <summary>
    /// Keeps rounding from raising a chance or from wearing down a certainty. True if nothing has changed, so nothing ever will.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private static bool Settle(Span<double> next, ReadOnlySpan<double> previous)
    {
        const double Noise = 1 - 1e-15;
        const double Negligible = 1e-30;
        for (var i = 0; i < next.Length; i++)
            next[i] = next[i] < Negligible ? 0 : next[i] > previous[i] * Noise ? previous[i] : next[i];
        return next.SequenceEqual(previous);
    }
}
