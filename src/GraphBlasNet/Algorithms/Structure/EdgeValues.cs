using System.Collections;

namespace GraphBlasNet;

/// <summary>A copy of a matrix's entries in label order, which get their labels as they are read.</summary>
internal sealed class EdgeValues<TNode> : IReadOnlyList<(TNode From, TNode To, double Value)>
    where TNode : notnull
{
    private readonly NodePairs<TNode> _pairs;
    private readonly double[] _values;

    public EdgeValues(NodeIndex<TNode> nodes, MatrixView<double> entries)
    {
        (var from, var to, _values) = entries.ToTuples();
        _pairs = new(nodes, from, to);
    }

    public int Count => _values.Length;

    public (TNode From, TNode To, double Value) this[int index]
    {
        get
        {
            var (from, to) = _pairs[index];
            return (from, to, _values[index]);
        }
    }

    public IEnumerator<(TNode From, TNode To, double Value)> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
