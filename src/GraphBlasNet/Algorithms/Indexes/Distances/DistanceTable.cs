using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>
/// The distances between all pairs. It stays valid after the graph is disposed, and any number of threads may use it at once.
/// </summary>
public sealed class DistanceTable<TNode>
    where TNode : notnull
{
    internal DistanceTable(NodeIndex<TNode> nodes, DistanceCells distances)
    {
        Nodes = nodes;
        Distances = distances;
    }

    /// <summary>The graph's nodes, in label order.</summary>
    public NodeIndex<TNode> Nodes { get; }

    /// <summary>True if the distances are the greatest sums of weights, and not the least.</summary>
    public bool IsLongest => Distances.IsLongest;

    internal DistanceCells Distances { get; }

    /// <summary>
    /// The distance from one node to another. Where there is none it is infinity, or for longest paths minus infinity.
    /// </summary>
    /// <exception cref="NodeNotFoundException">A node is unknown.</exception>
    public double this[TNode from, TNode to] => Distances[Nodes.IndexOf(from), Nodes.IndexOf(to)];

    /// <summary>
    /// The nodes of a best path in walking order, each with its distance from the first; null if there is none.
    /// </summary>
    public IReadOnlyList<(TNode Node, double Distance)>? FindPath(TNode from, TNode to)
    {
        var source = Nodes.IndexOf(from);
        var target = Nodes.IndexOf(to);
        return double.IsFinite(Distances[source, target])
            ? Distances.Route(source, target)?.ConvertAll(node => (Nodes[node], Distances.Cells[source, node] + 0.0))
            : null;
    }

    /// <summary>Streams the pairs that have a distance, in label order.</summary>
    public IEnumerable<(TNode From, TNode To, double Distance)> EnumeratePairs()
    {
        TNode[] labels = [.. Nodes];
        for (var from = 0; from < labels.Length; from++)
        {
            for (var to = 0; to < labels.Length; to++)
            {
                if (Distances[from, to] is var distance && double.IsFinite(distance))
                    yield return (labels[from], labels[to], distance);
            }
        }
    }

    /// <summary>
    /// The greatest distance that ends at each node. For longest paths with positive weights, that is when a task can start at
    /// the earliest, and <c>Bottom()</c> of it is a topological order.
    /// </summary>
    public NodeValues<TNode, double> Levels()
    {
        var levels = new double[Nodes.Count];
        for (var from = 0; from < levels.Length; from++)
        {
            for (var to = 0; to < levels.Length; to++)
                levels[to] = Distances[from, to] is var distance && double.IsFinite(distance)
                    ? Math.Max(levels[to], distance)
                    : levels[to];
        }

        return new(Nodes, levels);
    }

    /// <summary>Writes the table to a file, whole or not at all. Labels are saved as their text.</summary>
    public void Save(string path, RunOptions? options = null) => OutputFile.Write(path, stream => Save(stream, options));

    /// <summary>Writes the table to a stream, which is left open.</summary>
    public void Save(Stream stream, RunOptions? options = null) => DistanceFile.Write(this, stream, options);
}

/// <summary>Reopens a saved <see cref="DistanceTable{TNode}"/>.</summary>
public static class DistanceTable
{
    /// <summary>Reads a file, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of another kind.</exception>
    public static DistanceTable<string> Load(string path, RunOptions? options = null)
    {
        using var file = InputFile.Open(path);
        return DistanceFile.Read(file, options);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static DistanceTable<string> Load(Stream stream, RunOptions? options = null, string name = "input")
    {
        using var file = InputFile.Open(stream, name);
        return DistanceFile.Read(file, options);
    }
}
