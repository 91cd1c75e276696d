using System.Collections;

namespace GraphBlasNet;

/// <summary>Pairs of positions, which get their labels as they are read.</summary>
internal sealed class NodePairs<TNode>(NodeIndex<TNode> nodes, long[] from, long[] to) : IReadOnlyList<(TNode From, TNode To)>
    where TNode : notnull
{
    public int Count => from.Length;

    public (TNode From, TNode To) this[int index] => (nodes[(int)from[Require.Index(index, Count)]], nodes[(int)to[index]]);

    public IEnumerator<(TNode From, TNode To)> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
