using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The closest few nodes by a distance between personalised PageRanks, without the ranks of all. Lumping nodes into groups can
/// only bring two distributions closer, and one solve gives every candidate's rank in a group. So a few solves bound all the
/// distances from below, and candidates are measured in the order of their bounds until no other could be among the closest.
/// </summary>
internal sealed class DivergenceSearch : IDisposable
{
    private const int MostGroups = 32;

    /// <summary>A solve takes about as long as this many terms of a product, for each node and edge.</summary>
    private const int SolveCost = 100;

    private readonly SimilarityOptions _options;
    private readonly bool _isDivergence;
    private readonly int _source;
    private readonly Neighbours<double> _moves;
    private readonly AbsorbingSolver _solver;
    private readonly double[] _ranks;

    /// <summary>
    /// With D the nodes' total weights, the ranks for all seeds are the rows of (D / d - W)⁻¹ D, scaled to sum to 1.
    /// </summary>
    public DivergenceSearch(Graph graph, int source, bool isDivergence, SimilarityOptions options)
    {
        _options = options;
        _isDivergence = isDivergence;
        _source = source;
        var walk = RandomWalk.Of(graph);
        _moves = walk.Weights.WeightedNeighbours();
        var exits = Array.ConvertAll(
            walk.Totals.ToArray(), total => (total == 0 ? 1 : total * (1 - options.Damping)) / options.Damping);
        var system = new AbsorbingSystem(walk.Weights.Select(Selector<double>.OffDiagonal()).ToMatrix(), exits, walk.IsSymmetric);
        _solver = new(system, walk.Totals.ToArray(missing: 1), options);
        _ranks = Ranks(FullVectors.Indicator(graph.NodeCount, source));
    }

    /// <summary>The most error that a solve may leave in the ranks.</summary>
    private double Error => _options.Tolerance / 1000;

    /// <summary>The candidates that were measured, which include the closest. A distance may be only a lower bound.</summary>
    public List<(int Node, double Distance, bool IsBound)> Closest(int[] candidates)
    {
        RequireSolves(Math.Min(_options.Count, candidates.Length), "ask for fewer nodes with Count (--top)");
        var bounds = LowerBounds(candidates);
        Array.Sort(bounds, candidates);
        var measured = new List<(int Node, double Distance, bool IsBound)>();
        var farthestFirst = new PriorityQueue<int, double>();
        var last = double.PositiveInfinity;
        bool MayEnter(double bound) => bound * (1 + (_options.Approximation ?? 0)) <= last + _options.Tolerance;
        while (measured.Count < candidates.Length && MayEnter(bounds[measured.Count]))
        {
            if (measured.Count - MostGroups == _options.Count)
                RequireSolves(bounds.Count(MayEnter), "allow a larger relative error with Approximation (--approximate 0.2)");
            _options.Step("Comparing", measured.Count);
            var node = candidates[measured.Count];
            var distance = Distance(node, out var isBound);
            measured.Add((node, distance, isBound));
            farthestFirst.Enqueue(node, -distance);
            if (farthestFirst.Count > _options.Count)
                farthestFirst.Dequeue();
            if (farthestFirst.Count == _options.Count && farthestFirst.TryPeek(out _, out var negated))
                last = -negated;
        }

        return measured;
    }

    public void Dispose() => _solver.Dispose();

    private void RequireSolves(int count, string instead) => _options.RequireOperations(
        (double)count * SolveCost * (_moves.EdgeCount + _moves.NodeCount), $"Comparing the PageRank of {count} candidates",
        $"{instead}, or {Similarity.Instead}");

    private double[] Solve(double[] b, bool transposed, ResidualNorm norm) =>
        Array.ConvertAll(_solver.Solve(b, transposed, norm, Error * (1 - _options.Damping)), value => value.ToDouble());

    private double[] Ranks(double[] seeds) => FullVectors.Normalize(FullVectors.Times(
        Solve(seeds, transposed: true, new(FullVectors.Filled(seeds.Length, 1), IsSum: true)), _solver.Totals));

    private double Distance(int node, out bool isBound)
    {
        var ranks = Ranks(FullVectors.Indicator(_ranks.Length, node));
        var isExact = _solver.Direct is not null;
        if (!_isDivergence)
        {
            var distance = RankDivergence.Bhattacharyya(_ranks, ranks, out isBound);
            isBound |= !isExact && Math.Exp(-2 * distance) < 1e6 * Error;
            return distance;
        }

        // A walk that passes the source goes on like one from there, which puts a floor under ranks that an iteration left at 0.
        var passing = ranks[_source] / _ranks[_source];
        for (var other = 0; other < ranks.Length; other++)
            ranks[other] = Math.Max(ranks[other], passing * _ranks[other]);
        var divergence = RankDivergence.KullbackLeibler(_ranks, ranks, out isBound);
        isBound |= !isExact && passing < 1e5 * Error;
        return divergence;
    }

    /// <summary>Groups of nodes that the source favours about equally, compared with a walk from anywhere.</summary>
    private (int[] GroupOf, double[] Ranks) Group()
    {
        var usual = Ranks(FullVectors.Filled(_ranks.Length, 1.0 / _ranks.Length));
        double[] favour = [.. _ranks.Zip(usual, (rank, other) => rank / Math.Max(other, Error))];
        int[] nodes = [.. Enumerable.Range(0, favour.Length)];
        Array.Sort(favour, nodes);
        var groupOf = new int[nodes.Length];
        List<double> ranks = [0];
        var first = favour[^1];
        for (var place = nodes.Length - 1; place >= 0; place--)
        {
            if (ranks.Count < MostGroups && (ranks[^1] > 1.5 / MostGroups || favour[place] < first / 4))
            {
                ranks.Add(0);
                first = favour[place];
            }

            groupOf[nodes[place]] = ranks.Count - 1;
            ranks[^1] += _ranks[nodes[place]];
        }

        return (groupOf, [.. ranks]);
    }

    private double[] LowerBounds(int[] candidates)
    {
        var (groupOf, groupRanks) = Group();
        var norm = _solver.PerStep(1);
        double[][] visits = [.. groupRanks.Select((_, group) => Solve(
            [.. _solver.Totals.Select((total, node) => groupOf[node] == group ? total / _options.Damping : 0)], false, norm))];
        return Array.ConvertAll(
            candidates,
            node => LowerBound(node, groupOf, [.. groupRanks], Array.ConvertAll(visits, column => column[node] + Error)));
    }

    /// <summary>
    /// The distance over the groups, given the source's rank p and the candidate's visits q in each. Its first two steps are
    /// known, so a node that those alone visit more than its group's share leaves the group, which tightens the bound.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private double LowerBound(int candidate, int[] groupOf, double[] p, double[] q)
    {
        var total = q.Sum() - 2 * q.Length * Error;
        var sum = 0.0;
        Separate(candidate, 1);
        foreach (var (next, weight) in _moves.Of(candidate))
        {
            if (next != candidate)
                Separate(next, _options.Damping * weight / _solver.Totals[candidate]);
        }

        for (var group = 0; group < p.Length; group++)
            sum += Term(p[group], q[group]);
        return Math.Max(_isDivergence ? sum : -Math.Log(sum), 0);

        void Separate(int node, double visits)
        {
            var group = groupOf[node];
            if (visits * p[group] <= q[group] * _ranks[node])
                return;
            p[group] -= _ranks[node];
            q[group] -= visits;
            sum += Term(_ranks[node], visits);
        }

        double Term(double rank, double visits) => rank <= 0 ? 0
            : _isDivergence ? rank * Math.Log(rank * total / Math.Max(visits, Error))
            : Math.Sqrt(rank * Math.Max(visits, Error) / total);
    }
}
