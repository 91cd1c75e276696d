using System.Collections;

namespace GraphBlasNet;

/// <summary>
/// A count for each pair of nodes from two hierarchies. It enumerates the cells that are not zero, in label order.
/// </summary>
public sealed class RollupTable : IReadOnlyCollection<(string First, string Second, long Count)>
{
    private readonly Neighbours<long> _counts;

    internal RollupTable(NodeIndex<string> firstNodes, NodeIndex<string> secondNodes, Neighbours<long> counts)
    {
        FirstNodes = firstNodes;
        SecondNodes = secondNodes;
        _counts = counts;
    }

    /// <summary>The nodes of the first hierarchy.</summary>
    public NodeIndex<string> FirstNodes { get; }

    /// <summary>The nodes of the second hierarchy.</summary>
    public NodeIndex<string> SecondNodes { get; }

    /// <summary>The number of cells that are not zero.</summary>
    public int Count => _counts.EdgeCount;

    private Dictionary<long, long> Cells =>
        field ??= Entries().ToDictionary(cell => KeyOf(cell.Row, cell.Column), cell => cell.Count);

    /// <summary>One cell, which may be zero, in constant time once the first question has indexed them.</summary>
    /// <exception cref="NodeNotFoundException">A node is unknown.</exception>
    public long this[string first, string second] =>
        Cells.GetValueOrDefault(KeyOf(FirstNodes.IndexOf(first), SecondNodes.IndexOf(second)));

    /// <inheritdoc/>
    public IEnumerator<(string First, string Second, long Count)> GetEnumerator() =>
        Entries().Select(cell => (FirstNodes[cell.Row], SecondNodes[cell.Column], cell.Count)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private long KeyOf(int row, int column) => ((long)row * SecondNodes.Count) + column;

    private IEnumerable<(int Row, int Column, long Count)> Entries()
    {
        for (var row = 0; row < _counts.NodeCount; row++)
        {
            for (var place = 0; place < _counts.Unweighted.Degree(row); place++)
            {
                var (column, count) = _counts.Of(row)[place];
                yield return (row, column, count);
            }
        }
    }
}
