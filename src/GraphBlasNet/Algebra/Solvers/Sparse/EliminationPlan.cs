using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Algebra;

/// <summary>
/// The shape and the cost of a sparse factorisation, known before any arithmetic. Nodes are renumbered by their position in the
/// order of elimination. A front removes a run of positions, its pivots, and passes what that adds among its border, the later
/// positions next to them, to its parent. Each front comes straight after its descendants.
/// </summary>
internal sealed class EliminationPlan
{
    private const int None = -1;

    // How many terms of a dense product take as long as one entry of a sparse one.
    private const int DenseAdvantage = 40;

    private readonly List<int> _pivotStarts = [0];
    private readonly List<int> _borderStarts = [0];
    private readonly List<int> _borders = [];
    private readonly List<int> _childStarts = [0];
    private readonly List<int> _children = [];
    private readonly int _linkCount;

    private EliminationPlan(Neighbours links, MinimumDegree groups)
    {
        _linkCount = links.EdgeCount;
        Order = new int[links.NodeCount];
        Positions = new int[links.NodeCount];
        var sizes = Renumber(groups, Postorder(Parents(links, groups)));
        FormFronts(links, sizes, groups.Order.Count);
        Measure();
    }

    /// <summary>The node at each position. Those that are not eliminated come last, ascending.</summary>
    public int[] Order { get; }

    public int[] Positions { get; }

    public int EliminatedCount => _pivotStarts[^1];

    /// <summary>The nodes that are not eliminated.</summary>
    public int[] Rest => field ??= Order[EliminatedCount..];

    public int FrontCount => _pivotStarts.Count - 1;

    /// <summary>The fronts without a parent.</summary>
    public List<int> Roots { get; } = [];

    /// <summary>The most nodes in a front.</summary>
    public int LargestFront { get; private set; }

    /// <summary>The entries of one triangle of the factor.</summary>
    public long EntryCount { get; private set; }

    /// <summary>The multiplications of the factorisation.</summary>
    public double Work { get; private set; }

    /// <summary>About how many steps of an iteration take as long as the factorisation.</summary>
    public double CostInSteps => Work / DenseAdvantage / (_linkCount + 8.0 * Order.Length + 1);

    /// <summary>True if no iteration could save much time.</summary>
    public bool IsCheap => Work < 4e9 || CostInSteps < 300;

    /// <summary>A plan for every node, or null if a front would have more nodes than this or the factor would not fit.</summary>
    public static EliminationPlan? Complete(MoveMatrix matrix, int largestFront, RunOptions options)
    {
        const int MostForAnArray = 46_000;
        largestFront = Math.Min(largestFront, MostForAnArray);
        var links = matrix.Links();
        var groups = MinimumDegree.Of(links, largestFront, options);
        if (groups.Order.Count < matrix.Size)
            return null;
        var plan = new EliminationPlan(links, groups);
        var cells = (matrix.IsSymmetric ? 1 : 2) * plan.EntryCount + 2L * plan.LargestFront * plan.LargestFront;
        var fits = plan.EntryCount <= Array.MaxLength && cells * sizeof(double) < Limits.AvailableMemory * 0.75;
        return fits && plan.LargestFront <= largestFront ? plan : null;
    }

    /// <summary>A plan for the chains, trees and strips of a graph, which an iteration would cross a step at a time.</summary>
    public static EliminationPlan OfThinParts(MoveMatrix matrix, RunOptions options)
    {
        const int ThinDegree = 8;
        var links = matrix.Links();
        return new(links, MinimumDegree.Of(links, ThinDegree, options));
    }

    [MethodImpl(Compile.Inline)]
    public int FirstPivot(int front) => _pivotStarts[front];

    [MethodImpl(Compile.Inline)]
    public int PivotCount(int front) => _pivotStarts[front + 1] - _pivotStarts[front];

    /// <summary>Ascending positions.</summary>
    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Border(int front) =>
        CollectionsMarshal.AsSpan(_borders)[_borderStarts[front].._borderStarts[front + 1]];

    /// <summary>Ascending fronts.</summary>
    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<int> Children(int front) =>
        CollectionsMarshal.AsSpan(_children)[_childStarts[front].._childStarts[front + 1]];

    /// <summary>Writes the place in a front of each of its positions, pivots first, and returns their number.</summary>
    [MethodImpl(Compile.Optimized)]
    public int Locate(int front, int[] places)
    {
        var size = 0;
        for (var position = FirstPivot(front); position < FirstPivot(front + 1); position++)
            places[position] = size++;
        foreach (var position in Border(front))
            places[position] = size++;
        return size;
    }

    /// <summary>The elimination tree of the groups, by Liu's method: climbs to each root so far, shortening the way.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int[] Parents(Neighbours links, MinimumDegree groups)
    {
        var count = groups.GroupStarts.Count - 1;
        var groupOf = new int[links.NodeCount];
        var parents = new int[count];
        var ancestors = new int[count];
        Array.Fill(groupOf, int.MaxValue);
        Array.Fill(parents, None);
        for (var group = 0; group < count; group++)
        {
            ancestors[group] = group;
            for (var place = groups.GroupStarts[group]; place < groups.GroupStarts[group + 1]; place++)
            {
                groupOf[groups.Order[place]] = group;
                foreach (var neighbour in links.Of(groups.Order[place]))
                {
                    var below = groupOf[neighbour];
                    while (below < group)
                    {
                        var above = ancestors[below];
                        ancestors[below] = group;
                        if (above == below)
                            parents[below] = group;
                        below = above;
                    }
                }
            }
        }

        return parents;
    }

    /// <summary>The groups with each straight after its descendants, and children in their old order.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int[] Postorder(int[] parents)
    {
        var descendants = new int[parents.Length];
        for (var group = 0; group < parents.Length; group++)
        {
            if (parents[group] != None)
                descendants[parents[group]] += descendants[group] + 1;
        }

        var order = new int[parents.Length];
        var nextChildPlace = new int[parents.Length];
        var nextRootPlace = parents.Length - 1;
        for (var group = parents.Length - 1; group >= 0; group--)
        {
            ref var place = ref parents[group] == None ? ref nextRootPlace : ref nextChildPlace[parents[group]];
            order[place] = group;
            nextChildPlace[group] = place - 1;
            place -= descendants[group] + 1;
        }

        return order;
    }

    /// <summary>Gives each node its position, and returns the sizes of the groups in their new order.</summary>
    [MethodImpl(Compile.Optimized)]
    private int[] Renumber(MinimumDegree groups, int[] postorder)
    {
        var sizes = new int[postorder.Length];
        var next = 0;
        Array.Fill(Positions, None);
        for (var i = 0; i < postorder.Length; i++)
        {
            var start = groups.GroupStarts[postorder[i]];
            sizes[i] = groups.GroupStarts[postorder[i] + 1] - start;
            for (var member = 0; member < sizes[i]; member++)
                Positions[groups.Order[start + member]] = next++;
        }

        for (var node = 0; node < Order.Length; node++)
        {
            if (Positions[node] == None)
                Positions[node] = next++;
            Order[Positions[node]] = node;
        }

        return sizes;
    }

    /// <summary>
    /// A group's border is its neighbours and its children's borders. It joins its last child if few zeros come of it.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private void FormFronts(Neighbours links, int[] sizes, int eliminatedCount)
    {
        var waiting = new List<int>();
        var border = new List<int>();
        var listedFor = new int[Order.Length];
        var zeros = 0L;
        foreach (var size in sizes)
        {
            var end = EliminatedCount + size;
            var firstChild = waiting.Count;
            while (firstChild > 0 && Border(waiting[firstChild - 1])[0] < end)
                firstChild--;
            var children = CollectionsMarshal.AsSpan(waiting)[firstChild..];
            FindBorder(links, end, children, listedFor, border);

            var merged = children.IsEmpty ? 0L : PivotCount(children[^1]);
            zeros += children.IsEmpty ? 0 : merged * (size + border.Count - Border(children[^1]).Length);
            if (merged > 0 && zeros <= 8 + (merged + size) * (merged / 2 + size / 2 + border.Count) / 10)
            {
                ReopenLastFront();
                children = children[..^1];
            }
            else
            {
                zeros = 0;
            }

            AddFront(end, border, children);
            waiting.RemoveRange(firstChild, waiting.Count - firstChild);
            (border.Count > 0 && border[0] < eliminatedCount ? waiting : Roots).Add(FrontCount - 1);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void FindBorder(Neighbours links, int end, ReadOnlySpan<int> children, int[] listedFor, List<int> border)
    {
        border.Clear();
        foreach (var child in children)
        {
            foreach (var position in Border(child))
                Include(position);
        }

        foreach (var node in Order.AsSpan(EliminatedCount..end))
        {
            foreach (var neighbour in links.Of(node))
                Include(Positions[neighbour]);
        }

        border.Sort();

        [MethodImpl(Compile.Inline)]
        void Include(int position)
        {
            if (position < end || listedFor[position] == end)
                return;
            listedFor[position] = end;
            border.Add(position);
        }
    }

    /// <summary>The next front to be added takes over the last one's pivots and children.</summary>
    private void ReopenLastFront()
    {
        _pivotStarts.RemoveAt(_pivotStarts.Count - 1);
        _childStarts.RemoveAt(_childStarts.Count - 1);
        _borderStarts.RemoveAt(_borderStarts.Count - 1);
        CollectionsMarshal.SetCount(_borders, _borderStarts[^1]);
    }

    private void AddFront(int end, List<int> border, ReadOnlySpan<int> children)
    {
        _pivotStarts.Add(end);
        _borders.AddRange(border);
        _borderStarts.Add(_borders.Count);
        _children.AddRange(children);
        _childStarts.Add(_children.Count);
        CollectionsMarshal.AsSpan(_children)[_childStarts[^2]..].Sort();
    }

    [MethodImpl(Compile.Optimized)]
    private void Measure()
    {
        for (var front = 0; front < FrontCount; front++)
        {
            var size = PivotCount(front) + Border(front).Length;
            LargestFront = Math.Max(LargestFront, size);
            for (var later = Border(front).Length; later < size; later++)
            {
                EntryCount += later;
                Work += (double)later * later;
            }
        }
    }
}
