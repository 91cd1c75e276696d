using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphBlasNet;

/// <summary>
/// Reachability in linear space. Direct. Each strong component has a label of fixed size that settles most questions at once:
/// an interval and levels as in GRAIL, Bloom filters as in BFL, and landmarks as in O'Reach. The rest take a search from both
/// ends that enters no component which the labels rule out.
/// </summary>
internal sealed record ReachabilityLabels : GroupReach
{
    private const int LandmarkCount = 64;

    /// <summary>
    /// Neighbouring numbers tend to be reached together, so each of this many stretches shares a bit of the filters.
    /// </summary>
    private const int Stretches = 2048;

    private const int ReportInterval = 1 << 14;

    private readonly Label[] _labels;

    /// <param name="groupOf">Each node's strong component.</param>
    /// <param name="successors">The edges between components. None leads to a higher number, and a loop marks a cycle.</param>
    /// <param name="options">For progress and cancellation.</param>
    public ReachabilityLabels(int[] groupOf, Neighbours successors, RunOptions options)
        : base(groupOf, IsCondensed: true)
    {
        Limits.RequireArray<Label>(successors.NodeCount, $"Labelling {successors.NodeCount} strong components");
        Successors = successors;
        Predecessors = successors.Reversed;
        _labels = Buffers.New<Label>(successors.NodeCount);
        LabelEachAlone();
        for (var group = 0; group < GroupCount; group++)
        {
            if (group % ReportInterval == 0)
                options.Step("Labelling", group, (double)group / GroupCount);
            TakeFromSuccessors(group);
            TakeFromPredecessors(GroupCount - 1 - group);
        }
    }

    private enum Verdict
    {
        No,
        Yes,
        Unknown,
    }

    public Neighbours Successors { get; }

    public Neighbours Predecessors { get; }

    public override int GroupCount => Successors.NodeCount;

    public static ReachabilityLabels Of(MatrixView<bool> links, RunOptions options) =>
        Of(links.Neighbours(), StrongComponents.Find(links, options), options);

    [MethodImpl(Compile.Optimized)]
    public static ReachabilityLabels Of(Neighbours links, BlockOrder components, RunOptions options)
    {
        var from = Buffers.New<int>(links.EdgeCount);
        var to = Buffers.New<int>(links.EdgeCount);
        var edge = 0;
        for (var node = 0; node < links.NodeCount; node++)
        {
            foreach (var next in links.Of(node))
            {
                from[edge] = components.BlockOf[node];
                to[edge++] = components.BlockOf[next];
            }
        }

        using var condensed = Matrices.FromEntries(components.Count, from, to, [true], Op<bool>.Or);
        return new(components.BlockOf, condensed.Neighbours(), options);
    }

    /// <summary>About how much memory the labels and edges take.</summary>
    public static long BytesFor(int components, long edges) =>
        (long)components * Unsafe.SizeOf<Label>() + 2 * sizeof(int) * edges;

    [MethodImpl(Compile.Optimized)]
    public override bool Links(int from, int to)
    {
        if (from == to)
            return Successors.Links(from, to);
        var verdict = Judge(from, to);
        return verdict == Verdict.Unknown ? Search(from, to) : verdict == Verdict.Yes;
    }

    [MethodImpl(Compile.Optimized)]
    public override ReadOnlySpan<ulong> RunsOf(int group, ref ulong[] buffer)
    {
        using var visits = Visits.Rent(GroupCount);
        visits.Add(Successors.Of(group));
        while (!visits.Level.IsEmpty)
            visits.Advance(Successors);
        var reached = visits.Nodes.ToArray();
        Array.Sort(reached);
        if (buffer.Length < reached.Length)
            buffer = Buffers.New<ulong>(reached.Length);
        return buffer.AsSpan(0, Runs.FromMembers(reached, buffer));
    }

    [MethodImpl(Compile.Inline)]
    private Verdict Judge(int from, int to)
    {
        if (from < to)
            return Verdict.No;
        ref var source = ref _labels[from];
        if (to >= source.Lowest)
            return Verdict.Yes;
        ref var target = ref _labels[to];
        if ((source.LandmarksAhead & target.LandmarksBehind) != 0)
            return Verdict.Yes;

        // A node reaches all that its target reaches, and is reached by no more than its target is.
        var isRuledOut = source.Height <= target.Height
            || source.Depth >= target.Depth
            || (target.LandmarksAhead & ~source.LandmarksAhead) != 0
            || (source.LandmarksBehind & ~target.LandmarksBehind) != 0
            || ((target.Ahead & ~source.Ahead) | (source.Behind & ~target.Behind)) != Vector256<ulong>.Zero;
        return isRuledOut ? Verdict.No : Verdict.Unknown;
    }

    [MethodImpl(Compile.Optimized)]
    private bool Search(int from, int to)
    {
        using var forward = Visits.Rent(GroupCount);
        using var backward = Visits.Rent(GroupCount);
        forward.Add(from);
        backward.Add(to);
        for (var place = 0; place < forward.Count && place < backward.Count; place++)
        {
            foreach (var next in Successors.Of(forward.Nodes[place]))
            {
                if (backward.Contains(next) || Visit(forward, next, Judge(next, to)))
                    return true;
            }

            foreach (var previous in Predecessors.Of(backward.Nodes[place]))
            {
                if (forward.Contains(previous) || Visit(backward, previous, Judge(from, previous)))
                    return true;
            }
        }

        return false;
    }

    /// <summary>True if the verdict answers the question. Only a component in doubt is searched further.</summary>
    [MethodImpl(Compile.Inline)]
    private static bool Visit(Visits side, int group, Verdict verdict)
    {
        if (verdict == Verdict.Unknown)
            side.Add(group);
        return verdict == Verdict.Yes;
    }

    [MethodImpl(Compile.Optimized)]
    private void LabelEachAlone()
    {
        Span<ulong> filter = stackalloc ulong[Vector256<ulong>.Count];
        for (var group = 0; group < GroupCount; group++)
        {
            filter.Clear();
            Bits.Set(filter, (int)new SplitMix((long)group * Stretches / GroupCount).Below(64 * filter.Length));
            _labels[group] = new() { Lowest = group, Ahead = Vector256.Create(filter), Behind = Vector256.Create(filter) };
        }

        var landmarks = Enumerable.Range(0, GroupCount)
            .OrderByDescending(group => (long)Successors.Degree(group) * Predecessors.Degree(group))
            .Take(LandmarkCount);
        foreach (var (bit, group) in landmarks.Index())
        {
            _labels[group].LandmarksAhead = 1UL << bit;
            _labels[group].LandmarksBehind = 1UL << bit;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void TakeFromSuccessors(int group)
    {
        ref var label = ref _labels[group];
        var successors = Successors.Of(group);
        for (var place = successors.Length - 1; place >= 0; place--)
        {
            var next = successors[place];
            if (next == group)
                continue;
            ref var after = ref _labels[next];
            label.Ahead |= after.Ahead;
            label.LandmarksAhead |= after.LandmarksAhead;
            label.Height = Math.Max(label.Height, after.Height + 1);
            if (next >= label.Lowest - 1)
                label.Lowest = Math.Min(label.Lowest, after.Lowest);
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void TakeFromPredecessors(int group)
    {
        ref var label = ref _labels[group];
        foreach (var previous in Predecessors.Of(group))
        {
            if (previous == group)
                continue;
            ref var before = ref _labels[previous];
            label.Behind |= before.Behind;
            label.LandmarksBehind |= before.LandmarksBehind;
            label.Depth = Math.Max(label.Depth, before.Depth + 1);
        }
    }

    private struct Label
    {
        /// <summary>The component reaches every number from this up to its own.</summary>
        public int Lowest;

        /// <summary>The most edges on a path that starts here, and on one that ends here.</summary>
        public int Height, Depth;

        /// <summary>A bit for each landmark that it reaches, and for each that reaches it.</summary>
        public ulong LandmarksAhead, LandmarksBehind;

        /// <summary>Bloom filters of all that it reaches, and of all that reaches it.</summary>
        public Vector256<ulong> Ahead, Behind;
    }
}
