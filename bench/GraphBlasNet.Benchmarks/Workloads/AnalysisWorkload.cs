namespace GraphBlasNet.Benchmarks;

/// <summary>
/// Communities, forests, flows, centralities and the rest on the real graphs. Where a peer needs a search from every node, the
/// row is measured only on graphs that are small enough for it.
/// </summary>
internal sealed class AnalysisWorkload() : Workload("analyses", 2)
{
    private const int MostNodesForAllPairs = 10_000;
    private const int PathCount = 5;
    private const int BlockSize = 100;

    public override void Run(Bench bench)
    {
        foreach (var input in bench.RealGraphs())
        {
            using var simple = input.Simple();
            var rows = new Rows(bench, input, simple);
            rows.OnAnyGraph();
            if (!input.Graph.IsDirected)
                rows.OnUndirectedGraph();
            if (input.Graph.NodeCount <= MostNodesForAllPairs)
                rows.OnSmallGraph();
            if (input.Graph.SelfLoopCount == 0 && input.Graph.StrongComponents().Count == input.Graph.NodeCount)
                rows.OnAcyclicGraph();
        }
    }

    private sealed class Rows(Bench bench, BenchGraph input, BenchGraph simple)
    {
        public void OnAnyGraph()
        {
            // That is 0.005 of the lowest modularity among the real graphs.
            Measure(Titled("Leiden") with { Tolerance = 0.011 }, simple, graph => graph.LeidenCommunities(),
                found => simple.Graph.Modularity(found), "leiden", ["igraph", "NetworKit"]);
            var blocks = simple.Graph.Nodes.ToDictionary(node => node, node => node / BlockSize);
            Measure(Titled("Modularity"), simple, graph => graph.Modularity(blocks), found => found, "modularity",
                ["igraph"], BlockSize);
            Measure(Titled("Spanning forest"), input.Graph.IsDirected ? simple : input, graph => graph.SpanningForest(),
                forest => forest.Sum(edge => edge.Weight), "forest", ["SciPy", "igraph"]);
            Measure(Titled("Matching"), input, graph => graph.MaximumMatching(), found => found.Count, "matching", ["SciPy"]);

            using var totals = input.Graph.Weights.ReduceRows(Monoid<double>.Plus).ToVector();
            var alpha = 0.5 / totals.Reduce(Monoid<double>.Max);
            Measure(Titled("Katz centrality"), input, graph => graph.KatzCentrality(alpha), scores => scores.Values.Max(),
                "katz", ["SciPy"], alpha);
        }

        public void OnUndirectedGraph()
        {
            var hubs = input.Graph.OutDegrees.OrderByDescending(node => node.Value).Take(2).ToArray();
            var source = (int)hubs[0].Index;
            var target = (int)hubs[1].Index;
            Measure(Titled("Maximum flow"), input, graph => graph.MaximumFlow(source, target), flow => flow.Value,
                "flow", ["SciPy", "igraph"], source, target);
            if (input.Graph.IsWeighted)
            {
                Measure(Titled("Weighted betweenness from 2 nodes"), input,
                    graph => graph.Betweenness([source, target], new() { Weighted = true }), scores => scores.Values.Sum(),
                    "betweenness", ["igraph"], source, target);
            }
            else
            {
                Measure(Titled($"{PathCount} shortest paths"), input,
                    graph => graph.ShortestSimplePaths(source, target).Take(PathCount).ToArray(),
                    paths => paths.Sum(path => path[^1].Distance), "paths", ["SciPy", "igraph"], source, target, PathCount);
            }

            Measure(Titled("Eigenvector centrality") with { Tolerance = 1e-6 }, input, graph => graph.EigenvectorCentrality(),
                scores => scores.Values.Max(), "eigenvector", ["SciPy", "igraph"]);
            Measure(Titled("Top 10 by Jaccard"), simple,
                graph => graph.MostSimilar(source, SimilarityMeasure.Jaccard, new() { Count = 10 }),
                found => found.Sum(pair => pair.Value), "jaccard", ["SciPy"], source);
            Measure(Titled("Top 10 by Adamic-Adar"), simple,
                graph => graph.MostSimilar(source, SimilarityMeasure.AdamicAdar, new() { Count = 10 }),
                found => found.Sum(pair => pair.Value), "adamic_adar", ["SciPy"], source);
            Measure(Titled("Bridges"), simple, graph => graph.Bridges(), found => found.Count, "bridges", ["igraph"]);
            Measure(Titled("Diameter in hops"), simple, graph => graph.Diameter(), found => found, "diameter", ["NetworKit"]);

            // The number of colours depends on the method, so the figure is the edges whose ends clash.
            Measure(Titled("Colouring"), simple, graph => graph.Coloring(),
                colors => simple.Graph.EnumerateEdges().Count(edge => colors[edge.From] == colors[edge.To]),
                "coloring", ["igraph"]);
        }

        public void OnSmallGraph()
        {
            Measure(Titled("Harmonic centrality"), input, graph => graph.HarmonicCentrality(), scores => scores.Values.Sum(),
                "harmonic", ["igraph", "NetworKit"]);
            Measure(Titled("Closeness"), input, graph => graph.ClosenessCentrality(), scores => scores.Values.Sum(),
                "closeness", ["igraph"]);
            Measure(Titled("Cut nodes"), simple, graph => graph.CutNodes(), found => found.Count, "cut_nodes", ["igraph"]);
            Measure(Titled("Edge betweenness"), input, graph => graph.EdgeBetweenness(), edges => edges.Max(edge => edge.Score),
                "edge_betweenness", ["igraph"]);
            Measure(Titled("Cycles of up to 6 edges"), input, graph => graph.SimpleCycles(new() { MaxLength = 6 }).ToList(),
                cycles => cycles.Count, "cycles", ["igraph"], 6);
        }

        public void OnAcyclicGraph() => Measure(Titled("Transitive reduction"), input, graph => graph.TransitiveReduction(),
            edges => edges.Count, "reduction", ["SciPy"]);

        private Row Titled(string title) => new($"{title}, {input.Name}");

        private void Measure<T>(
            Row row, BenchGraph on, Func<Graph<int>, T> call, Func<T, double> figure, string job, string[] peers,
            params object[] arguments)
        {
            if (!bench.Start(row))
                return;
            bench.Ours("auto", EngineKind.Auto, () => call(on.Graph), result => new() { [job] = figure(result) });
            foreach (var peer in peers)
            {
                var function = $"{peer.ToLowerInvariant()}_{job}";
                bench.Python(peer, "analyses.py", function, [on.CsrFile, on.Graph.IsDirected, .. arguments]);
            }
        }
    }
}
