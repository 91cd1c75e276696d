using System.Collections;
using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet;

/// <summary>A count for each pair of nodes from two hierarchies. It enumerates the cells that are not zero, in label order.</summary>
public sealed class RollupTable : IReadOnlyCollection<(string First, string Second, long Count)>
{
    private readonly Csr<long> _counts;

    internal RollupTable(NodeIndex<string> firstNodes, NodeIndex<string> secondNodes, Csr<long> counts) =>
        (FirstNodes, SecondNodes, _counts) = (firstNodes, secondNodes, counts);

    /// <summary>The nodes of the first hierarchy.</summary>
    public NodeIndex<string> FirstNodes { get; }

    /// <summary>The nodes of the second hierarchy.</summary>
    public NodeIndex<string> SecondNodes { get; }

    /// <summary>The number of cells that are not zero.</summary>
    public int Count => _counts.Count;

    private Dictionary<long, long> Cells => field ??= Entries().ToDictionary(cell => KeyOf(cell.Row, cell.Column), cell => cell.Count);

    /// <summary>One cell, which may be zero, in constant time once the first question has indexed them.</summary>
    /// <exception cref="NodeNotFoundException">A node is unknown.</exception>
    public long this[string first, string second] => Cells.GetValueOrDefault(KeyOf(FirstNodes.IndexOf(first), SecondNodes.IndexOf(second)));

    /// <inheritdoc/>
    public IEnumerator<(string First, string Second, long Count)> GetEnumerator() =>
        Entries().Select(cell => (FirstNodes[cell.Row], SecondNodes[cell.Column], cell.Count)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private long KeyOf(int row, int column) => ((long)row * SecondNodes.Count) + column;

    private IEnumerable<(int Row, int Column, long Count)> Entries()
    {
        for (var row = 0; row < _counts.RowCount; row++)
        {
            for (var entry = _counts.Offsets[row]; entry < _counts.Offsets[row + 1]; entry++)
                yield return (row, _counts.Columns[entry], _counts.ValueAt(entry));
        }
    }
}
