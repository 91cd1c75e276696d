namespace GraphBlasNet;

/// <summary>Choices for <see cref="GraphGenerator"/>.</summary>
public sealed record GeneratorOptions : RunOptions
{
    /// <summary>The same seed gives the same graph on every machine and with any number of threads.</summary>
    public long Seed { get; init; }

    /// <summary>Gives each edge a random whole weight from 1 to this. The default, 0, gives no weights.</summary>
    public int MaxWeight { get; init; }

    /// <summary>Mirrors every edge. Kronecker graphs and grids always are mirrored.</summary>
    public bool Undirected { get; init; }
}

/// <summary>Graphs for tests and benchmarks, without self-loops or repeated edges.</summary>
public static class GraphGenerator
{
    private const string Drawing = "drawing edges";
    private const int EdgesPerStep = 1 << 20;

    /// <summary>Erdős and Rényi's graph: each possible edge is present with the given probability.</summary>
    public static Graph<int> Gnp(int nodeCount, double probability, GeneratorOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodeCount);
        if (probability is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(
                null, $"A probability must lie between 0 and 1, not {Labels.Text(probability)}.");
        options ??= new();
        Limits.RequireArray<long>((Int128)(1.01 * probability * nodeCount * nodeCount), "The graph");
        var random = new SplitMix(options.Seed);
        var gaps = new GeometricGaps(probability);
        var sources = new List<int>();
        var targets = new List<int>();
        for (var cell = gaps.Next(ref random); cell < (long)nodeCount * nodeCount; cell += 1 + gaps.Next(ref random))
        {
            var (from, to) = Math.DivRem(cell, nodeCount);
            if (from == to || (options.Undirected && from > to))
                continue;
            if (sources.Count % EdgesPerStep == 0)
                options.Step(Drawing, sources.Count, (double)from / nodeCount);
            sources.Add((int)from);
            targets.Add((int)to);
        }

        return Finish(nodeCount, sources.ToArray(), targets.ToArray(), options);
    }

    /// <summary>
    /// The Graph500 graph: 2^scale shuffled nodes of very unequal degree, and edgeFactor times as many draws of an edge.
    /// </summary>
    public static Graph<int> Kronecker(int scale, int edgeFactor = 16, GeneratorOptions? options = null)
    {
        CheckKronecker(scale, edgeFactor);
        Limits.RequireArray<Int128>(2L * edgeFactor << scale, "The graph");
        options ??= new();
        var (sources, targets) = new KroneckerDraws(scale, edgeFactor << scale, options).All();
        return Finish(1 << scale, sources, targets, options with { Undirected = true });
    }

    /// <summary>
    /// The edges of <see cref="Kronecker"/>, in parts that are made as they are asked for. Each part is a directed graph of the
    /// edges that leave the next range of nodes. The first parts are small, and each fits in memory. Dispose of each in turn.
    /// </summary>
    public static IEnumerable<Graph<int>> KroneckerInParts(int scale, int edgeFactor = 16, GeneratorOptions? options = null)
    {
        CheckKronecker(scale, edgeFactor);
        Limits.RequireArray<byte>(2L * edgeFactor << scale, "The graph");
        options ??= new();
        return KroneckerParts(scale, edgeFactor, options with { Undirected = false });
    }

    /// <summary>A rectangle of nodes, numbered row by row, each joined to the four beside it.</summary>
    public static Graph<int> Grid(int rowCount, int columnCount, GeneratorOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rowCount);
        ArgumentOutOfRangeException.ThrowIfNegative(columnCount);
        Limits.RequireArray<Int128>((Int128)4 * rowCount * columnCount, "The graph");
        var nodes = Enumerable.Range(0, rowCount * columnCount);
        int[] left = [.. nodes.Where(node => (node + 1) % columnCount != 0)];
        int[] upper = [.. nodes.SkipLast(columnCount)];
        int[] sources = [.. left, .. upper];
        int[] targets = [.. left.Select(node => node + 1), .. upper.Select(node => node + columnCount)];
        return Finish(rowCount * columnCount, sources, targets, (options ?? new()) with { Undirected = true });
    }

    /// <summary>A chain: 0 links to 1, 1 to 2, and so on.</summary>
    public static Graph<int> Path(int nodeCount, GeneratorOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodeCount);
        Limits.RequireArray<Int128>(nodeCount + 1L, "The graph");
        var nodes = Enumerable.Range(0, nodeCount).ToArray();
        return Finish(
            nodeCount, nodes.AsMemory(0, Math.Max(nodeCount - 1, 0)), nodes.AsMemory(Math.Min(nodeCount, 1)), options ?? new());
    }

    /// <summary>
    /// An acyclic graph with exactly this many edges, drawn evenly, whose nodes are numbered in no topological order.
    /// </summary>
    public static Graph<int> Dag(int nodeCount, int edgeCount, GeneratorOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodeCount);
        var pairs = nodeCount * (nodeCount - 1L) / 2;
        if (edgeCount < 0 || edgeCount > pairs)
            throw new ArgumentOutOfRangeException(
                null, $"An acyclic graph of {nodeCount} nodes has between 0 and {pairs} edges, not {edgeCount}.");
        Limits.RequireArray<Int128>(Math.Max(nodeCount + 1L, 2L * edgeCount), "The graph");
        options ??= new();
        var random = new SplitMix(options.Seed);
        var names = random.Permutation(nodeCount);
        var chosen = new HashSet<long>(edgeCount);
        var sources = new int[edgeCount];
        var targets = new int[edgeCount];

        // Floyd's sampling, over pairs numbered by a start and a distance around a ring.
        for (var edge = 0; edge < edgeCount; edge++)
        {
            if (edge % EdgesPerStep == 0)
                options.Step(Drawing, edge, (double)edge / edgeCount);
            var last = pairs - edgeCount + edge;
            var pair = random.Below(last + 1) is var draw && chosen.Contains(draw) ? last : draw;
            chosen.Add(pair);
            var one = pair % nodeCount;
            var other = (pair % nodeCount + pair / nodeCount + 1) % nodeCount;
            sources[edge] = names[Math.Min(one, other)];
            targets[edge] = names[Math.Max(one, other)];
        }

        return Finish(nodeCount, sources, targets, options);
    }

    private static void CheckKronecker(int scale, int edgeFactor)
    {
        if (scale is < 0 or > 30 || edgeFactor < 0)
            throw new ArgumentOutOfRangeException(
                null, "The scale must lie between 0 and 30, and the edge factor must not be negative.");
    }

    /// <summary>Each part draws every edge again, so the parts grow quickly.</summary>
    private static IEnumerable<Graph<int>> KroneckerParts(int scale, int edgeFactor, GeneratorOptions options)
    {
        const int BytesAnEdge = 48;
        const long Growth = 1 << 13;
        var draws = new KroneckerDraws(scale, edgeFactor << scale, options);
        var nodeCount = 1 << scale;
        var mostNodes = Math.Max(1, Limits.AvailableMemory / BytesAnEdge / (2L * edgeFactor + 1));
        var first = 0;
        while (first < nodeCount)
        {
            var wanted = first == 0 ? 16 : first * Growth;
            var end = (int)Math.Min(nodeCount, first + Math.Min(wanted, mostNodes));
            var (sources, targets) = draws.Leaving(first, end);
            yield return Finish(nodeCount, sources, targets, options);
            first = end;
        }
    }

    private static Graph<int> Finish(
        int nodeCount, ReadOnlyMemory<int> sources, ReadOnlyMemory<int> targets, GeneratorOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxWeight);
        options.Step("building", sources.Length);
        var building = new GraphOptions { Undirected = options.Undirected, CancellationToken = options.CancellationToken };
        var edges = EdgeSet.Build(nodeCount, sources, targets, default, building, node => node);
        return new(new NumberedNodes(nodeCount), options.MaxWeight == 0
            ? edges
            : edges with { Weights = DrawWeights(edges.Pattern, options) });
    }

    /// <summary>A weight depends only on the seed and the pair, so both directions agree.</summary>
    private static Csr<double> DrawWeights(CsrPattern pattern, GeneratorOptions options)
    {
        var weights = Buffers.New<double>(pattern.Count);
        for (var from = 0; from < pattern.RowCount; from++)
        {
            for (var edge = pattern.Offsets[from]; edge < pattern.Offsets[from + 1]; edge++)
            {
                var to = pattern.Columns[edge];
                weights[edge] = 1 + new SplitMix(~options.Seed, (long)Math.Min(from, to) << 32 | (uint)Math.Max(from, to))
                    .Below(options.MaxWeight);
            }
        }

        var weighted = new Csr<double>(pattern, weights);
        return options.Undirected ? weighted.MarkSymmetric() : weighted;
    }

    /// <summary>
    /// The failures before a success. It uses only multiplication, since logarithms differ in the last bit between machines.
    /// </summary>
    private sealed class GeometricGaps
    {
        // The chance of a success within 2^k trials.
        private readonly List<double> _within = [];

        public GeometricGaps(double probability)
        {
            for (var chance = probability; _within.Count < 62 && chance < 1 - 1e-15; chance *= 2 - chance)
                _within.Add(chance);
        }

        public long Next(ref SplitMix random)
        {
            var draw = (random.Next() >> 11) / (double)(1L << 53);
            var passed = 0.0;
            var gap = 0L;
            for (var bit = _within.Count - 1; bit >= 0; bit--)
            {
                if (passed + (1 - passed) * _within[bit] is var further && further <= draw)
                {
                    passed = further;
                    gap = gap | 1L << bit;
                }
            }

            return gap;
        }
    }
}
