namespace GraphBlasNet.Tests;

/// <summary>A graph as the plain lists that it would be built from, which random changes edit too.</summary>
internal sealed class ListedGraph<TNode>
    where TNode : notnull
{
    private readonly Random _random;
    private readonly Func<Random, TNode> _anyLabel;
    private readonly GraphOptions _options;
    private readonly List<TNode> _nodes = [];
    private readonly List<(TNode From, TNode To, double Weight)> _edges = [];
    private readonly bool _isWeighted;

    public ListedGraph(Random random, Func<Random, TNode> anyLabel)
    {
        _random = random;
        _anyLabel = anyLabel;
        _isWeighted = random.Next(3) > 0;
        _options = new()
        {
            Undirected = random.Next(3) == 0,
            Unweighted = !_isWeighted,
            Duplicates = random.Next(2) == 0 ? DuplicateRule.Auto : (DuplicateRule)random.Next((int)DuplicateRule.Error),
        };
        var unused = new GraphChanges<TNode>();
        for (var count = random.Next(1, 40); count > 0; count--)
            AddEdge(unused);
    }

    public Graph<TNode> Build(params TNode[] moreNodes) => Graph.FromEdges(_edges, _options, [.. _nodes, .. moreNodes]);

    /// <summary>Everything that a graph says of itself without merging its changes, and then with.</summary>
    public static void AssertSame(Graph<TNode> expected, Graph<TNode> actual, bool merges)
    {
        Assert.Equal(expected.Nodes, actual.Nodes);
        Assert.Equal(
            (expected.EdgeCount, expected.RepeatedWeightCount, expected.IsDirected),
            (actual.EdgeCount, actual.RepeatedWeightCount, actual.IsDirected));
        foreach (var (position, node) in expected.Nodes.Index())
        {
            Assert.Equal(position, actual.Nodes.IndexOf(node));
            Assert.Equal(expected.Successors(node), actual.Successors(node));
            Assert.Equal(expected.Predecessors(node), actual.Predecessors(node));
            Assert.Equal((expected.OutDegree(node), expected.InDegree(node)), (actual.OutDegree(node), actual.InDegree(node)));
            var other = expected.Nodes[(7 * position + 3) % expected.NodeCount];
            Assert.Equal(expected.HasEdge(node, other), actual.HasEdge(node, other));
            Assert.Equal(expected.HopsBetween(node, other), actual.HopsBetween(node, other));
            Assert.Equal(expected.DistanceBetween(node, other), actual.DistanceBetween(node, other));
        }

        foreach (var (from, to, weight) in expected.EnumerateEdges())
            Assert.Equal((true, weight), (actual.TryGetWeight(from, to, out var found), found));
        if (!merges)
            return;
        Assert.Equal(expected.EnumerateListedEdges(), actual.EnumerateListedEdges());
        Assert.Equal(expected.Weights, actual.Weights);
        Assert.Equal(expected.Adjacency.T, actual.Adjacency.T);
    }

    public GraphChanges<TNode> Change(int count)
    {
        var changes = new GraphChanges<TNode>();
        while (changes.Count < count)
        {
            var kind = _random.Next(10);
            if (kind == 0)
                changes.AddNode(NewOrOldNode());
            else if (kind == 1 && _nodes.Count > 0)
                RemoveNode(changes, _nodes[_random.Next(_nodes.Count)]);
            else if (kind < 5 && _edges.Count > 0)
                ReplaceEdge(changes, keeps: kind == 2 && _isWeighted);
            else
                AddEdge(changes);
        }

        return changes;
    }

    private static bool Same(TNode left, TNode right) => left.Equals(right);

    private static bool Joins((TNode From, TNode To, double Weight) edge, TNode from, TNode to) =>
        Same(edge.From, from) && Same(edge.To, to);

    private TNode NewOrOldNode()
    {
        var node = _anyLabel(_random);
        if (!_nodes.Contains(node))
            _nodes.Add(node);
        return node;
    }

    private void AddEdge(GraphChanges<TNode> changes)
    {
        var from = NewOrOldNode();
        var to = NewOrOldNode();
        var weight = _isWeighted ? _random.Next(1, 6) : 1;

        // An undirected edge is always listed one way, since listing it the other way restates it.
        if (_options.Undirected && _nodes.IndexOf(from) > _nodes.IndexOf(to))
            (from, to) = (to, from);
        _edges.Add((from, to, weight));
        if (_isWeighted)
            changes.AddEdge(from, to, weight);
        else
            changes.AddEdge(from, to);
    }

    private void RemoveNode(GraphChanges<TNode> changes, TNode node)
    {
        _nodes.Remove(node);
        _edges.RemoveAll(edge => Same(edge.From, node) || Same(edge.To, node));
        changes.RemoveNode(node);
    }

    private void ReplaceEdge(GraphChanges<TNode> changes, bool keeps)
    {
        var (from, to, _) = _edges[_random.Next(_edges.Count)];
        _edges.RemoveAll(edge => Joins(edge, from, to));
        var weight = _random.Next(1, 6);
        if (keeps)
            _edges.Add((from, to, weight));
        if (_options.Undirected && _random.Next(2) == 0)
            (from, to) = (to, from);
        if (keeps)
            changes.SetWeight(from, to, weight);
        else
            changes.RemoveEdge(from, to);
    }
}
