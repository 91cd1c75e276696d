using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>A node and the distance that it was given. The label is stale once the node has a lower one.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct NodeDistance(int Node, double Distance);

/// <summary>A growing list of labels in pooled memory.</summary>
internal sealed class NodeDistanceList
{
    private NodeDistance[] _items = [];

    public int Count { get; private set; }

    public ReadOnlySpan<NodeDistance> Items => _items.AsSpan(0, Count);

    [MethodImpl(Compile.Inline)]
    public void Add(NodeDistance label)
    {
        Buffers.Reserve(ref _items, Count + 1, Count);
        _items[Count++] = label;
    }

    /// <summary>Room for more labels, to be claimed with <see cref="Advance"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<NodeDistance> Room(int count)
    {
        Buffers.Reserve(ref _items, Count + count, Count);
        return _items.AsSpan(Count, count);
    }

    [MethodImpl(Compile.Inline)]
    public void Advance(int count) => Count += count;

    public void Clear() => Count = 0;

    public void Release()
    {
        Buffers.Return(ref _items);
        Count = 0;
    }
}
