namespace GraphBlasNet;

/// <summary>
/// Where a walk is once it has settled. A closed class of period p falls into p phases that the walk passes through in turn, and
/// within a phase a settled walk is spread like the stationary distribution. No step takes a walk further from such a state, so
/// one that is near it now is as near the corresponding state at any later time.
/// </summary>
internal sealed class LongRun
{
    private readonly ChainClasses _classes;
    private readonly double[] _shares;
    private readonly int[] _levels;
    private readonly int[] _periods;

    // Where each closed class's phases start in one list of all.
    private readonly int[] _firstPhases;

    public LongRun(Graph graph, MarkovOptions options)
    {
        _classes = ChainClasses.Of(graph, options);
        _shares = StationaryDistribution.WithinEachClass(graph, options);
        (_levels, _periods) = Phases(graph, options);
        _firstPhases = new int[_periods.Length + 1];
        for (var block = 0; block < _periods.Length; block++)
            _firstPhases[block + 1] = _firstPhases[block] + _periods[block];
    }

    /// <summary>
    /// Each recurrent node's steps from its class's first member, and each class's period. Around any cycle the slacks
    /// level(i) + 1 - level(j) add up to its length, and each is the difference of two such lengths.
    /// </summary>
    public static (int[] Levels, int[] Periods) Phases(Graph graph, RunOptions options)
    {
        var classes = ChainClasses.Of(graph, options);
        var links = RandomWalk.LinksOf(graph);
        var firsts = Array.ConvertAll(classes.Closed, closed => (long)classes.Members(closed)[0]);
        using var search = BreadthFirstSearch.Levels(links, firsts, new() { CancellationToken = options.CancellationToken });
        var levels = search.ToArray();
        var rows = links.Neighbours();
        var periods = new int[classes.Count];
        foreach (var node in Enumerable.Range(0, levels.Length).Where(classes.IsRecurrent))
        {
            ref var period = ref periods[classes.ClassOf(node)];
            foreach (var next in rows.Of(node))
            {
                var slack = levels[node] + 1 - levels[next];
                while (slack != 0)
                    (period, slack) = (slack, period % slack);
            }
        }

        return (levels, Array.ConvertAll(periods, period => Math.Max(period, 1)));
    }

    /// <summary>The settled state that has as much in each phase as this one, after some more steps.</summary>
    public double[] After(double[] mass, long steps)
    {
        var inPhase = new double[_firstPhases[^1]];
        for (var node = 0; node < mass.Length; node++)
            inPhase[PhaseOf(node, steps)] += mass[node];
        return [.. _shares.Select((share, node) => share * _periods[_classes.ClassOf(node)] * inPhase[PhaseOf(node, 0)])];
    }

    public double DistanceFromSettled(double[] mass) => After(mass, 0).Zip(mass).Sum(pair => Math.Abs(pair.First - pair.Second));

    private int PhaseOf(int node, long steps)
    {
        var block = _classes.ClassOf(node);
        return _firstPhases[block] + (int)((_levels[node] + steps % _periods[block]) % _periods[block]);
    }
}
