using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Goldberg and Tarjan's method (1988). Excess runs downhill along arcs with room, from the highest node first, and a node that
/// is stuck rises. Now and then a search from the goal sets the heights afresh, and an empty height cuts off all above it.
/// </summary>
internal sealed class PushRelabel<T>(Neighbours arcs, int[] opposites, T[] room, T[] excess, RunOptions options)
    where T : struct, IBinaryInteger<T>
{
    private const int None = -1;
    private const int CostOfRising = 12;

    // The height of a node that cannot reach the goal.
    private readonly int _cutOff = arcs.NodeCount;
    private readonly int[] _heights = Buffers.New<int>(arcs.NodeCount);
    private readonly int[] _scanned = Buffers.New<int>(arcs.NodeCount);
    private readonly int[] _queue = Buffers.New<int>(arcs.NodeCount);

    // For each height, a list of all its nodes and a stack of those with excess.
    private readonly int[] _first = Buffers.New<int>(arcs.NodeCount);
    private readonly int[] _next = Buffers.New<int>(arcs.NodeCount);
    private readonly int[] _previous = Buffers.New<int>(arcs.NodeCount);
    private readonly int[] _firstActive = Buffers.New<int>(arcs.NodeCount);
    private readonly int[] _nextActive = Buffers.New<int>(arcs.NodeCount);
    private int _highest;
    private int _highestActive;
    private long _work;
    private long _searches;

    /// <summary>Fills every arc that leaves the source.</summary>
    public void Flood(int source)
    {
        var arc = arcs.FirstEdge(source);
        foreach (var target in arcs.Of(source))
        {
            Push(source, target, arc, room[arc]);
            arc++;
        }
    }

    /// <summary>Moves as much excess as it can to the goal, and none through the closed node.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Drain(int goal, int closed)
    {
        var workBetweenSearches = 2L * arcs.NodeCount + arcs.EdgeCount / 2;
        MeasureHeights(goal, closed);
        while (_highestActive > 0)
        {
            var node = _firstActive[_highestActive];
            if (node == None)
            {
                _highestActive--;
                continue;
            }

            _firstActive[_highestActive] = _nextActive[node];
            while (_heights[node] < _cutOff && !Discharge(node))
                Rise(node);
            if (_work > workBetweenSearches)
                MeasureHeights(goal, closed);
        }
    }

    /// <summary>Pushes downhill, and is true if no excess is left.</summary>
    [MethodImpl(Compile.Optimized)]
    private bool Discharge(int node)
    {
        var targets = arcs.Of(node);
        var first = arcs.FirstEdge(node);
        var below = _heights[node] - 1;
        for (var place = _scanned[node]; place < targets.Length; place++)
        {
            var target = targets[place];
            if (_heights[target] != below || T.IsZero(room[first + place]))
                continue;
            if (T.IsZero(excess[target]))
                Activate(target, below);
            Push(node, target, first + place, T.Min(excess[node], room[first + place]));
            if (T.IsZero(excess[node]))
            {
                _scanned[node] = place;
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Compile.Inline)]
    private void Push(int node, int target, int arc, T amount)
    {
        room[arc] -= amount;
        room[opposites[arc]] += amount;
        excess[node] -= amount;
        excess[target] += amount;
    }

    [MethodImpl(Compile.Optimized)]
    private void Rise(int node)
    {
        if (_previous[node] == None && _next[node] == None)
        {
            CutOffFrom(_heights[node]);
            return;
        }

        var targets = arcs.Of(node);
        var first = arcs.FirstEdge(node);
        var lowest = _cutOff - 1;
        for (var place = 0; place < targets.Length; place++)
        {
            if (_heights[targets[place]] < lowest && !T.IsZero(room[first + place]))
            {
                lowest = _heights[targets[place]];
                _scanned[node] = place;
            }
        }

        _work += CostOfRising + targets.Length;
        Unlist(node);
        _heights[node] = lowest + 1;
        if (lowest + 1 < _cutOff)
            List(node, lowest + 1);
    }

    [MethodImpl(Compile.Optimized)]
    private void CutOffFrom(int height)
    {
        for (; _highest >= height; _highest--)
        {
            for (var node = _first[_highest]; node != None; node = _next[node])
                _heights[node] = _cutOff;
        }

        _highestActive = Math.Min(_highestActive, _highest);
    }

    /// <summary>Sets each height to the number of arcs with room on the shortest way to the goal.</summary>
    [MethodImpl(Compile.Optimized)]
    private void MeasureHeights(int goal, int closed)
    {
        options.Step("Pushing flow", _searches++);
        _heights.AsSpan().Fill(_cutOff);
        _scanned.AsSpan().Clear();
        _work = 0;
        _highest = None;
        _highestActive = 0;
        _heights[goal] = 0;
        _queue[0] = goal;
        var count = 1;
        for (var place = 0; place < count; place++)
        {
            var node = _queue[place];
            var height = _heights[node];
            List(node, height);
            if (excess[node] > T.Zero)
                Activate(node, height);
            var arc = arcs.FirstEdge(node);
            foreach (var source in arcs.Of(node))
            {
                if (_heights[source] == _cutOff && source != closed && !T.IsZero(room[opposites[arc]]))
                {
                    _heights[source] = height + 1;
                    _queue[count++] = source;
                }

                arc++;
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Activate(int node, int height)
    {
        _nextActive[node] = _firstActive[height];
        _firstActive[height] = node;
        _highestActive = Math.Max(_highestActive, height);
    }

    [MethodImpl(Compile.Inline)]
    private void List(int node, int height)
    {
        if (height > _highest)
        {
            _highest = height;
            _first[height] = None;
            _firstActive[height] = None;
        }

        _previous[node] = None;
        _next[node] = _first[height];
        if (_first[height] != None)
            _previous[_first[height]] = node;
        _first[height] = node;
    }

    [MethodImpl(Compile.Inline)]
    private void Unlist(int node)
    {
        if (_previous[node] == None)
            _first[_heights[node]] = _next[node];
        else
            _next[_previous[node]] = _next[node];
        if (_next[node] != None)
            _previous[_next[node]] = _previous[node];
    }
}
