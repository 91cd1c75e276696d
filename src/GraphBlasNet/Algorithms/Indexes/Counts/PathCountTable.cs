using System.Numerics;

namespace GraphBlasNet;

/// <summary>
/// The number of paths between all pairs. It stays valid after the graph is disposed, and any number of threads may use it at
/// once.
/// </summary>
public sealed class PathCountTable<TNode>
    where TNode : notnull
{
    // Each node's place in topological order, which is its row and column.
    private readonly int[] _places;
    private readonly CountStripe[] _stripes;

    internal PathCountTable(NodeIndex<TNode> nodes, int[] places, CountStripe[] stripes)
    {
        Nodes = nodes;
        _places = places;
        _stripes = stripes;
    }

    /// <summary>The graph's nodes, in label order.</summary>
    public NodeIndex<TNode> Nodes { get; }

    /// <summary>The number of paths from one node to another; 1 from a node to itself.</summary>
    /// <exception cref="NodeNotFoundException">A node is unknown.</exception>
    public BigInteger this[TNode from, TNode to] => CountAt(Nodes.IndexOf(from), Nodes.IndexOf(to));

    /// <summary>Streams the pairs that have a path, in label order.</summary>
    public IEnumerable<(TNode From, TNode To, BigInteger Count)> EnumeratePairs()
    {
        TNode[] labels = [.. Nodes];
        for (var from = 0; from < labels.Length; from++)
        {
            for (var to = 0; to < labels.Length; to++)
            {
                if (CountAt(from, to) is { IsZero: false } count)
                    yield return (labels[from], labels[to], count);
            }
        }
    }

    private BigInteger CountAt(int from, int to) => _stripes[_places[to] / CountStripe.Width][_places[from], _places[to]];
}
