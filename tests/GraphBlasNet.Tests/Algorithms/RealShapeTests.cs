namespace GraphBlasNet.Tests;

/// <summary>The whole-graph algorithms on roads, social graphs, crawls and DAGs, each against its textbook version.</summary>
public class RealShapeTests
{
    public static TheoryData<EngineKind, string, int> Cases =>
    [
        .. from engine in (EngineKind[])[EngineKind.Native, EngineKind.Managed]
           from shape in ShapedGraph.Shapes
           from seed in (int[])[0, 1]
           select (engine, shape, seed),
    ];

    [Theory, MemberData(nameof(Cases))]
    public void Searches_find_the_distances_that_Dijkstra_does(EngineKind engine, string shape, int seed)
    {
        using var scope = Engine.Use(engine);
        var input = ShapedGraph.Of(shape, seed);

        // Searching again and again earns a directed graph its transpose, and so the pulls.
        foreach (var source in input.Successors.OrderByDescending(row => row.Count()).Take(6).Select(row => row.Key))
        {
            var tree = input.Graph.BreadthFirstTree(source);
            Assert.Equal(Dijkstra(input, source, _ => 1), tree.Hops.Select(pair => (pair.Key, (double)pair.Value)));
            Assert.Equal(
                Dijkstra(input, source, weight => weight), input.Graph.Distances(source).Select(pair => (pair.Key, pair.Value)));
            Assert.DoesNotContain(tree.Parents, pair => pair.Key != source
                && !(tree.Hops[pair.Value] == tree.Hops[pair.Key] - 1
                    && input.Graph.Adjacency.TryGetValue(pair.Value, pair.Key, out _)));
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void Components_are_those_of_two_plain_searches(EngineKind engine, string shape, int seed)
    {
        using var scope = Engine.Use(engine);
        var input = ShapedGraph.Of(shape, seed);
        var neighbours = input.Undirected();
        var predecessors = input.Edges.ToLookup(edge => edge.To, edge => edge.From);

        Assert.Equal(Flood(input.Graph.Nodes, node => neighbours[node]), input.Graph.WeakComponents().Membership.Values);
        Assert.Equal(
            Flood(LastFinishedFirst(input), node => predecessors[node]), input.Graph.StrongComponents().Membership.Values);
    }

    [Theory, MemberData(nameof(Cases))]
    public void Triangles_and_cores_are_those_counted_by_hand(EngineKind engine, string shape, int seed)
    {
        using var scope = Engine.Use(engine);
        var input = ShapedGraph.Of(shape, seed);
        var neighbours = input.Undirected();
        var corners = neighbours.Sum(own => own.Sum(other =>
            own.Count < neighbours[other].Count ? own.Count(neighbours[other].Contains) : neighbours[other].Count(own.Contains)));

        Assert.Equal(corners / 6, input.Graph.TriangleCount());
        Assert.Equal(Peel(neighbours), input.Graph.CoreNumbers().Values);
    }

    [Theory, MemberData(nameof(Cases))]
    public void PageRank_ends_where_plain_power_steps_do(EngineKind engine, string shape, int seed)
    {
        using var scope = Engine.Use(engine);
        var input = ShapedGraph.Of(shape, seed);
        var options = new PageRankOptions<int>
        {
            Tolerance = 1e-11,
            DeadEnds = seed == 0 ? DeadEndRule.Teleport : DeadEndRule.Leak,
            Seeds = seed == 0 ? null : Enumerable.Range(0, 600).ToDictionary(node => 10 * node, node => 1.0 + node % 3),
        };

        var ranks = input.Graph.PageRank(options);

        Assert.InRange(ranks.Residual, 0, options.Tolerance);
        Assert.InRange(ranks.Values.Min(), 0, 1);
        Assert.InRange(Apart(PowerSteps(input, options, 200), ranks), 0, options.Tolerance * 0.85 / 0.15);
        Assert.InRange(Apart(PowerSteps(input, options, 9), input.Graph.PageRank(options with { Iterations = 9 })), 0, 1e-13);
    }

    [Theory, BothEngines("roads", 50), BothEngines("citations", 55)]
    public void A_short_cut_saves_most_steps(EngineKind engine, string shape, int mostSteps)
    {
        using var scope = Engine.Use(engine);
        var graph = ShapedGraph.Of(shape, seed: 1).Graph;

        Assert.InRange(graph.PageRank().Iterations, 1, mostSteps);
        Assert.InRange(graph.PageRank(new() { Iterations = mostSteps }).Residual, 1e-8, 1);
        Assert.Equal(5, Assert.Throws<ConvergenceException>(() => graph.PageRank(new() { MaxIterations = 5 })).Iterations);
    }

    [Theory, BothEngines]
    public void A_damping_near_one_gets_the_steps_that_it_needs(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([("a", "b"), ("b", "a"), ("c", "a")]);

        Assert.Equal(298.0 / 597, graph.PageRank(new() { Damping = 0.99 })["a"], 1e-8);
        Assert.Throws<ConvergenceException>(() => graph.PageRank(new() { Damping = 0.99, MaxIterations = 1000 }));
    }

    private static double Apart(double[] expected, PageRankResult<int> ranks) =>
        expected.Zip(ranks.Values, (first, second) => Math.Abs(first - second)).Sum();

    private static double[] PowerSteps(ShapedGraph input, PageRankOptions<int> options, int steps)
    {
        var nodes = input.Graph.Nodes;
        var seedTotal = options.Seeds?.Values.Sum() ?? nodes.Count;
        double[] restart = [.. nodes.Select(node => (options.Seeds?.GetValueOrDefault(node) ?? 1) / seedTotal)];
        double[] totals = [.. nodes.Select(node => input.Successors[node].Sum(edge => edge.Weight))];
        var ranks = restart;
        for (var step = 0; step < steps; step++)
        {
            var stranded = options.DeadEnds == DeadEndRule.Leak ? 0 : ranks.Where((_, node) => totals[node] == 0).Sum();
            var next = Array.ConvertAll(restart, share => share * (0.15 + 0.85 * stranded));
            foreach (var (from, to, weight) in input.Edges)
                next[to] += weight == 0 ? 0 : 0.85 * ranks[from] * weight / totals[from];
            ranks = next;
        }

        return ranks;
    }

    private static (int, double)[] Dijkstra(ShapedGraph input, int source, Func<double, double> lengthOf)
    {
        var settled = new Dictionary<int, double>();
        var waiting = new PriorityQueue<int, double>([(source, 0)]);
        while (waiting.TryDequeue(out var node, out var distance))
        {
            if (settled.TryAdd(node, distance))
                waiting.EnqueueRange(input.Successors[node].Select(edge => (edge.To, distance + lengthOf(edge.Weight))));
        }

        return [.. settled.Select(pair => (pair.Key, pair.Value)).Order()];
    }

    /// <summary>Each node's group, named by its least member, when groups are flooded from the starts in turn.</summary>
    private static int[] Flood(IReadOnlyList<int> starts, Func<int, IEnumerable<int>> next)
    {
        var names = new int[starts.Count];
        HashSet<int> seen = [];
        foreach (var start in starts.Where(seen.Add))
        {
            List<int> members = [start];
            for (var i = 0; i < members.Count; i++)
                members.AddRange(next(members[i]).Where(seen.Add));
            var name = members.Min();
            members.ForEach(member => names[member] = name);
        }

        return names;
    }

    /// <summary>The first half of Kosaraju's method.</summary>
    private static int[] LastFinishedFirst(ShapedGraph input)
    {
        var finished = new Stack<int>();
        var work = new Stack<(int Node, bool IsDone)>(input.Graph.Nodes.Select(node => (node, false)));
        HashSet<int> seen = [];
        while (work.TryPop(out var item))
        {
            if (item.IsDone)
                finished.Push(item.Node);
            if (item.IsDone || !seen.Add(item.Node))
                continue;
            work.Push((item.Node, true));
            foreach (var (next, _) in input.Successors[item.Node])
                work.Push((next, false));
        }

        return [.. finished];
    }

    private static int[] Peel(HashSet<int>[] neighbours)
    {
        var cores = Array.ConvertAll(neighbours, _ => -1);
        var least = new PriorityQueue<int, int>(neighbours.Select((own, node) => (node, own.Count)));
        var k = 0;
        while (least.TryDequeue(out var node, out var degree))
        {
            if (cores[node] >= 0)
                continue;
            k = cores[node] = Math.Max(k, degree);
            foreach (var other in neighbours[node])
            {
                neighbours[other].Remove(node);
                least.Enqueue(other, neighbours[other].Count);
            }
        }

        return cores;
    }
}
