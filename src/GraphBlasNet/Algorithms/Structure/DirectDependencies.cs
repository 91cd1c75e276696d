using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// Brandes's two sweeps a node at a time, for paths with lengths and for the scores of edges. It is direct: a search puts the
/// nodes in order of distance, and the sweeps run along the edges that lie on shortest paths.
/// </summary>
internal sealed class DirectDependencies
{
    // Sums of fractions that are this close are one length, so that 0.1 + 0.2 ties with 0.3.
    private const double RoundingOfSums = 1e-13;

    private readonly Neighbours<double> _edges;
    private readonly OrderedSearch _search;
    private readonly int[]? _levels;
    private readonly double _slack;
    private readonly bool _scoresEdges;
    private readonly int[] _places;
    private readonly ScaledCount[] _paths;
    private readonly double[] _dependencies;
    private readonly List<(int FromPlace, int ToPlace, int Edge)> _tight = [];
    private readonly double[] _sums;

    private DirectDependencies(MatrixView<double> lengths, int[]? levels, bool scoresEdges)
    {
        _edges = lengths.WeightedNeighbours();
        _search = new(_edges, OrderedSearch.HasOneLength(lengths));
        _levels = levels;
        _slack = lengths.HoldsWholeNumbers() ? 1 : 1 + RoundingOfSums;
        _scoresEdges = scoresEdges;
        _places = new int[_edges.NodeCount];
        _paths = new ScaledCount[_edges.NodeCount];
        _dependencies = new double[_edges.NodeCount];
        _sums = new double[scoresEdges ? _edges.EdgeCount : _edges.NodeCount];
    }

    /// <summary>The dependencies of all the sources on each node, or on each edge in label order.</summary>
    public static double[] Sum(Graph graph, int[] sources, bool scoresEdges, BetweennessOptions options)
    {
        var lengths = options.Weighted ? CheckedWeights.Lengths(graph, "betweenness") : graph.Adjacency.Ones<double>();
        var levels = lengths.ValueRange().Least > 0 ? null : LevelsAlongFreeEdges(graph, lengths, options);
        var threads = new DirectDependencies[Math.Clamp(sources.Length, 1, Workers.Count)];
        var done = 0;
        Workers.For(threads.Length, thread =>
        {
            threads[thread] = new(lengths, levels, scoresEdges);
            for (var place = thread; place < sources.Length; place += threads.Length)
            {
                threads[thread].Add(sources[place]);
                lock (threads)
                    options.Step("Tracing paths", ++done, (double)done / sources.Length);
            }
        });

        foreach (var other in threads.Skip(1))
            FullVectors.AddScaled(threads[0]._sums, 1, other._sums);
        return threads[0]._sums;
    }

    /// <summary>An order for nodes at one distance. Around a cycle of length zero there is none, and no quick count.</summary>
    private static int[] LevelsAlongFreeEdges(Graph graph, MatrixView<double> lengths, RunOptions options)
    {
        using var free = lengths.Select(Selector<double>.Equal(0)).ToMatrix();
        using var links = free.Ones<bool>().Select(Selector<bool>.OffDiagonal()).ToMatrix();
        return CycleSearch.Find(links, options) is { } cycle
            ? throw CycleSearch.Failure("Shortest paths cannot be counted around a cycle of length zero", cycle, graph.LabelOf)
            : TopologicalSort.Levels(links, options);
    }

    private void Add(int source)
    {
        _search.Run(source);
        if (_levels is not null)
            _search.Order[1..].Sort((left, right) => (_search[left], _levels[left]).CompareTo((_search[right], _levels[right])));
        CountPaths(_search.Order);
        HandBack(_search.Order);
    }

    [MethodImpl(Compile.Optimized)]
    private void CountPaths(ReadOnlySpan<int> order)
    {
        for (var place = 0; place < order.Length; place++)
            _places[order[place]] = place;
        _paths.AsSpan(0, order.Length).Clear();
        _paths[0] = ScaledCount.One;
        _tight.Clear();
        for (var place = 0; place < order.Length; place++)
        {
            if (_paths[place].Digits == 0)
                throw new NoAnswerException("The weights lie too far apart for doubles to tell which paths are shortest.");
            var distance = _search[order[place]];
            var edge = _edges.Unweighted.FirstEdge(order[place]);
            foreach (var (next, length) in _edges.Of(order[place]))
            {
                if (distance + length <= _search[next] * _slack && _places[next] > place)
                {
                    _paths[_places[next]] = ScaledCount.Plus.Invoke(_paths[_places[next]], _paths[place]);
                    _tight.Add((place, _places[next], edge));
                }

                edge++;
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void HandBack(ReadOnlySpan<int> order)
    {
        var tight = CollectionsMarshal.AsSpan(_tight);
        _dependencies.AsSpan(0, order.Length).Clear();
        for (var step = tight.Length - 1; step >= 0; step--)
        {
            var (from, to, edge) = tight[step];
            var ratio = new ScaledCount(_paths[from].Digits / _paths[to].Digits, _paths[from].Scale - _paths[to].Scale);
            var handed = (ratio.Scale == 0 ? ratio.Digits : ratio.ToDouble()) * (1 + _dependencies[to]);
            _dependencies[from] += handed;
            if (_scoresEdges)
                _sums[edge] += handed;
        }

        for (var place = 1; place < order.Length && !_scoresEdges; place++)
            _sums[order[place]] += _dependencies[place];
    }
}
