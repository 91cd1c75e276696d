using System.Diagnostics;

namespace GraphBlasNet.Benchmarks;

/// <summary>Questions about a pair or a node of each real graph, with and without an index. Times are for one question.</summary>
internal sealed class QuestionWorkload() : Workload("questions", 2)
{
    private const string Plain = "plain two-way search";

    public override void Run(Bench bench)
    {
        foreach (var input in bench.RealGraphs())
        {
            var kind = input.Name.Split('-')[0];
            var rows = new Rows(bench, input);
            if (kind is "road" or "social" or "web")
            {
                rows.Searches();
                rows.LocalRanks();
            }

            if (kind is "road" or "social")
                rows.DistanceIndex();
            if (kind is "road")
                rows.SmallAnswers();
            if (kind is "social")
                rows.Latency();
            if (kind is "dag")
                rows.Reachability(questions: 20_000);
        }

        using var tangled = new BenchGraph("random DAG of 200,000 nodes", () => GraphGenerator.Dag(200_000, 2_000_000));
        new Rows(bench, tangled).Reachability(questions: 500);
    }

    private sealed class Rows(Bench bench, BenchGraph input)
    {
        private const int Seeds = 10;

        private Graph<int> Graph => input.Graph;

        private PlainSearch Baseline => field ??= new(Graph);

        /// <summary>
        /// Enough that a call does not stay in the cache, and on roads, where a search takes milliseconds, no more.
        /// </summary>
        private (int From, int To)[] SearchedPairs => field ??= RandomPairs(input.Name.Split('-')[0] == "social" ? 20_000 : 20);

        public void Searches()
        {
            if (Start("HopsBetween", () => SearchedPairs.Length))
            {
                Ours("auto", SearchedPairs, (from, to) => Graph.HopsBetween(from, to) ?? double.PositiveInfinity);
                Peer(SearchedPairs, Baseline.Hops);
            }

            if (Start("FindPath", () => SearchedPairs.Length))
            {
                Ours("auto", SearchedPairs, (from, to) => Graph.FindPath(from, to)?[^1].Distance ?? double.PositiveInfinity);
                Peer(SearchedPairs, (from, to) =>
                    Baseline.Path(from, to, out var distance) is null ? double.PositiveInfinity : distance);
            }
        }

        /// <summary>
        /// The index answers many more pairs than a search has time for, so the answers are compared on the first.
        /// </summary>
        public void DistanceIndex()
        {
            if (!Start("Distance index, building", () => 1))
                return;
            var clock = Stopwatch.StartNew();
            var index = Graph.IndexDistances();
            bench.Add(new("auto", clock.Elapsed.TotalSeconds, []) { IsOurs = true });
            AddBytes("Distance index, size", index.Bytes);

            var many = RandomPairs(20_000);
            if (Start("Distance index, a distance", () => SearchedPairs.Length))
            {
                OursOnMany(many, (from, to) => index[from, to]);
                Peer(SearchedPairs, Baseline.Distance);
            }

            if (Start("Distance index, a path", () => SearchedPairs.Length))
            {
                OursOnMany(many[..Math.Max(2000, SearchedPairs.Length)], (from, to) =>
                    index.FindPath(from, to)?[^1].Distance ?? double.PositiveInfinity);
                Peer(SearchedPairs, (from, to) =>
                    Baseline.Path(from, to, out var distance) is null ? double.PositiveInfinity : distance);
            }
        }

        public void Reachability(int questions)
        {
            if (!Start("Reachability index, building", () => 1))
                return;
            bench.Ours("auto", EngineKind.Auto, () => Graph.Reachability(), _ => []);
            var before = GC.GetTotalMemory(forceFullCollection: true);
            var index = Graph.Reachability();
            AddBytes("Reachability index, size", GC.GetTotalMemory(forceFullCollection: true) - before);

            // Hardly any random pair of a real acyclic graph is joined, so every other pair is made to be.
            var pairs = RandomPairs(questions);
            for (var joined = 0; joined < pairs.Length; joined += 2)
                pairs[joined].To = Graph.Hops(pairs[joined].From, new() { MaxDepth = 3 }).Top(1).Single().Key;
            if (!Start("Reachability index, a question", () => pairs.Length))
                return;
            var labels = Graph.Reachability(new() { Method = ClosureMethod.Labels });
            Ours("auto", pairs, (from, to) => index.Reaches(from, to) ? 0 : double.PositiveInfinity);
            Ours("labels", pairs, (from, to) => labels.Reaches(from, to) ? 0 : double.PositiveInfinity);
            Peer(pairs, (from, to) => double.IsFinite(Baseline.Hops(from, to)) ? 0 : double.PositiveInfinity);
        }

        /// <summary>Pushes differ in their order, so each side's answer is its share of the exact top ten.</summary>
        public void LocalRanks()
        {
            if (!bench.Start(new($"Top 10 by local PageRank, {input.Name}") { Per = Seeds, Tolerance = 0.1 }))
                return;
            int[] seeds = [.. RandomPairs(1000).Select(pair => pair.From).Where(ReachesMany).Take(Seeds)];
            var exact = new SimilarityOptions { Count = 10, Tolerance = 1e-7 };
            var leaders = Array.ConvertAll(seeds, seed => Top(seed, exact with { Count = 200 }));

            // Nodes that tie with the tenth are as right as it is.
            var accepted = Array.ConvertAll(
                leaders, top => top.Where(pair => pair.Value >= top[9].Value * (1 - 1e-9)).Select(pair => pair.Key).ToArray());
            bench.Ours("auto", EngineKind.Auto, () =>
                Array.ConvertAll(seeds, seed => Top(seed, exact with { Epsilon = 1e-6 })), found => new()
                {
                    ["of the exact 10"] =
                        found.Zip(accepted, (top, right) => top.Count(pair => right.Contains(pair.Key))).Average(),
                });
            var questions = string.Join(';', seeds.Zip(accepted, (seed, right) => string.Join(',', [seed, .. right])));
            bench.Python("NetworKit", "questions.py", "networkit_push", input.CsrFile, Graph.IsDirected, questions);

            bool ReachesMany(int node) => Graph.MostSimilar(node, SimilarityMeasure.Hops, new() { Count = 10 })[^1].Value < 10;

            IReadOnlyList<KeyValuePair<int, double>> Top(int seed, SimilarityOptions options) =>
                Graph.MostSimilar(seed, SimilarityMeasure.PageRank, options);
        }

        public void SmallAnswers()
        {
            if (!bench.Start(new($"Allocated by a small question, {input.Name}") { Unit = "B" }))
                return;
            var (node, next, length) = Graph.EnumerateEdges().ElementAt(Graph.NodeCount);
            var block = Indices.Of([.. Enumerable.Range(node, 10)]);
            Allocated("FindPath", () => Graph.FindPath(node, next));
            Allocated("Distances", () => Graph.Distances(node, new() { MaxDistance = 2 * length }));
            Allocated(
                "MostSimilar", () => Graph.MostSimilar(node, SimilarityMeasure.PageRank, new() { Count = 10, Epsilon = 1e-6 }));
            Allocated("Extract", () => Graph.Weights.Extract(block, block).ToMatrix());
        }

        /// <summary>The other thread first fills the graph's cache, and then keeps every core busy.</summary>
        public void Latency()
        {
            if (!Start("FindPath, 99th percentile", () => 1))
                return;
            using var graph = input.Fresh();
            bench.Add(new("alone", Percentile(graph), []) { IsOurs = true });
            using var stop = new CancellationTokenSource();
            var ranking = new Thread(() =>
            {
                while (!stop.IsCancellationRequested)
                    graph.PageRank();
            });
            ranking.Start();
            bench.Add(new("beside PageRank", Percentile(graph), []) { IsOurs = true });
            stop.Cancel();
            ranking.Join();
        }

        private static Answer Summarize(double[] distances) => new()
        {
            ["joined"] = distances.Count(double.IsFinite),
            ["total"] = distances.Where(double.IsFinite).Sum(),
        };

        private static double[] AskAll((int From, int To)[] pairs, Func<int, int, double> ask) =>
            Array.ConvertAll(pairs, pair => ask(pair.From, pair.To));

        private double Percentile(Graph<int> graph)
        {
            var seconds = Array.ConvertAll(RandomPairs(200_000), pair =>
            {
                var start = Stopwatch.GetTimestamp();
                graph.FindPath(pair.From, pair.To);
                return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
            });
            Array.Sort(seconds);
            return seconds[seconds.Length * 99 / 100];
        }

        /// <summary>A shorter list is the start of a longer one.</summary>
        private (int From, int To)[] RandomPairs(int count)
        {
            var random = new Random(1);
            return [.. Enumerable.Range(0, count).Select(_ => (random.Next(Graph.NodeCount), random.Next(Graph.NodeCount)))];
        }

        private bool Start(string title, Func<int> questions) =>
            bench.Includes($"{title}, {input.Name}") && bench.Start(new($"{title}, {input.Name}") { Per = questions() });

        private void Ours(string contender, (int From, int To)[] pairs, Func<int, int, double> ask) =>
            bench.Ours(contender, EngineKind.Auto, () => AskAll(pairs, ask), Summarize);

        private void OursOnMany((int From, int To)[] pairs, Func<int, int, double> ask)
        {
            var compared = SearchedPairs.Length;
            var all = DotNetTimer.Measure(
                "auto", () => AskAll(pairs, ask), found => Summarize(found[..compared]), onlyFirst: false);
            bench.Add(all with { Value = all.Value * compared / pairs.Length, AllocatedBytes = null, IsOurs = true });
        }

        private void Peer((int From, int To)[] pairs, Func<int, int, double> ask) =>
            bench.InProcess(Plain, () => AskAll(pairs, ask), Summarize);

        private void AddBytes(string title, long bytes)
        {
            if (bench.Start(new($"{title}, {input.Name}") { Unit = "B" }))
                bench.Add(new("auto", bytes, []) { IsOurs = true });
        }

        private void Allocated(string contender, Func<object?> question)
        {
            (question() as IDisposable)?.Dispose();
            var before = GC.GetAllocatedBytesForCurrentThread();
            (question() as IDisposable)?.Dispose();
            bench.Add(new(contender, GC.GetAllocatedBytesForCurrentThread() - before, []) { IsOurs = true });
        }
    }
}
