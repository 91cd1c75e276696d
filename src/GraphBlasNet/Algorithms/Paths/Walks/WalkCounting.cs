using System.Numerics;

namespace GraphBlasNet;

/// <summary>
/// Powers of the adjacency matrix in exact integers. Direct, except where GraphBLAS is asked for and they fit a double.
/// </summary>
internal static class WalkCounting
{
    private const double EntryCost = 30;

    /// <summary>One row: a step at a time, until the counts repeat (Brent's method) or squaring proves cheaper.</summary>
    public static NodeCount[] From(MatrixView<bool> links, int source, long steps, RunOptions options)
    {
        if (ByProducts(links, [source], steps, options) is [var row])
            return row;
        WalkGrowth.RequireWithinLimit(links, [source], steps, options);
        var rows = links.Neighbours();
        var sums = new CountAccumulator(rows.NodeCount);
        var budget = new WorkBudget((long)rows.NodeCount + rows.EdgeCount);
        NodeCount[] counts = [new(source, 1)];
        var earlier = counts;
        var earlierStep = 0L;
        for (var step = 0L; step < steps && counts.Length > 0; step++)
        {
            options.Step("Counting", step, (double)step / steps);
            var bytes = CountMatrix.CheckedBytes(counts);
            var entries = 1L;
            Limits.RequireMemory(3 * bytes, "Counting the walks");
            foreach (var (node, _) in counts)
                entries += rows.Degree(node);
            var cost = entries * (EntryCost + bytes / 4.0 / counts.Length);
            if (budget.SuggestsSquaring(cost, steps - step)
                && TrySquare(links, counts, steps - step, budget, options) is { } ends)
                return ends;

            foreach (var (node, count) in counts)
            {
                foreach (var next in rows.Of(node))
                    sums.Add(next, count);
            }

            counts = sums.Take();
            var taken = step + 1;
            if (counts.AsSpan().SequenceEqual(earlier))
                steps = taken + (steps - taken) % (taken - earlierStep);
            else if (taken >= 2 * earlierStep)
            {
                earlier = counts;
                earlierStep = taken;
            }
        }

        return counts;
    }

    /// <summary>Every row, by squaring.</summary>
    public static NodeCount[][] All(MatrixView<bool> links, long steps, RunOptions options)
    {
        WalkGrowth.RequireWithinLimit(links, [], steps, options);
        return ByProducts(links, [.. Enumerable.Range(0, (int)links.RowCount)], steps, options)
            ?? CountMatrix.Power(links.Neighbours(), steps, WorkBudget.Unlimited, options)!;
    }

    private static NodeCount[][]? ByProducts(MatrixView<bool> links, int[] sources, long steps, RunOptions options)
    {
        if (!Scheduling.PrefersProducts || ExactCounts.OfWalks(links, sources, steps, options) is not { } counts)
            return null;
        var rows = new NodeCount[sources.Length][];
        for (var row = 0; row < rows.Length; row++)
        {
            var ends = counts.Of(row);
            rows[row] = new NodeCount[ends.Length];
            for (var place = 0; place < ends.Length; place++)
                rows[row][place] = new(ends[place].Target, new BigInteger(ends[place].Weight));
        }

        return rows;
    }

    private static NodeCount[]? TrySquare(
        MatrixView<bool> links, NodeCount[] counts, long stepsLeft, WorkBudget budget, RunOptions options)
    {
        using var part = new ReachedPart(links, Array.ConvertAll(counts, entry => entry.Node), options);
        if (CountMatrix.Power(part.Links.Neighbours(), stepsLeft, budget, options) is not { } power)
            return null;
        var sums = new CountAccumulator(part.Nodes.Length);
        sums.AddProduct(counts.Select(entry => entry with { Node = part.RowOf(entry.Node) }), power);
        return Array.ConvertAll(sums.Take(), entry => entry with { Node = part.Nodes[entry.Node] });
    }
}
