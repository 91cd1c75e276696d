using System.Text;
using GraphBlasNet.Samples;

namespace GraphBlasNet.Benchmarks;

/// <summary>Graphs that change, beside building and computing afresh.</summary>
internal sealed class GraphChangesWorkload() : Workload("changes", 46)
{
    private const int BatchSize = 100;

    public override void Run(Bench bench)
    {
        Building(bench);
        Question(bench, "1.6 million edges", 200_000, addsNodes: false);
        Question(bench, "1.6 million edges and new nodes", 200_000, addsNodes: true);
        Question(bench, "16 million edges", 2_000_000, addsNodes: false);
        foreach (var input in bench.RealGraphs())
            WarmStarts(bench, input);
    }

    /// <summary>Eight edges from each node to random others, in random order. The labels are even.</summary>
    private static (int From, int To)[] RandomEdges(int nodeCount)
    {
        var random = new Random(1);
        (int, int)[] edges = [.. Enumerable.Range(0, 8 * nodeCount).Select(edge => (edge / 8 * 2, 2 * random.Next(nodeCount)))];
        random.Shuffle(edges);
        return edges;
    }

    private static void Building(Bench bench)
    {
        var edges = new Lazy<(int From, int To)[]>(() => RandomEdges(200_000));
        Measure("integers", node => node);
        Measure("text", node => $"page-{node}");

        void Measure<TNode>(string kind, Func<int, TNode> label)
            where TNode : notnull
        {
            if (!bench.Start(new($"FromEdges, 1.6 million edges, labels as {kind}")))
                return;
            var labelled = Array.ConvertAll(edges.Value, edge => (From: label(edge.From), To: label(edge.To)));
            var text = Encoding.UTF8.GetBytes(string.Concat(labelled.Select(edge => $"{edge.From} {edge.To}\n")));
            static Answer Size(Graph graph) => new() { ["nodes"] = graph.NodeCount, ["edges"] = graph.EdgeCount };
            bench.Ours("auto", EngineKind.Auto, () => Graph.FromEdges(labelled), Size);
            bench.InProcess("Load", () => Graph.Load(new MemoryStream(text)), Size);
        }
    }

    private static void Question(Bench bench, string name, int nodeCount, bool addsNodes)
    {
        if (!bench.Start(new($"100 changes and a question, {name}")))
            return;
        var edges = RandomEdges(nodeCount);
        using var graph = Graph.FromEdges(edges);
        var random = new Random(2);
        var changes = new GraphChanges<int>();
        for (var edge = 0; edge < BatchSize / 2; edge++)
        {
            changes.RemoveEdge(edges[edge].From, edges[edge].To);
            edges[edge] = (2 * random.Next(nodeCount), 2 * random.Next(nodeCount) + (addsNodes ? 1 : 0));
            changes.AddEdge(edges[edge].From, edges[edge].To);
        }

        // The answer lies over a new edge, so it is a few nodes on a graph of any size.
        var source = graph.Predecessors(edges[0].From)[0];
        Answer Ask(Graph<int> changed)
        {
            using (changed)
                return new() { ["hops"] = changed.HopsBetween(source, edges[0].To) ?? -1, ["edges"] = changed.EdgeCount };
        }

        // A service makes such calls all day, so tiered compilation is given time to finish.
        for (var call = 0; call < 3000; call++)
            Ask(graph.With(changes));
        bench.Ours("auto", EngineKind.Auto, () => Ask(graph.With(changes)), answer => answer);
        bench.InProcess("afresh", () => Ask(Graph.FromEdges(edges)), answer => answer);
    }

    /// <summary>Each side pays for all that it needs of the new version, a merge of the changes included.</summary>
    private static void WarmStarts(Bench bench, BenchGraph input)
    {
        var changes = new Lazy<GraphChanges<int>>(() => RandomChanges(input.Graph));
        T OnChanged<T>(Func<Graph<int>, T> call)
        {
            using var changed = input.Graph.With(changes.Value);
            return call(changed);
        }

        if (bench.Start(new($"PageRank after 100 changes, {input.Name}") { Tolerance = 1e-6 }))
        {
            var warm = new PageRankOptions<int> { Start = input.Graph.PageRank() };
            static Answer Figures(PageRankResult<int> ranks) =>
                new() { ["top"] = ranks.Values.Max(), ["mean node"] = ranks.Sum(pair => pair.Key * pair.Value) };
            bench.Ours("auto", EngineKind.Auto, () => OnChanged(graph => graph.PageRank(warm)), Figures);
            bench.InProcess("afresh", () => OnChanged(graph => graph.PageRank()), Figures);
        }

        if (bench.Start(new($"Components after 100 changes, {input.Name}") { Tolerance = 0 }))
        {
            var earlier = input.Graph.WeakComponents();
            static Answer Sizes(Components<int> found) =>
                new() { ["count"] = found.Count, ["largest"] = found.Sizes.Values.Max() };
            bench.Ours("auto", EngineKind.Auto, () => OnChanged(graph => graph.WeakComponentsAfter(earlier)), Sizes);
            bench.InProcess("afresh", () => OnChanged(graph => graph.WeakComponents()), Sizes);
        }
    }

    /// <summary>Removes random edges, and adds as many between random nodes.</summary>
    private static GraphChanges<int> RandomChanges(Graph<int> graph)
    {
        var random = new Random(3);
        var changes = new GraphChanges<int>();
        var edges = graph.EnumerateEdges().Where(edge => graph.IsDirected || edge.From < edge.To).ToArray();
        random.Shuffle(edges);
        foreach (var (from, to, weight) in edges.Take(BatchSize / 2))
        {
            changes.RemoveEdge(from, to);
            if (graph.IsWeighted)
                changes.AddEdge(random.Next(graph.NodeCount), random.Next(graph.NodeCount), weight);
            else
                changes.AddEdge(random.Next(graph.NodeCount), random.Next(graph.NodeCount));
        }

        return changes;
    }
}

/// <summary>Small writes to a large matrix, and an algorithm written in the public matrix API.</summary>
internal sealed class SmallWritesWorkload() : Workload("writes", 47)
{
    private const string Script = "small_writes.py";
    private const int Writes = 1000;
    private const int Side = 32;
    private const int Steps = 20;

    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(16, maxWeight: 255);
        using var block = new SparseMatrix<double>(Side, Side) { [.., ..] = 1 };
        void AddBlock(SparseMatrix<double> matrix, long row, long column) =>
            matrix[Indices.Slice(row, Side), Indices.Slice(column, Side), accumulate: Op<double>.Plus] = block;

        Measure("Accumulate a 32 by 32 block, in one place", "same_block", Writes, (matrix, _, _) => AddBlock(matrix, 64, 96));
        Measure("Accumulate a 32 by 32 block, in new places", "blocks", Writes, AddBlock);
        Measure("Set an entry and read its row", "entries", Writes / 10, (matrix, row, column) =>
        {
            matrix[row, column] = 1;
            matrix.Row(row).ToVector().Dispose();
        });
        TextbookRanks(bench);

        // Each call ends by reading the whole matrix, so that neither side leaves work pending.
        void Measure(string title, string function, int count, Action<SparseMatrix<double>, long, long> write)
        {
            bench.Start(new($"{title}, 1.8 million entries") { Per = count });
            double Call()
            {
                using var matrix = ((MatrixExpression<double>)input.Graph.Weights).ToMatrix();
                var span = matrix.RowCount - Side;
                for (var step = 0; step < count; step++)
                    write(matrix, step * 7919L % span, step * 104_729L % span);
                return matrix.Reduce(Monoid<double>.Plus);
            }

            bench.Ours("auto", EngineKind.Auto, Call, total => new() { ["total"] = total });
            bench.Ours("native", EngineKind.Native, Call, total => new() { ["total"] = total });
            bench.Python("GraphBLAS", Script, function, input.CsrFile, count);
        }
    }

    private static void TextbookRanks(Bench bench)
    {
        using var kronecker = BenchGraph.Kronecker(18);
        foreach (var input in bench.RealGraphs().Prepend(kronecker))
        {
            var title = $"PageRank step written in the matrix API, {input.Name}";
            if (!bench.Includes(title) || input.Graph.IsWeighted)
                continue;
            bench.Start(new(title) { Per = Steps });
            bench.Ours(
                "auto", EngineKind.Auto, () => TextbookPageRank.Find(input.Graph, Steps),
                ranks => new() { ["top"] = ranks.Reduce(Monoid<double>.Max) });
            bench.InProcess(
                "built in", () => input.Graph.PageRank(new() { Iterations = Steps }),
                ranks => new() { ["top"] = ranks.Values.Max() });
        }
    }
}
