namespace GraphBlasNet;

/// <summary>A walk's expected times between all pairs of nodes. It stays valid after the graph is disposed.</summary>
public sealed class WalkTimeTable<TNode>
    where TNode : notnull
{
    private readonly DenseMatrix<double> _times;

    internal WalkTimeTable(NodeIndex<TNode> nodes, DenseMatrix<double> times)
    {
        Nodes = nodes;
        _times = times;
    }

    /// <summary>The graph's nodes, in label order.</summary>
    public NodeIndex<TNode> Nodes { get; }

    /// <summary>The time from one node to another: infinity where arrival is not certain.</summary>
    /// <exception cref="NodeNotFoundException">A node is unknown.</exception>
    public double this[TNode from, TNode to] => _times[Nodes.IndexOf(from), Nodes.IndexOf(to)];

    /// <summary>Streams the pairs that have a finite time, in label order.</summary>
    public IEnumerable<(TNode From, TNode To, double Time)> EnumeratePairs()
    {
        TNode[] labels = [.. Nodes];
        for (var from = 0; from < labels.Length; from++)
        {
            for (var to = 0; to < labels.Length; to++)
            {
                if (_times[from, to] is var time && double.IsFinite(time))
                    yield return (labels[from], labels[to], time);
            }
        }
    }

    /// <summary>A copy of the times, with rows and columns in the order of <see cref="Nodes"/>.</summary>
    public DenseMatrix<double> ToMatrix() => _times.Copy();
}
