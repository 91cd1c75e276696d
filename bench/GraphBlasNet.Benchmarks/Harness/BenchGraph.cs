using System.Runtime.InteropServices;

namespace GraphBlasNet.Benchmarks;

/// <summary>A generated graph, and the same graph as a file in each peer's form.</summary>
/// <param name="name">Names its files, so it must change whenever the graph does.</param>
/// <param name="graph">Disposed with this.</param>
internal sealed class BenchGraph(string name, Graph<int> graph) : IDisposable
{
    public Graph<int> Graph => graph;

    /// <summary>The first node with a few edges: in a Kronecker graph, an ordinary member of the giant component.</summary>
    public int Source => (int)graph.OutDegrees.First(node => node.Value is >= 2 and < 40).Index;

    /// <summary>
    /// For our Python and C programs, in 32-bit integers: nodes, entries, weights (their count), offsets, columns; then the
    /// weights as doubles.
    /// </summary>
    public Func<string> CsrFile => Folders.Input(name + ".csr", file =>
    {
        var weights = graph.Edges.Weights?.ExpandValues() ?? [];
        Write<int>(file, [graph.NodeCount, Columns.Length, weights.Length]);
        Write<int>(file, Offsets);
        Write<int>(file, Columns);
        Write<double>(file, weights);
    });

    /// <summary>GAP's serialised form of an undirected graph.</summary>
    public Func<string> GapFile => Folders.Input(name + (graph.IsWeighted ? ".wsg" : ".sg"), file =>
    {
        file.WriteByte(0);
        Write<long>(file, [graph.EdgeCount, graph.NodeCount, .. Offsets.Select(offset => (long)offset)]);
        if (graph.Edges.Weights is { } weights)
            Write<long>(file, [.. Columns.Select((column, entry) => (long)weights.ValueAt(entry) << 32 | (uint)column)]);
        else
            Write<int>(file, Columns);
    });

    /// <summary>An edge list, one blank between the ends.</summary>
    public Func<string> TextFile => Folders.Input(name + ".el", file =>
    {
        using var writer = new StreamWriter(file, bufferSize: 1 << 16, leaveOpen: true);
        foreach (var (from, to, _) in graph.Adjacency)
            writer.Write($"{from} {to}\n");
    });

    private int[] Offsets => graph.Edges.Pattern.Offsets;

    private int[] Columns => graph.Edges.Pattern.Columns;

    public static BenchGraph Kronecker(int scale, int edgeFactor = 16, int maxWeight = 0) =>
        new($"kronecker-{scale}-{edgeFactor}-{maxWeight}",
            GraphGenerator.Kronecker(scale, edgeFactor, new() { Seed = 1, MaxWeight = maxWeight }));

    /// <summary>
    /// The same edges in a graph that has worked nothing out yet, so that a call on it pays for all its preparation.
    /// </summary>
    public Graph<int> Fresh()
    {
        var pattern = new CsrPattern(graph.NodeCount, Offsets, Columns);
        var weights = graph.Edges.Weights is { } stored ? new Csr<double>(pattern, stored.Values) : null;
        if (!graph.IsDirected)
            (weights ?? new(pattern, [1])).MarkSymmetric();
        return new(graph.Nodes, new(pattern, weights, graph.IsDirected));
    }

    public void Dispose() => graph.Dispose();

    private static void Write<T>(Stream file, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        for (var start = 0; start < values.Length; start += 1 << 24)
            file.Write(MemoryMarshal.AsBytes(values.Slice(start, Math.Min(1 << 24, values.Length - start))));
    }
}
