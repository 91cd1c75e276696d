using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>
/// Which nodes reach which. It stays valid after the graph is disposed, and any number of threads may use it at once.
/// </summary>
public sealed class ReachabilityIndex<TNode>
    where TNode : notnull
{
    internal ReachabilityIndex(NodeIndex<TNode> nodes, GroupReach rows)
    {
        Nodes = nodes;
        Rows = rows;
    }

    /// <summary>The graph's nodes, in label order.</summary>
    public NodeIndex<TNode> Nodes { get; }

    internal GroupReach Rows { get; }

    private ClosurePairs Pairs => field ??= new(Rows);

    /// <summary>Whether a path leads from one node to another. A node reaches itself.</summary>
    /// <exception cref="NodeNotFoundException">A node is unknown.</exception>
    public bool Reaches(TNode from, TNode to) => Rows.Reaches(Nodes.IndexOf(from), Nodes.IndexOf(to));

    /// <summary>The nodes that a node reaches, itself included, in label order.</summary>
    public IReadOnlyList<TNode> ReachableFrom(TNode source)
    {
        ulong[] buffer = [];
        return Array.ConvertAll(Pairs.Targets(Nodes.IndexOf(source), reflexive: true, ref buffer), target => Nodes[target]);
    }

    /// <summary>The number of pairs that <see cref="EnumeratePairs"/> gives, without listing them.</summary>
    public long CountPairs(bool reflexive = false) => Pairs.Count(reflexive);

    /// <summary>Streams the pairs joined by one edge or more, in label order.</summary>
    /// <param name="reflexive">Pairs every node with itself, and not only those on a cycle.</param>
    public IEnumerable<(TNode From, TNode To)> EnumeratePairs(bool reflexive = false)
    {
        ulong[] buffer = [];
        for (var source = 0; source < Nodes.Count; source++)
        {
            var from = Nodes[source];
            foreach (var target in Pairs.Targets(source, reflexive, ref buffer))
                yield return (from, Nodes[target]);
        }
    }

    /// <summary>The sets of nodes that all reach one another.</summary>
    public Components<TNode> StrongComponents() => new(Nodes, Rows.FirstMembers());

    /// <summary>Writes the index to a file, whole or not at all. Labels are saved as their text.</summary>
    public void Save(string path, RunOptions? options = null) => OutputFile.Write(path, stream => Save(stream, options));

    /// <summary>Writes the index to a stream, which is left open.</summary>
    public void Save(Stream stream, RunOptions? options = null) => ReachabilityFile.Write(this, stream, options);
}

/// <summary>Reopens a saved <see cref="ReachabilityIndex{TNode}"/>.</summary>
public static class ReachabilityIndex
{
    /// <summary>Reads a file, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of another kind.</exception>
    public static ReachabilityIndex<string> Load(string path, RunOptions? options = null)
    {
        using var file = InputFile.Open(path);
        return ReachabilityFile.Read(file, options);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static ReachabilityIndex<string> Load(Stream stream, RunOptions? options = null, string name = "input")
    {
        using var file = InputFile.Open(stream, name);
        return ReachabilityFile.Read(file, options);
    }
}
