using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>An edge, or a shortcut that stands for the two arcs through its middle node.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Weight">Its length.</param>
/// <param name="Middle">-1 for an edge.</param>
/// <param name="Edges">How many edges it stands for.</param>
internal readonly record struct Arc(int From, int To, double Weight, int Middle = -1, int Edges = 1)
{
    public Arc Reversed => this with { From = To, To = From };
}

/// <summary>
/// Contraction hierarchies (Geisberger, Sanders, Schultes and Delling, 2008). Direct. The least important node is removed, again
/// and again, and shortcuts between its neighbours keep their distances. Every shortest path then has a twin that only climbs in
/// importance and then only descends.
/// </summary>
internal sealed class Contraction
{
    /// <summary>A node with more pairs of neighbours than this is left uncontracted.</summary>
    private const int MostPairs = 1 << 15;

    /// <summary>A search for a way round a node stops here. A needless shortcut costs only space.</summary>
    private const int MostSettled = 500;

    private const int MostWorkPerEdge = 3000;
    private const int ReportInterval = 1 << 10;
    private const int BytesPerNode = 240;
    private const int BytesPerEdge = 200;

    // Each node's arcs to and from the nodes that remain. An arc that enters is kept reversed, so a symmetric graph needs one
    // set.
    private readonly List<Arc>[] _leaving;
    private readonly List<Arc>[] _entering;
    private readonly int[] _levels;
    private readonly List<Arc> _shortcuts = [];
    private readonly BuildBudget _budget;
    private long _liveArcs;

    private Contraction(Neighbours<double> edges, bool isSymmetric, BuildBudget budget)
    {
        _leaving = ArcsOf(edges);
        _entering = isSymmetric ? _leaving : ArcsOf(edges.Reversed);
        _levels = new int[edges.NodeCount];
        _budget = budget;
        _liveArcs = edges.EdgeCount;
    }

    /// <summary>The contracted nodes, least important first.</summary>
    public List<int> Order { get; } = [];

    /// <summary>The edges that no shortcut bettered, and the shortcuts.</summary>
    public List<Arc> Arcs { get; } = [];

    private bool IsSymmetric => _entering == _leaving;

    /// <summary>Contracts until no node is left, or until what is left has grown too dense.</summary>
    public static Contraction Run(Neighbours<double> edges, bool isSymmetric, BuildBudget budget)
    {
        Limits.RequireMemory(
            (long)BytesPerNode * edges.NodeCount + (long)BytesPerEdge * edges.EdgeCount, "Building the distance index");
        var contraction = new Contraction(edges, isSymmetric, budget);
        contraction.ContractAll(edges.NodeCount + (long)edges.EdgeCount);
        contraction.Arcs.AddRange(contraction._leaving.SelectMany(arcs => arcs));
        return contraction;
    }

    private static List<Arc>[] ArcsOf(Neighbours<double> edges)
    {
        var arcs = new List<Arc>[edges.NodeCount];
        for (var node = 0; node < arcs.Length; node++)
        {
            arcs[node] = new(edges.Of(node).Length);
            foreach (var (next, weight) in edges.Of(node))
            {
                if (next != node)
                    arcs[node].Add(new(node, next, weight));
            }
        }

        return arcs;
    }

    [MethodImpl(Compile.Inline)]
    private static int PlaceOf(List<Arc> arcs, int to)
    {
        var span = CollectionsMarshal.AsSpan(arcs);
        for (var place = 0; place < span.Length; place++)
        {
            if (span[place].To == to)
                return place;
        }

        return -1;
    }

    /// <summary>Importance mostly grows as neighbours go, so it is worked out again only when a node comes up.</summary>
    [MethodImpl(Compile.Optimized)]
    private void ContractAll(long size)
    {
        using var front = Wavefront.Rent(_levels.Length);
        var waiting = new NodeHeap();
        for (var node = 0; node < _levels.Length; node++)
            waiting.Push(node, 0);
        for (var step = 0L; waiting.Count > 0; step++)
        {
            if (step % ReportInterval == 0)
                _budget.Options.Step("Contracting", Order.Count, (double)Order.Count / _levels.Length);
            if (_budget.IsSpent || _budget.Work > MostWorkPerEdge * size || _liveArcs > 2 * size)
                return;
            var node = waiting.Pop();
            if ((long)_leaving[node].Count * _entering[node].Count > MostPairs)
                continue;
            FindShortcuts(node, front);
            var importance = Importance(node);
            if (importance > waiting.LeastKey)
                waiting.Push(node, importance);
            else
                Contract(node);
        }
    }

    /// <summary>Low for a node with few contracted beneath it, whose removal leaves the graph no larger.</summary>
    [MethodImpl(Compile.Optimized)]
    private double Importance(int node)
    {
        var copies = IsSymmetric ? 2.0 : 1.0;
        var arcsRemoved = 1 + _leaving[node].Count + _entering[node].Count;
        var edgesRemoved = 1 + EdgesIn(_leaving[node]) + EdgesIn(_entering[node]);
        var growth = copies * _shortcuts.Count / arcsRemoved + copies * EdgesIn(_shortcuts) / edgesRemoved;

        // Ties are broken at random, since nodes taken in order across a lattice would leave a dense front behind them.
        return _levels[node] + growth + 1e-9 * new SplitMix(node).Below(1 << 20);

        static long EdgesIn(List<Arc> arcs)
        {
            var edges = 0L;
            foreach (var arc in CollectionsMarshal.AsSpan(arcs))
                edges += arc.Edges;
            return edges;
        }
    }

    /// <summary>Lists the paths through a node to which no other is as short. A symmetric graph's are listed one way.</summary>
    [MethodImpl(Compile.Optimized)]
    private void FindShortcuts(int node, Wavefront front)
    {
        _shortcuts.Clear();
        var leaving = CollectionsMarshal.AsSpan(_leaving[node]);
        leaving.Sort(static (left, right) => left.Weight.CompareTo(right.Weight));
        var entering = CollectionsMarshal.AsSpan(_entering[node]);
        for (var place = 0; place < entering.Length; place++)
        {
            var first = entering[place].Reversed;
            var seconds = IsSymmetric ? leaving[..place] : leaving;
            SearchAround(first, seconds, front);
            foreach (var second in seconds)
            {
                var weight = first.Weight + second.Weight;
                if (weight < front[second.To])
                    _shortcuts.Add(
                        new(first.From, second.To, weight, node, int.CreateSaturating((long)first.Edges + second.Edges)));
            }

            front.Clear();
        }
    }

    /// <summary>Searches for ways round a node, as far as the longest path through it that has none yet.</summary>
    [MethodImpl(Compile.Optimized)]
    private void SearchAround(in Arc first, ReadOnlySpan<Arc> seconds, Wavefront front)
    {
        var work = 0;
        front.Offer(first.From, 0);
        for (var settled = 0; settled < MostSettled && front.TrySettle(out var node, out var distance); settled++)
        {
            while (!seconds.IsEmpty && front[seconds[^1].To] <= first.Weight + seconds[^1].Weight)
                seconds = seconds[..^1];
            var limit = seconds.IsEmpty ? -1 : first.Weight + seconds[^1].Weight;
            if (distance > limit)
                break;
            work += _leaving[node].Count;
            foreach (ref var arc in CollectionsMarshal.AsSpan(_leaving[node]))
            {
                if (distance + arc.Weight <= limit && arc.To != first.To)
                    front.Offer(arc.To, distance + arc.Weight);
            }
        }

        _budget.Work += work;
    }

    [MethodImpl(Compile.Optimized)]
    private void Contract(int node)
    {
        Order.Add(node);
        Arcs.AddRange(_leaving[node]);
        foreach (var arc in _entering[node])
            Arcs.Add(arc.Reversed);
        _liveArcs -= _leaving[node].Count + _entering[node].Count;
        Detach(node, _leaving[node], _entering);
        Detach(node, _entering[node], _leaving);
        foreach (var shortcut in _shortcuts)
        {
            _liveArcs += Attach(_leaving[shortcut.From], shortcut) * (IsSymmetric ? 2 : 1);
            Attach(_entering[shortcut.To], shortcut.Reversed);
        }
    }

    private void Detach(int node, List<Arc> arcs, List<Arc>[] opposites)
    {
        foreach (var arc in arcs)
        {
            opposites[arc.To].RemoveAt(PlaceOf(opposites[arc.To], node));
            _levels[arc.To] = Math.Max(_levels[arc.To], _levels[node] + 1);
        }

        arcs.Clear();
    }

    /// <summary>Adds a shortcut, or puts it in place of a longer arc. Returns by how many the arcs have grown.</summary>
    private static int Attach(List<Arc> arcs, in Arc shortcut)
    {
        var place = PlaceOf(arcs, shortcut.To);
        if (place < 0)
            arcs.Add(shortcut);
        else if (shortcut.Weight < arcs[place].Weight)
            arcs[place] = shortcut;
        return place < 0 ? 1 : 0;
    }
}
