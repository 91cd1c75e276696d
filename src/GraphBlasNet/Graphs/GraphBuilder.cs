using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>Takes edges as they come, and builds a graph from them. It is for one thread at a time.</summary>
public sealed class GraphBuilder<TNode>
    where TNode : notnull
{
    private const int BlockLabels = 1 << 14;

    private readonly GraphOptions _options;
    private readonly IEqualityComparer<TNode>? _comparer;
    private readonly NodeNumbers<TNode> _numbers;

    // Each edge's source and then its target: as numbers in blocks, and the latest still as labels.
    private readonly List<int[]> _blocks = [];
    private TNode[] _waiting = new TNode[16];
    private int _waitingCount;

    // Integers stay in the blocks as they are, since a table can then take the place of hashing if they are small enough.
    private bool _keepsLabels;

    // Empty until an edge has a weight.
    private readonly List<double> _weights = [];
    private int _edgeCount;

    /// <param name="options">A <see cref="GraphOptions{TNode}"/> can also say which labels are one node.</param>
    public GraphBuilder(GraphOptions? options = null)
    {
        _options = options ?? new();
        if (_options is not GraphOptions<TNode> && _options.HasComparer)
            throw new ArgumentException($"The options' comparer is not for nodes of type {typeof(TNode).Name}.");
        _comparer = (options as GraphOptions<TNode>)?.Comparer;
        _numbers = new(_comparer);
        _keepsLabels = typeof(TNode) == typeof(int) && _comparer is null;
        Cancellation.ThrowIfCancellationRequested();
    }

    internal CancellationToken Cancellation => _options.CancellationToken;

    /// <summary>Adds a node, which needs no edge.</summary>
    public void AddNode(TNode node)
    {
        EdgeChecks.RequireSound(node, node, 1);
        Cancellation.ThrowIfCancellationRequested();
        NumberKept();
        NumberWaiting();
        _numbers.Number(node);
    }

    /// <summary>Adds an edge and its ends. If any other edge has a weight, this one has the weight 1.</summary>
    [MethodImpl(Compile.Optimized)]
    public void AddEdge(TNode from, TNode to)
    {
        EdgeChecks.RequireSound(from, to, 1);
        Cancellation.ThrowIfCancellationRequested();
        if (_waitingCount == _waiting.Length)
            MakeRoom();
        _waiting[_waitingCount++] = from;
        _waiting[_waitingCount++] = to;
        _edgeCount++;
    }

    /// <summary>Adds an edge with a finite weight, and its ends.</summary>
    [MethodImpl(Compile.Optimized)]
    public void AddEdge(TNode from, TNode to, double weight)
    {
        EdgeChecks.RequireSound(from, to, _options.Unweighted ? 1 : weight);
        AddEdge(from, to);
        if (_options.Unweighted)
            return;
        PadWeights(_edgeCount - 1);
        _weights.Add(weight);
    }

    /// <summary>A graph of all that has been added. The builder can go on afterwards.</summary>
    public Graph<TNode> Build()
    {
        NumberWaiting();
        _options.Step("Building", 0);
        var nodes = SortNodes(out var positions);
        var (sources, targets) = Ends(positions);
        PadWeights(_weights.Count > 0 ? _edgeCount : 0);
        _options.Step("Building", 1);
        return new(
            nodes, EdgeSet.Build(nodes.Count, sources, targets, _weights.ToArray(), _options, position => nodes[position]));
    }

    private NodeIndex<TNode> SortNodes(out int[] positions)
    {
        if (_keepsLabels && SmallIntegers.Rank(_blocks, limit: 4L * _edgeCount) is var (labels, ranks))
        {
            positions = ranks;
            return LabelList<TNode>.Sort((TNode[])(object)labels, out _, _comparer);
        }

        NumberKept();
        return LabelList<TNode>.Sort(_numbers.Labels(), out positions, _comparer);
    }

    [MethodImpl(Compile.Optimized)]
    private (int[] Sources, int[] Targets) Ends(int[] positions)
    {
        var sources = Buffers.New<int>(_edgeCount);
        var targets = Buffers.New<int>(_edgeCount);
        var edge = 0;
        foreach (var block in CollectionsMarshal.AsSpan(_blocks))
        {
            for (var i = 0; i < block.Length; i += 2)
            {
                sources[edge] = positions[block[i]];
                targets[edge++] = positions[block[i + 1]];
            }
        }

        return (sources, targets);
    }

    private void PadWeights(int count)
    {
        while (_weights.Count < count)
            _weights.Add(1);
    }

    private void MakeRoom()
    {
        Limits.RequireArray<(long, long)>((long)_edgeCount + BlockLabels, "A graph of that many edges");
        _options.Step("Reading", _edgeCount);
        NumberWaiting();
        if (_waiting.Length < BlockLabels)
            _waiting = new TNode[4 * _waiting.Length];
    }

    private void NumberKept()
    {
        for (var block = 0; _keepsLabels && block < _blocks.Count; block++)
            _blocks[block] = _numbers.NumberAll((TNode[])(object)_blocks[block], _blocks[block].Length);
        _keepsLabels = false;
    }

    private void NumberWaiting()
    {
        if (_waitingCount > 0)
            _blocks.Add(_keepsLabels ? (int[])(object)_waiting[.._waitingCount] : _numbers.NumberAll(_waiting, _waitingCount));
        _waitingCount = 0;
    }
}
