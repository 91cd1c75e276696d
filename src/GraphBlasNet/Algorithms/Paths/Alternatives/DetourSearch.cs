using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>The routes, from the target backwards, that follow one route up to a fork and then leave it.</summary>
/// <param name="Route">The route that is followed.</param>
/// <param name="Fork">The place of the last node that is shared.</param>
/// <param name="Excess">How much longer than a shortest path the shared part has already made them.</param>
/// <param name="Barred">The nodes that may not come next, ascending.</param>
internal sealed record Branch(int[] Route, int Fork, double Excess, int[] Barred);

/// <summary>
/// Searches backwards to the source, over what each edge wastes: its weight, less the distance that it gains. That is never
/// negative, and is zero along shortest paths, so a search runs almost straight to its end.
/// </summary>
internal sealed class DetourSearch(Neighbours<double> entering, double[] distances, int source, CancellationToken cancellation)
{
    private readonly int[] _placeOnRoute = [.. Enumerable.Repeat(int.MaxValue, distances.Length)];
    private readonly double[] _excess = FullVectors.Filled(distances.Length, double.PositiveInfinity);
    private readonly int[] _parents = Buffers.New<int>(distances.Length);
    private readonly List<int> _reached = [];
    private readonly PriorityQueue<int, (double Excess, double Distance)> _queue = new();
    private int[] _route = [];

    /// <summary>Divides the rest of a branch, once its best route is taken, into new ones with their lower bounds.</summary>
    public IEnumerable<(Branch Branch, double Bound)> Offshoots(Branch taken)
    {
        var route = taken.Route;
        var excess = taken.Excess;
        Follow(route);
        for (var fork = taken.Fork; fork < route.Length - 1; fork++)
        {
            var next = route[fork + 1];
            int[] barred = fork == taken.Fork ? [.. taken.Barred.Append(next).Order()] : [next];
            var branch = new Branch(route, fork, excess, barred);
            if (LeastWaste(branch) is { } waste)
                yield return (branch, excess + waste);
            excess += Waste(route[fork], next, entering.Of(route[fork]).WeightTo(next));
        }
    }

    /// <summary>The best route of a branch, or null if it has none.</summary>
    [MethodImpl(Compile.Optimized)]
    public (int[] Route, double Excess)? BestRoute(Branch branch)
    {
        var start = branch.Route[branch.Fork];
        Follow(branch.Route);
        Forget();
        Reach(start, start, branch.Excess);
        while (_queue.TryDequeue(out var node, out var rank))
        {
            cancellation.ThrowIfCancellationRequested();
            if (node == source)
                return ([.. branch.Route.AsSpan(0, branch.Fork), .. CycleSearch.Route(_parents, start, source)], rank.Excess);
            if (rank.Excess > _excess[node])
                continue;
            foreach (var (next, weight) in entering.Of(node))
            {
                if (Allows(branch, node, next))
                    Reach(next, node, rank.Excess + Waste(node, next, weight));
            }
        }

        return null;
    }

    private double? LeastWaste(Branch branch)
    {
        var node = branch.Route[branch.Fork];
        double? least = null;
        foreach (var (next, weight) in entering.Of(node))
        {
            if (Allows(branch, node, next))
                least = Math.Min(least ?? double.PositiveInfinity, Waste(node, next, weight));
        }

        return least;
    }

    [MethodImpl(Compile.Inline)]
    private bool Allows(Branch branch, int node, int next) =>
        _placeOnRoute[next] > branch.Fork
        && double.IsFinite(distances[next])
        && (_placeOnRoute[node] != branch.Fork || Array.BinarySearch(branch.Barred, next) < 0);

    [MethodImpl(Compile.Inline)]
    private double Waste(int node, int next, double weight) => Math.Max(distances[next] + weight - distances[node], 0);

    [MethodImpl(Compile.Inline)]
    private void Reach(int node, int parent, double excess)
    {
        // A sum that overflows stays a route, so that it is reported if its turn comes.
        excess = Math.Min(excess, double.MaxValue);
        if (excess >= _excess[node])
            return;
        _excess[node] = excess;
        _parents[node] = parent;
        _reached.Add(node);
        _queue.Enqueue(node, (excess, distances[node]));
    }

    private void Forget()
    {
        foreach (var node in _reached)
            _excess[node] = double.PositiveInfinity;
        _reached.Clear();
        _queue.Clear();
    }

    private void Follow(int[] route)
    {
        if (route == _route)
            return;
        foreach (var node in _route)
            _placeOnRoute[node] = int.MaxValue;
        for (var place = 0; place < route.Length; place++)
            _placeOnRoute[route[place]] = place;
        _route = route;
    }
}
