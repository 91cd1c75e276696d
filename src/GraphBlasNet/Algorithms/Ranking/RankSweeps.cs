using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Solves v = d vP + c s one strong component at a time, sources first. Direct. What lies on no cycle takes one pass, and each
/// other component takes Gauss-Seidel sweeps of its own.
/// </summary>
internal sealed class RankSweeps(Surfer surfer, Neighbours<double> incoming, SolverBudget budget)
{
    private readonly double _restarting = surfer.Restarting;

    /// <summary>False where so much lies on cycles that power steps, on every thread, are quicker.</summary>
    public static bool TrySolve(Graph graph, Surfer surfer, SolverBudget budget)
    {
        var quiet = new RunOptions { CancellationToken = budget.Cancellation };
        if (graph.Cached(nameof(SweepOrder), owner => SweepOrder.Of(owner, quiet)).Components is not { } components)
            return false;
        new RankSweeps(surfer, RandomWalk.Of(graph).Weights.T.WeightedNeighbours(), budget).Solve(components);
        surfer.AdoptSolution();
        return true;
    }

    [MethodImpl(Compile.Optimized)]
    private void Solve(BlockOrder components)
    {
        var shares = surfer.Product.Input;
        var mostSweeps = 1;
        for (var block = components.Count - 1; block >= 0; block--)
        {
            var members = components.Members(block);
            if (members.Length == 1)
                Update(members[0], shares);
            else
                mostSweeps = Math.Max(mostSweeps, Settle(members, shares));
        }

        budget.Spend(mostSweeps, change: 0);
    }

    /// <summary>
    /// Sweeps a component until it changes by no more than its own share of the goal. Returns the sweeps taken.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private int Settle(ReadOnlySpan<int> members, Span<double> shares)
    {
        for (var sweeps = 1; ; sweeps++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            var change = 0.0;
            var total = 0.0;
            foreach (var node in members)
            {
                change += Update(node, shares);
                total += surfer.Ranks[node];
            }

            if (change <= budget.Goal * total || sweeps == budget.Left)
                return sweeps;
        }
    }

    /// <summary>Solves one node's equation, self-loop and all, and returns how far its rank moved.</summary>
    [MethodImpl(Compile.Inline)]
    private double Update(int node, Span<double> shares)
    {
        var rank = _restarting * surfer.Restart(node);
        var loop = 0.0;
        foreach (var (source, weight) in incoming.Of(node))
        {
            if (source == node)
                loop = weight;
            else
                rank += weight * shares[source];
        }

        if (loop > 0)
            rank /= 1 - loop * surfer.Scales[node];
        var change = Math.Abs(rank - surfer.Ranks[node]);
        surfer.Ranks[node] = rank;
        shares[node] = rank * surfer.Scales[node];
        return change;
    }

    /// <summary>The strong components, if those of several nodes have at most a quarter of the edges.</summary>
    private sealed record SweepOrder(BlockOrder? Components)
    {
        [MethodImpl(Compile.Optimized)]
        public static SweepOrder Of(Graph graph, RunOptions options)
        {
            var components = StrongComponents.Find(graph.Adjacency, options);
            var links = graph.Adjacency.Neighbours();
            var onCycles = 0L;
            for (var node = 0; node < links.NodeCount; node++)
                onCycles += components.Members(components.BlockOf[node]).Length > 1 ? links.Degree(node) : 0;
            return new(onCycles <= graph.EdgeCount / 4 ? components : null);
        }
    }
}
