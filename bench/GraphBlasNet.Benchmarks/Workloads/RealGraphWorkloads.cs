namespace GraphBlasNet.Benchmarks;

/// <summary>Whole-graph algorithms on each real graph, and on the larger ones again with their nodes shuffled.</summary>
internal sealed class RealGraphWorkload() : Workload("real", 1)
{
    private const string Script = "whole_graphs.py";
    private const int FewestEdgesToShuffle = 700_000;

    /// <summary>A row's title is one of these, a comma and the graph's name.</summary>
    public static string[] Titles { get; } =
        ["PageRank to 1e-9", "BFS with parents", "Distances", "Components", "Strong components", "Triangles", "Core numbers"];

    public override void Run(Bench bench)
    {
        foreach (var input in bench.RealGraphs())
        {
            new Rows(bench, input, isShuffled: false).MeasureAll();
            using var shuffled = input.Shuffled();
            if (Titles.Any(title => bench.Includes($"{title}, {shuffled.Name}")) && input.Graph.EdgeCount >= FewestEdgesToShuffle)
                new Rows(bench, shuffled, isShuffled: true).MeasureAll();
        }
    }

    private sealed class Rows(Bench bench, BenchGraph input, bool isShuffled)
    {
        private int? _source;

        /// <summary>Of the first few nodes with the most edges, the one that reaches most.</summary>
        private int Source => _source ??= (int)input.Graph.OutDegrees.OrderByDescending(node => node.Value).Take(8)
            .MaxBy(node => input.Graph.Hops((int)node.Index).Count).Index;

        public void MeasureAll()
        {
            PageRank();
            Search();
            Distances();
            WeakComponents();
            StrongComponents();
            using var simple = input.Simple();
            Triangles(simple);
            Cores(simple);
        }

        private void PageRank()
        {
            if (!bench.Start(new($"PageRank to 1e-9, {input.Name}") { Tolerance = 1e-6 }))
                return;
            Ours(input, graph => graph.PageRank(), ranks => new()
            {
                ["top"] = ranks.Values.Max(),
                ["mean node"] = ranks.Sum(pair => pair.Key * pair.Value),
            });
            Python(input, "pagerank", ["igraph", "NetworKit", "rustworkx", "python-graphblas"]);
        }

        private void Search()
        {
            if (!bench.Start(new($"BFS with parents, {input.Name}")))
                return;
            var source = Source;
            Ours(input, graph => graph.BreadthFirstTree(source), tree => new() { ["reached"] = tree.Hops.Count });
            bench.Gap("bfs", @"Tree has (?<reached>\d+) nodes", ["-f", input.GapFile, "-r", source, "-n", 21]);
            Python(input, "bfs", ["SciPy", "igraph"], source);
            LaGraph(input, "bfs", source);
        }

        private void Distances()
        {
            if (!bench.Start(new($"Distances, {input.Name}")))
                return;
            var source = Source;
            Ours(input, graph => graph.Distances(source), found => new()
            {
                ["reached"] = found.Count,
                ["total"] = found.Values.Sum(),
            });

            var mean = (int)Math.Max(1, input.Graph.Weights.Reduce(Monoid<double>.Plus) / input.Graph.EdgeCount);
            var widths = (int[])(input.Graph.IsWeighted ? [mean, 2 * mean, 4 * mean, 8 * mean, 16 * mean, 32 * mean] : [1, 2]);
            bench.Gap(
                "sssp", @"reaches (?<reached>\d+)", ["-f", input.WeightedGapFile, "-r", source, "-n", 9],
                tunings: [.. widths.Select(width => (object[])["-d", width])]);
            Python(input, "distances", ["SciPy", "igraph", "NetworKit"], source);
            LaGraph(input, "distances", source, widths[^1]);
        }

        private void WeakComponents()
        {
            if (!bench.Start(new($"Components, {input.Name}")))
                return;
            Ours(input, graph => graph.WeakComponents(), found => new() { ["components"] = found.Count });
            bench.Gap("cc", @"There are (?<components>\d+)", ["-f", input.GapFile, "-n", 21]);
            Python(input, "components", ["SciPy", "igraph", "NetworKit"]);
            LaGraph(input, "components");
        }

        private void StrongComponents()
        {
            var title = $"Strong components, {input.Name}";
            if (!bench.Includes(title) || !input.Graph.IsDirected)
                return;
            bench.Start(new(title));
            Ours(input, graph => graph.StrongComponents(), found => new() { ["components"] = found.Count });
            Python(input, "strong", ["SciPy", "igraph", "NetworKit", "rustworkx"]);
        }

        private void Triangles(BenchGraph simple)
        {
            if (!bench.Start(new($"Triangles, {input.Name}") { Tolerance = 0 }))
                return;
            Ours(simple, graph => graph.TriangleCount(), count => new() { ["triangles"] = count });
            bench.Gap("tc", @"(?<triangles>\d+) triangles", ["-f", simple.GapFile, "-n", 3]);
            Python(simple, "triangles", ["igraph", "python-graphblas"]);
            LaGraph(simple, "triangles");
        }

        private void Cores(BenchGraph simple)
        {
            if (!bench.Start(new($"Core numbers, {input.Name}")))
                return;
            Ours(simple, graph => graph.CoreNumbers(), cores => new()
            {
                ["total"] = cores.Values.Sum(),
                ["top"] = cores.Values.Max(),
            });
            Python(simple, "cores", ["NetworKit", "igraph"]);
        }

        private void Ours<T>(BenchGraph on, Func<Graph<int>, T> call, Func<T, Answer> summarize)
        {
            using var graph = on.Fresh();
            bench.Ours("auto", EngineKind.Auto, () => call(graph), summarize);
            bench.Ours("with preparation", EngineKind.Auto, () => on.OnFresh(call), summarize);
            if (isShuffled)
                return;
            bench.Ours("native", EngineKind.Native, () => call(graph), summarize);
            bench.FirstCall();
        }

        private void Python(BenchGraph on, string job, string[] peers, params object[] arguments)
        {
            // rustworkx takes long to be handed a graph, and is never the fastest on the graphs as they come.
            foreach (var peer in peers.Where(peer => !isShuffled || peer != "rustworkx"))
            {
                var function = $"{peer.Split('-')[^1].ToLowerInvariant()}_{job}";
                bench.Python(peer, Script, function, [on.CsrFile, on.Graph.IsDirected, .. arguments]);
            }
        }

        private void LaGraph(BenchGraph on, string function, params object[] arguments)
        {
            if (!isShuffled && !on.Graph.IsDirected)
                bench.LaGraph(function, [on.CsrFile, .. arguments]);
        }
    }
}
