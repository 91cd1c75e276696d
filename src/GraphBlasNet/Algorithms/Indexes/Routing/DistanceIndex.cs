using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>The ways in which a <see cref="DistanceIndex{TNode}"/> answers. All give the same distances.</summary>
public enum DistanceIndexMethod
{
    /// <summary>The graph suits no index, so each question is a search.</summary>
    Search,

    /// <summary>A contraction hierarchy, for a graph like a road map.</summary>
    Contraction,

    /// <summary>Pruned landmark labels, for a small world.</summary>
    Labels,
}

/// <summary>
/// The distance and a shortest path between any two nodes. It stays valid after the graph is disposed, and any number of threads
/// may use it at once.
/// </summary>
public sealed class DistanceIndex<TNode>
    where TNode : notnull
{
    internal DistanceIndex(NodeIndex<TNode> nodes, SearchGraph searched, DistanceOracle? oracle)
    {
        Nodes = nodes;
        Searched = searched;
        Oracle = oracle;
    }

    /// <summary>The graph's nodes, in label order.</summary>
    public NodeIndex<TNode> Nodes { get; }

    /// <summary>The method that was found to suit the graph.</summary>
    public DistanceIndexMethod Method => Oracle is null ? DistanceIndexMethod.Search
        : Oracle.CoreSize < Nodes.Count ? DistanceIndexMethod.Contraction
        : DistanceIndexMethod.Labels;

    /// <summary>About how much memory it takes, with the graph's edges but without its labels.</summary>
    public long Bytes => RankedGraph.BytesOf(Searched.Edges) + (Oracle?.Bytes ?? 0);

    internal SearchGraph Searched { get; }

    internal DistanceOracle? Oracle { get; }

    private DistanceSolver Solver => field ??= new(Searched.Edges.ToMatrix(), longest: false, node => Nodes[node]);

    /// <summary>The distance from one node to another, or infinity if no path leads there.</summary>
    /// <exception cref="NodeNotFoundException">A node is unknown.</exception>
    /// <exception cref="CycleException">A negative cycle lies on a route between them.</exception>
    public double this[TNode from, TNode to] => Answer(Nodes.IndexOf(from), Nodes.IndexOf(to), null);

    /// <summary>
    /// The nodes of a shortest path in walking order, each with its distance from the first; null if there is none.
    /// </summary>
    public IReadOnlyList<(TNode Node, double Distance)>? FindPath(TNode from, TNode to)
    {
        var route = new List<int>(8);
        if (double.IsInfinity(Answer(Nodes.IndexOf(from), Nodes.IndexOf(to), route)))
            return null;
        return Searched.Walk(Oracle?.Ranked.Unpack(route, Searched.Edges.Unweighted) ?? route, Nodes);
    }

    /// <summary>Writes the index to a file, whole or not at all. Labels are saved as their text.</summary>
    public void Save(string path, RunOptions? options = null) => OutputFile.Write(path, stream => Save(stream, options));

    /// <summary>Writes the index to a stream, which is left open.</summary>
    public void Save(Stream stream, RunOptions? options = null) => DistanceIndexFile.Write(this, stream, options);

    private double Answer(int source, int target, List<int>? route)
    {
        if (Oracle is not null)
            return Oracle.Answer(source, target, route);
        var query = new PairQuery(source, target, Route: route);
        return Searched.SuitsSearch ? Searched.Search(query, RunOptions.None).Distance : Solver.SolvePair(query, RunOptions.None);
    }
}

/// <summary>Reopens a saved <see cref="DistanceIndex{TNode}"/>.</summary>
public static class DistanceIndex
{
    /// <summary>Reads a file, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of another kind.</exception>
    public static DistanceIndex<string> Load(string path, RunOptions? options = null)
    {
        using var file = InputFile.Open(path);
        return DistanceIndexFile.Read(file, options);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static DistanceIndex<string> Load(Stream stream, RunOptions? options = null, string name = "input")
    {
        using var file = InputFile.Open(stream, name);
        return DistanceIndexFile.Read(file, options);
    }
}
