using System.Runtime.InteropServices;

namespace GraphBlasNet.Benchmarks;

/// <summary>A graph, made when first used, and the same graph as a file in each peer's form.</summary>
/// <param name="name">Names its files, so it must change whenever the graph does.</param>
/// <param name="make">Makes the graph, which is disposed with this.</param>
internal sealed class BenchGraph(string name, Func<Graph<int>> make) : IDisposable
{
    private readonly Lazy<Graph<int>> _graph = new(make);

    public BenchGraph(string name, Graph<int> graph)
        : this(name, () => graph)
    {
    }

    public string Name => name;

    public Graph<int> Graph => _graph.Value;

    /// <summary>The first node with a few edges: in a Kronecker graph, an ordinary member of the giant component.</summary>
    public int Source => (int)Graph.OutDegrees.First(node => node.Value is >= 2 and < 40).Index;

    /// <summary>
    /// For our Python and C programs, in 32-bit integers: nodes, entries, weights (their count), offsets, columns; then the
    /// weights as doubles.
    /// </summary>
    public Func<string> CsrFile => Folders.Input(name + ".csr", file =>
    {
        var weights = Graph.IsWeighted ? Rows.ExpandValues() : [];
        Write<int>(file, [Graph.NodeCount, Rows.Count, weights.Length]);
        Write<int>(file, Rows.Offsets);
        Write<int>(file, Rows.Columns);
        Write<double>(file, weights);
    });

    /// <summary>GAP's serialised form, without weights.</summary>
    public Func<string> GapFile => Folders.Input(name + ".sg", file => WriteForGap(file, withWeights: false));

    /// <summary>The same with whole weights.</summary>
    public Func<string> WeightedGapFile => Folders.Input(name + ".wsg", file => WriteForGap(file, withWeights: true));

    /// <summary>An edge list, one blank between the ends, with its lines in random order.</summary>
    public Func<string> TextFile => Folders.Input(name + "-unsorted.el", file =>
    {
        var edges = Graph.Adjacency.Select(edge => (From: (int)edge.Row, To: (int)edge.Column)).ToArray();
        new Random(1).Shuffle(edges);
        using var writer = new StreamWriter(file, bufferSize: 1 << 16, leaveOpen: true);
        foreach (var (from, to) in edges)
            writer.Write($"{from} {to}\n");
    });

    private Csr<double> Rows => Graph.Weights.ToStoredCsr();

    public static BenchGraph Kronecker(int scale, int edgeFactor = 16, int maxWeight = 0) => new(
        $"kronecker-{scale}-{edgeFactor}-{maxWeight}",
        GraphGenerator.Kronecker(scale, edgeFactor, new() { Seed = 1, MaxWeight = maxWeight }));

    /// <summary>A file does not say whether its edges have a direction, so its name does.</summary>
    public static BenchGraph Read(string path)
    {
        var name = Path.GetFileName(path).Split('.')[0];
        var isUndirected = name.Split('-')[0] is "road" or "social" or "grid";
        return new(name, () =>
        {
            using var read = GraphBlasNet.Graph.Load(path, new() { Undirected = isUndirected, Duplicates = DuplicateRule.Min });
            return new(new NumberedNodes(read.NodeCount), read.Edges);
        });
    }

    /// <summary>The same graph with its nodes numbered at random, so that neighbours are not near in memory.</summary>
    public BenchGraph Shuffled() => new(name + "-shuffled", () =>
    {
        var order = Indices.Of(new SplitMix(1).Permutation(Graph.NodeCount));
        using var weights = Graph.Weights.Extract(order, order).ToMatrix();
        return GraphBlasNet.Graph.FromMatrix(weights, new() { Undirected = !Graph.IsDirected, Unweighted = !Graph.IsWeighted });
    });

    /// <summary>Without direction, weights or self-loops, as most peers need it for triangles and cores.</summary>
    public BenchGraph Simple() => new(name + "-simple", () =>
    {
        using var links = Graph.Adjacency.Ones<double>().Select(Selector<double>.OffDiagonal()).ToMatrix();
        return GraphBlasNet.Graph.FromMatrix(links, new() { Undirected = true, Unweighted = true });
    });

    /// <summary>
    /// The same edges in a graph that has worked nothing out yet, so that a call on it pays for all its preparation.
    /// </summary>
    public Graph<int> Fresh()
    {
        var pattern = new CsrPattern(Graph.NodeCount, Rows.Offsets, Rows.Columns);
        var weights = new Csr<double>(pattern, Rows.Values);
        if (!Graph.IsDirected)
            weights.MarkSymmetric();
        return new(Graph.Nodes, new(pattern, Graph.IsWeighted ? weights : null, Graph.IsDirected));
    }

    public T OnFresh<T>(Func<Graph<int>, T> call)
    {
        using var graph = Fresh();
        return call(graph);
    }

    public void Dispose()
    {
        if (_graph.IsValueCreated)
            Graph.Dispose();
    }

    private static void Write<T>(Stream file, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        for (var start = 0; start < values.Length; start += 1 << 24)
            file.Write(MemoryMarshal.AsBytes(values.Slice(start, Math.Min(1 << 24, values.Length - start))));
    }

    private void WriteForGap(Stream file, bool withWeights)
    {
        file.WriteByte(Graph.IsDirected ? (byte)1 : (byte)0);
        Write<long>(file, [Graph.EdgeCount, Graph.NodeCount]);
        foreach (var rows in Graph.IsDirected ? [Rows, Rows.Transpose] : (Csr<double>[])[Rows])
        {
            Write<long>(file, Array.ConvertAll(rows.Offsets, offset => (long)offset));
            if (withWeights)
                Write<long>(file, [.. rows.Columns.Select((column, entry) => (long)rows.ValueAt(entry) << 32 | (uint)column)]);
            else
                Write<int>(file, rows.Columns);
        }
    }
}
