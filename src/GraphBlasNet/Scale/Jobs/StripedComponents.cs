using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>
/// Weak components, in one pass over the links for each window of nodes whose union-find forest fits in memory, whatever the
/// diameter. Each node holds a leader, at first itself. The windows go from the last nodes to the first. A pass joins the leaders
/// at the ends of each link, so that each leader in the window gives way to an earlier node or is its component's first. A link
/// between two leaders before the window waits for a later pass.
/// </summary>
internal sealed unsafe class StripedComponents
{
    private readonly StripedMatrix _links;
    private readonly StripedVectors _vectors;
    private readonly ProcessGroup _processes;
    private readonly RunOptions _options;
    private readonly Region _window;
    private readonly Store _leaders;

    /// <summary>The window is taken first, since only it is used out of sequence.</summary>
    public StripedComponents(StripedVectors vectors, Func<StripedMatrix> openLinks, RunOptions options)
    {
        _vectors = vectors;
        _processes = vectors.Processes;
        _options = options;
        var wanted = (long)vectors.Labels.NodeCount * sizeof(int);
        _window = vectors.Take(_processes.Gather(Math.Min(wanted, vectors.FreeBytes)).Min());
        _links = openLinks();
        _leaders = vectors.New();
    }

    /// <summary>
    /// Leaves each node with the position of its component's first. The state is the number of nodes yet to pass.
    /// </summary>
    public Outcome Run(CheckpointFile? checkpoint)
    {
        var nodeCount = _vectors.Labels.NodeCount;
        var state = checkpoint?.Load(_leaders, _vectors) ?? Start();
        var resumedAfter = state.Steps;
        while (state.Residual > 0)
        {
            var end = (int)state.Residual;
            var first = Math.Max(0, end - _window.As<int>().Length);
            Pass(new((int*)_window.Start, first, end));
            state = new(state.Steps + 1, first);
            _options.Step("Joining", state.Steps, 1 - (double)first / nodeCount);
            checkpoint?.SaveIfDue(state, _leaders, _vectors);
            MemoryBudget.SweepGarbage();
        }

        return new(_leaders, state, resumedAfter);
    }

    /// <summary>The number of components, after the run.</summary>
    public int Count() => (int)_vectors.SweepIntegers(_leaders, readsOld: true, step: static (first, leaders, _, _) =>
    {
        var count = 0;
        for (var i = 0; i < leaders.Length; i++)
            count += leaders[i] == first + i ? 1 : 0;
        return count;
    });

    [MethodImpl(Compile.Optimized)]
    private static double Number(
        int first, Span<int> leaders, ReadOnlySpan<int> unused = default, ReadOnlySpan<int> idle = default)
    {
        for (var i = 0; i < leaders.Length; i++)
            leaders[i] = first + i;
        return 0;
    }

    private IterationState Start()
    {
        _vectors.SweepIntegers(_leaders, Number);
        return new(0, _vectors.Labels.NodeCount);
    }

    private void Pass(WindowForest forest)
    {
        Number(forest.First, forest.Parents);
        _links.Visit<int, WindowForest>(forest, _leaders);
        UniteAtRoot(forest);
        _processes.Broadcast(forest.Parents);
        _vectors.SweepIntegers(_leaders, readsOld: true, step: [MethodImpl(Compile.Optimized)] (_, leaders, _, _) =>
        {
            foreach (ref var leader in leaders)
                leader = leader < forest.End ? forest.Find(leader) : leader;
            return 0;
        });
    }

    /// <summary>Each process has joined its own links. They merge their forests in pairs, then in fours, and so on.</summary>
    private void UniteAtRoot(WindowForest forest)
    {
        for (var stride = 1; stride < _processes.Size; stride *= 2)
        {
            var counts = new long[_processes.Size];
            if (_processes.Rank % (2 * stride) == stride)
                counts[_processes.Rank - stride] = forest.Parents.Length;
            _processes.Trade<int>(
                counts,
                (_, offset, piece) => forest.Parents.Slice((int)offset, piece.Length).CopyTo(piece),
                (_, offset, piece) => forest.JoinEach(forest.First + (int)offset, piece),
                _vectors.Work);
        }
    }

    /// <summary>
    /// Union-find without locks on the nodes of a window. A parent comes before its child, and may lie before the window, where
    /// it counts as a root.
    /// </summary>
    private readonly struct WindowForest(int* parents, int first, int end) : IFlow<int>
    {
        public int First => first;

        public int End => end;

        public Span<int> Parents => new(parents, end - first);

        [MethodImpl(Compile.Optimized)]
        public void Carry(in LinkBlock links, int* source, int* target)
        {
            var forest = this;
            for (var i = 0; i < links.Count; i++)
            {
                source += links.Gaps[i];
                target += links.Steps[i];
                if (*source != *target && forest.ParentOf(*source) != forest.ParentOf(*target))
                    forest.Join(*source, *target);
            }
        }

        [MethodImpl(Compile.Optimized)]
        public void JoinEach(int node, ReadOnlySpan<int> others)
        {
            foreach (var other in others)
                Join(node++, other);
        }

        [MethodImpl(Compile.Inline)]
        public int Find(int node)
        {
            for (var parent = ParentOf(node); parent != node; parent = ParentOf(node))
            {
                var grandparent = ParentOf(parent);
                if (grandparent != parent)
                    parents[node - first] = grandparent;
                node = grandparent;
            }

            return node;
        }

        [MethodImpl(Compile.Inline)]
        private int ParentOf(int node) => node < first ? node : parents[node - first];

        [MethodImpl(Compile.Optimized)]
        private void Join(int left, int right)
        {
            while (true)
            {
                left = Find(left);
                right = Find(right);
                var later = Math.Max(left, right);
                if (left == right || later < first
                    || Interlocked.CompareExchange(ref parents[later - first], Math.Min(left, right), later) == later)
                    return;
            }
        }
    }
}
