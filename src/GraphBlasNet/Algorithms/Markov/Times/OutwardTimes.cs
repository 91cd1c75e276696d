using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Hitting times from an <see cref="Origin"/> to chosen nodes, without subtraction. Watched only on the origin and one target,
/// the walk has one move left, whose duration is the answer. Elimination upwards gives what lies below each front. Going down
/// again adds what lies outside it, and removes nodes until each target is alone. Only branches with targets are visited.
/// </summary>
internal sealed class OutwardTimes<T>
    where T : unmanaged
{
    private const int NoFront = -1;

    private readonly EliminationPlan _plan;
    private readonly FrontSweep<T> _sweep;
    private readonly bool[] _isTarget;

    // Whether each front has a target among its own pivots or its descendants'.
    private readonly bool[] _hasTargets;

    // What each front adds among its border, if its parent will be visited.
    private readonly Front<T>[] _below;
    private readonly int[] _places;
    private readonly Wide[] _times;
    private readonly Stack<(Walk Walk, Branch[] Branches)> _pending = [];
    private bool _isSafe = true;

    private OutwardTimes(MoveMatrix matrix, EliminationPlan plan, Origin origin, bool[] isTarget)
    {
        _plan = plan;
        _sweep = new(matrix, plan, origin);
        _isTarget = Array.ConvertAll(plan.Order, node => isTarget[node]);
        _hasTargets = new bool[plan.FrontCount];
        _below = new Front<T>[plan.FrontCount];
        _places = new int[matrix.Size];
        _times = new Wide[matrix.Size];
    }

    /// <summary>The time to each target, which every node must reach. Null if a number on the way was not safe.</summary>
    public static Wide[]? Find(MoveMatrix matrix, EliminationPlan plan, Origin origin, bool[] isTarget, RunOptions options)
    {
        var search = new OutwardTimes<T>(matrix, plan, origin, isTarget);
        return search.Ascend(options) && search.Descend(origin.Durations[^1], options) ? search._times : null;
    }

    private static int[] Union(Branch[] branches) => [.. branches.SelectMany(branch => branch.Nodes).Distinct().Order()];

    private IEnumerable<int> Pivots(int front) => Enumerable.Range(_plan.FirstPivot(front), _plan.PivotCount(front));

    private bool Ascend(RunOptions options)
    {
        var isKept = new bool[_plan.FrontCount];
        var keptCells = 0L;
        _plan.Roots.ForEach(root => isKept[root] = true);
        for (var front = 0; front < _plan.FrontCount; front++)
        {
            _hasTargets[front] = _isTarget.AsSpan(_plan.FirstPivot(front), _plan.PivotCount(front)).Contains(true);
            foreach (var child in _plan.Children(front))
                _hasTargets[front] |= _hasTargets[child];
            foreach (var child in _hasTargets[front] ? _plan.Children(front) : [])
            {
                isKept[child] = true;
                keptCells += (_plan.Border(child).Length + 1L) * (_plan.Border(child).Length + 2);
            }
        }

        Limits.RequireMemory((Int128)keptCells * Unsafe.SizeOf<T>(), "Finding the hitting time to every node");
        return _sweep.Run(Keep, options);

        bool Keep(int front, Front<T> cells)
        {
            var pivots = _plan.PivotCount(front);
            if (isKept[front])
                _below[front] = cells.Slice(pivots.., pivots..).CopyTo(new(cells.Rows - pivots, cells.Columns - pivots));
            return cells.IsSafe(pivots);
        }
    }

    private bool Descend(double ownDuration, RunOptions options)
    {
        var start = new Walk([], new(1, 2));
        start.Cells[0, 1] = Scalars.From<T>(ownDuration);
        Divide(start, [.. _plan.Roots], []);
        var found = 0;
        while (_isSafe && _pending.TryPop(out var next))
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            if (next.Branches is not [var only])
                Halve(next.Walk, next.Branches);
            else if (only.Front != NoFront)
                Enter(next.Walk, only);
            else
                Finish(next.Walk, found++, options);
        }

        return _isSafe;
    }

    /// <summary>The origin's row now holds its one move, to the target, and the time that goes with that weight.</summary>
    private void Finish(Walk walk, int found, RunOptions options)
    {
        _times[_plan.Order[walk.Nodes[0]]] = Scalars.Widen(walk.Cells[1, 2]) / Scalars.Widen(walk.Cells[1, 0]);
        if (found % 4096 == 0)
            options.Step("Hitting times", found);
    }

    private void Enter(Walk outside, Branch branch)
    {
        var walk = new Walk([.. Pivots(branch.Front), .. branch.Nodes], _sweep.OwnEntries(branch.Front));
        Add(walk, outside.Nodes, outside.Cells);
        Divide(walk, _plan.Children(branch.Front), [.. Pivots(branch.Front).Where(pivot => _isTarget[pivot]), .. branch.Targets]);
    }

    /// <summary>
    /// A target goes down with a child that it borders, since small fronts are cheaper to remove than large ones.
    /// </summary>
    private void Divide(Walk walk, ReadOnlySpan<int> children, HashSet<int> targets)
    {
        List<Branch> branches = [];
        foreach (var child in children)
        {
            int[] border = [.. _plan.Border(child)];
            if (_hasTargets[child])
                branches.Add(new(child, border, Array.FindAll(border, targets.Remove)));
            else
                Add(walk, border, _below[child]);
        }

        branches.AddRange(targets.Select(target => new Branch(NoFront, [target], [])));
        if (branches is [var only])
            _pending.Push((Watch(walk, only.Nodes, []), [only]));
        else if (branches.Count > 0)
            Halve(walk, [.. branches.OrderByDescending(branch => branch.Nodes.Length)]);
    }

    private void Halve(Walk walk, Branch[] branches)
    {
        var total = branches.Sum(branch => branch.Cost);
        var count = 1;
        for (var cost = branches[0].Cost; count < branches.Length - 1 && 2 * cost < total; count++)
            cost += branches[count].Cost;
        var first = branches[..count];
        var second = branches[count..];
        _pending.Push((Watch(walk, Union(first), second), first));
        _pending.Push((Watch(walk, Union(second), first), second));
    }

    /// <summary>The walk, with what lies below the other branches, watched on some of its nodes alone.</summary>
    private Walk Watch(Walk walk, int[] watched, Branch[] others)
    {
        var size = walk.Nodes.Length;
        var hidden = size - watched.Length;
        int[] nodes = [.. walk.Nodes.Where(node => Array.BinarySearch(watched, node) < 0), .. watched];
        var whole = new Walk(nodes, new(size + 1, size + 2));
        Add(whole, walk.Nodes, walk.Cells);
        foreach (var other in others.Where(other => other.Front != NoFront))
            AddLocated(whole, other.Nodes, _below[other.Front]);
        whole.Cells.Eliminate(hidden, moves: size + 1);
        _isSafe &= whole.Cells.IsSafe(hidden);
        return new(watched, whole.Cells.Slice(hidden.., hidden..));
    }

    private void Add(Walk walk, int[] nodes, Front<T> cells)
    {
        for (var place = 0; place < walk.Nodes.Length; place++)
            _places[walk.Nodes[place]] = place;
        AddLocated(walk, nodes, cells);
    }

    private void AddLocated(Walk walk, int[] nodes, Front<T> cells) =>
        walk.Cells.Add(cells, [.. nodes.Select(node => _places[node]), walk.Nodes.Length, walk.Nodes.Length + 1]);

    /// <summary>The moves among some positions and the origin, laid out as a front.</summary>
    private readonly record struct Walk(int[] Nodes, Front<T> Cells);

    /// <summary>A front with its border and the targets on that which it will settle, or one target by itself.</summary>
    private sealed record Branch(int Front, int[] Nodes, int[] Targets)
    {
        public long Cost => (Nodes.Length + 1L) * (Nodes.Length + 1);
    }
}
