namespace GraphBlasNet.Tests;

/// <summary>The measures of structure straight from their definitions, on sets of neighbours.</summary>
internal sealed class PlainStructure
{
    private readonly Graph<int> _graph;
    private readonly HashSet<int>[] _out;
    private readonly HashSet<int>[] _in;

    public PlainStructure(Graph<int> graph)
    {
        _graph = graph;
        _out = [.. graph.Nodes.Select(_ => new HashSet<int>())];
        _in = [.. graph.Nodes.Select(_ => new HashSet<int>())];
        foreach (var (from, to, _) in graph.EnumerateEdges().Where(edge => edge.From != edge.To))
        {
            _out[from].Add(to);
            _in[to].Add(from);
        }
    }

    public long[] Triangles()
    {
        var near = Neighbours();
        return [.. near.Select(set => set.Sum(other => (long)near[other].Count(set.Contains)) / 2)];
    }

    public double[] Clustering() =>
        [.. Neighbours().Select(set =>
            set.Count < 2 ? 0 : set.Sum(other => _out[other].Count(set.Contains)) / (set.Count * (set.Count - 1.0)))];

    public int[] Cores()
    {
        var near = Neighbours();
        var alive = _graph.Nodes.ToHashSet();
        var cores = new int[_graph.NodeCount];
        for (var k = 0; alive.Count > 0;)
        {
            var node = alive.MinBy(other => near[other].Count);
            cores[node] = k = Math.Max(k, near[node].Count);
            alive.Remove(node);
            foreach (var other in near[node])
                near[other].Remove(node);
        }

        return cores;
    }

    public (int, int)[] Truss(int k)
    {
        var near = Neighbours();
        while (true)
        {
            (int A, int B)[] edges = [.. from a in _graph.Nodes from b in near[a].Order() where a < b select (a, b)];
            var weak = Array.FindAll(edges, edge => near[edge.A].Count(near[edge.B].Contains) < k - 2);
            if (weak.Length == 0)
                return edges;
            foreach (var (a, b) in weak)
                _ = (near[a].Remove(b), near[b].Remove(a));
        }
    }

    public int[] Communities(int iterations)
    {
        int[] labels = [.. _graph.Nodes];
        for (var step = 0; step < iterations; step++)
        {
            labels = [.. _graph.Nodes.Select(node => _out[node].Concat(_in[node]).CountBy(other => labels[other])
                .OrderBy(votes => (-votes.Value, votes.Key)).Select(votes => votes.Key).FirstOrDefault(labels[node]))];
        }

        return labels;
    }

    /// <summary>The sum over pairs of paths(s, v) × paths(v, t) / paths(s, t), for each v on a shortest route.</summary>
    public double[] Betweenness(IEnumerable<int> sources)
    {
        var all = _graph.Nodes.Select(Search).ToArray();
        var scores = new double[_graph.NodeCount];
        foreach (var source in sources)
        {
            foreach (var (via, first) in all[source].Where(pair => pair.Key != source))
            {
                foreach (var (target, second) in all[via].Where(pair => pair.Key != via))
                {
                    if (first.Hops + second.Hops == all[source][target].Hops)
                        scores[via] += first.Paths * second.Paths / all[source][target].Paths / (_graph.IsDirected ? 1 : 2);
                }
            }
        }

        return scores;
    }

    private HashSet<int>[] Neighbours() => [.. _out.Zip(_in, (a, b) => a.Union(b).ToHashSet())];

    private Dictionary<int, (int Hops, double Paths)> Search(int source)
    {
        var found = new Dictionary<int, (int Hops, double Paths)> { [source] = (0, 1) };
        var queue = new Queue<int>([source]);
        while (queue.TryDequeue(out var node))
        {
            foreach (var next in _out[node])
            {
                if (found.TryAdd(next, (found[node].Hops + 1, 0)))
                    queue.Enqueue(next);
                if (found[next].Hops == found[node].Hops + 1)
                    found[next] = (found[next].Hops, found[next].Paths + found[node].Paths);
            }
        }

        return found;
    }
}
