namespace GraphBlasNet;

/// <summary>The communicating classes of a graph's walk: the strong components of its edges of positive weight.</summary>
internal sealed class ChainClasses
{
    private const int Several = -1;

    private readonly BlockOrder _blocks;

    // For each class, the one closed class that it leads to.
    private readonly int[] _destinations;

    private ChainClasses(Graph graph, RunOptions options)
    {
        var links = RandomWalk.LinksOf(graph);
        var rows = links.Neighbours();
        _blocks = StrongComponents.Find(links, options);
        _destinations = [.. Enumerable.Range(0, Count)];

        // Sinks come first, so the classes that one leads to are settled before it.
        for (var block = 0; block < Count && graph.IsDirected; block++)
        {
            foreach (var node in _blocks.Members(block))
            {
                foreach (var next in rows.Of(node))
                {
                    var known = _destinations[block];
                    var found = _destinations[ClassOf(next)];
                    _destinations[block] = known == block || known == found ? found : Several;
                }
            }
        }

        All = [.. Enumerable.Range(0, graph.NodeCount).Select(ClassOf).Distinct()];
        Closed = Array.FindAll(All, IsClosed);
    }

    public int Count => _blocks.Count;

    /// <summary>The classes, in the order of their first members.</summary>
    public int[] All { get; }

    /// <summary>The classes that no walk leaves, in the order of their first members.</summary>
    public int[] Closed { get; }

    public static ChainClasses Of(Graph graph, RunOptions options) =>
        graph.Cached(nameof(ChainClasses), owner => new ChainClasses(owner, options));

    public int ClassOf(int node) => _blocks.BlockOf[node];

    public bool IsClosed(int block) => _destinations[block] == block;

    public bool IsRecurrent(int node) => IsClosed(ClassOf(node));

    /// <summary>The closed class in which every walk from a node ends, or a negative number if there are several.</summary>
    public int DestinationOf(int node) => _destinations[ClassOf(node)];

    /// <summary>A class's nodes, ascending.</summary>
    public int[] Members(int block)
    {
        var members = _blocks.Members(block).ToArray();
        Array.Sort(members);
        return members;
    }

    /// <summary>The nodes outside the closed classes, ascending.</summary>
    public int[] Transient() => [.. Enumerable.Range(0, _blocks.BlockOf.Length).Where(node => !IsRecurrent(node))];
}
