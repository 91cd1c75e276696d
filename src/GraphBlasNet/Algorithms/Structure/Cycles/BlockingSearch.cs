using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Johnson's search for the cycles through one node and later ones, which pauses at each. A node that led nowhere stays blocked
/// until one that it leads to is freed. A node that was given up only for the length of the path is never blocked.
/// </summary>
internal sealed class BlockingSearch(Neighbours links, int[] nodes, bool isDirected, CycleOptions options)
{
    private const int Free = 0;
    private const int OnPath = -1;

    private readonly Visit[] _path = new Visit[nodes.Length];
    private readonly int[] _cycle = new int[nodes.Length];
    private readonly int[] _states = new int[nodes.Length];
    private readonly Stack<int> _freed = [];

    // The edges back to the start, for nodes within half the greatest length of it. Otherwise 0.
    private readonly int[] _hopsBack = new int[nodes.Length];
    private readonly List<int> _near = [];
    private int _leastHopsBeyond;
    private int _length;
    private int _blockedCount;

    public Neighbours Links => links;

    /// <summary>What each node is called in the whole graph, ascending.</summary>
    public int[] Nodes => nodes;

    public int Start { get; private set; } = -1;

    /// <summary>The edges read in all searches so far.</summary>
    public long Work { get; private set; }

    public ReadOnlyMemory<int> Cycle => _cycle.AsMemory(0, _length);

    // It differs for each start, so that nothing has to be unblocked between searches.
    private int Blocked => Start + 1;

    /// <summary>Starts from the next node.</summary>
    public void Begin()
    {
        Start++;
        _blockedCount = 0;
        if (options.MaxLength < nodes.Length - Start)
            MeasureWayBack();
        else
            ForgetWayBack();
        Enter(Start);
    }

    [MethodImpl(Compile.Optimized)]
    public bool MoveNext()
    {
        while (_length > 0)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            var next = NextStep(ref _path[_length - 1]);
            if (next < 0)
                Leave();
            else if (next != Start)
                Enter(next);
            else if (isDirected || _cycle[1] < _cycle[_length - 1])
                return true;
        }

        return false;
    }

    /// <summary>The next successor that closes a cycle or is worth entering, or -1.</summary>
    [MethodImpl(Compile.Inline)]
    private int NextStep(ref Visit visit)
    {
        var successors = links.Of(visit.Node);
        var hopsLeft = options.MaxLength - _length;
        while (visit.Scanned < successors.Length)
        {
            var next = successors[visit.Scanned++];
            if (next == Start)
            {
                visit.StaysFree = true;
                visit.Scanned = hopsLeft == 0 ? successors.Length : visit.Scanned;
                return next;
            }

            if (next < Start || _states[next] == OnPath || _states[next] == Blocked)
                continue;
            if ((_hopsBack[next] > 0 ? _hopsBack[next] : _leastHopsBeyond) <= hopsLeft)
                return next;
            visit.StaysFree = true;
        }

        return -1;
    }

    [MethodImpl(Compile.Inline)]
    private void Enter(int node)
    {
        Work += links.Degree(node);
        _states[node] = OnPath;
        _cycle[_length] = nodes[node];
        _path[_length++] = new() { Node = node };
    }

    [MethodImpl(Compile.Inline)]
    private void Leave()
    {
        var visit = _path[--_length];
        if (!visit.StaysFree)
        {
            _states[visit.Node] = Blocked;
            _blockedCount++;
            return;
        }

        _states[visit.Node] = Free;
        if (_length > 0)
            _path[_length - 1].StaysFree = true;
        if (_blockedCount > 0)
            FreePredecessors(visit.Node);
    }

    [MethodImpl(Compile.Optimized)]
    private void FreePredecessors(int node)
    {
        var entering = links.Reversed;
        do
        {
            foreach (var predecessor in entering.Of(node))
            {
                if (_states[predecessor] != Blocked)
                    continue;
                _states[predecessor] = Free;
                _blockedCount--;
                _freed.Push(predecessor);
            }
        }
        while (_freed.TryPop(out node));
    }

    private void ForgetWayBack()
    {
        foreach (var node in _near)
            _hopsBack[node] = 0;
        _near.Clear();
        _leastHopsBeyond = 1;
    }

    [MethodImpl(Compile.Optimized)]
    private void MeasureWayBack()
    {
        ForgetWayBack();
        var entering = links.Reversed;
        _leastHopsBeyond = options.MaxLength / 2 + 1;
        _near.Add(Start);
        for (var place = 0; place < _near.Count; place++)
        {
            var hops = _hopsBack[_near[place]] + 1;
            if (hops == _leastHopsBeyond)
                return;
            Work += entering.Degree(_near[place]);
            foreach (var predecessor in entering.Of(_near[place]))
            {
                if (predecessor <= Start || _hopsBack[predecessor] > 0)
                    continue;
                _hopsBack[predecessor] = hops;
                _near.Add(predecessor);
            }
        }

        // The search ran out, so no other node leads back at all.
        _leastHopsBeyond = int.MaxValue;
    }

    private struct Visit
    {
        public int Node;
        public int Scanned;
        public bool StaysFree;
    }
}
