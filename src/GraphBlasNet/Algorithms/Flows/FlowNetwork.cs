using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// Capacities and flows in whole units, on arcs that come in opposite pairs. An arc that is no edge of the graph has no capacity.
/// </summary>
internal sealed class FlowNetwork<T>
    where T : struct, IBinaryInteger<T>
{
    // Numbers this wide pass between doubles and every type of integer that can hold them, without overflow.
    private const int ConvertibleBits = 120;

    private readonly Neighbours _arcs;
    private readonly Neighbours<double> _edges;
    private readonly int _unitExponent;
    private readonly int[] _opposites;
    private readonly T[] _capacities;
    private readonly T[] _flows;

    /// <param name="arcs">The edges and their opposites.</param>
    /// <param name="edges">The capacities.</param>
    /// <param name="unitExponent">Each capacity is a multiple of two to this power.</param>
    [MethodImpl(Compile.Optimized)]
    public FlowNetwork(Neighbours arcs, Neighbours<double> edges, int unitExponent)
    {
        _arcs = arcs;
        _edges = edges;
        _unitExponent = unitExponent;
        _opposites = Opposites(arcs);
        _capacities = new T[arcs.EdgeCount];
        _flows = new T[arcs.EdgeCount];
        var parts = Workers.PartsFor(arcs.EdgeCount);
        Workers.For(parts, part => ReadCapacities(Workers.Share(arcs.NodeCount, part, parts)));
    }

    /// <summary>Finds a maximum flow, and returns its value.</summary>
    public double Saturate(int source, int sink, RunOptions options)
    {
        var excess = new T[_arcs.NodeCount];
        T[] room = [.. _capacities];
        var pushing = new PushRelabel<T>(_arcs, _opposites, room, excess, options);
        pushing.Flood(source);
        pushing.Drain(sink, closed: source);

        // What could not get through goes back the way that it came.
        LeaveRoomOnlyToUndo(room);
        pushing.Drain(source, closed: sink);
        KeepWhatWasNotUndone(room);
        var value = ToDouble(excess[sink]);
        return double.IsFinite(value)
            ? value
            : throw new OverflowException("The flow is too large for a double. Scale the capacities down.");
    }

    [MethodImpl(Compile.Optimized)]
    public SparseMatrix<double> Flows()
    {
        var rows = new RowByRow<double>(_arcs.NodeCount);
        var arc = 0;
        for (var node = 0; node < _arcs.NodeCount; node++)
        {
            foreach (var target in _arcs.Of(node))
            {
                if (_flows[arc] > T.Zero)
                    rows.Add(target, ToDouble(_flows[arc]));
                arc++;
            }

            rows.EndRow();
        }

        return rows.ToMatrix();
    }

    /// <summary>The edges that leave the nodes to which the source could still send more.</summary>
    [MethodImpl(Compile.Optimized)]
    public SparseMatrix<double> CutNearest(int source)
    {
        var isNear = StillReached(source);
        var rows = new RowByRow<double>(_arcs.NodeCount);
        for (var node = 0; node < _arcs.NodeCount; node++)
        {
            foreach (var (target, capacity) in isNear[node] ? _edges.Of(node) : default)
            {
                if (!isNear[target])
                    rows.Add(target, capacity);
            }

            rows.EndRow();
        }

        return rows.ToMatrix();
    }

    /// <summary>Rows ascend, so the arcs into a node are met in the order of that node's own row.</summary>
    [MethodImpl(Compile.Optimized)]
    private static int[] Opposites(Neighbours arcs)
    {
        var next = Buffers.New<int>(arcs.NodeCount);
        for (var node = 0; node < next.Length; node++)
            next[node] = arcs.FirstEdge(node);
        var opposites = Buffers.New<int>(arcs.EdgeCount);
        var arc = 0;
        for (var node = 0; node < next.Length; node++)
        {
            foreach (var target in arcs.Of(node))
                opposites[arc++] = next[target]++;
        }

        return opposites;
    }

    [MethodImpl(Compile.Optimized)]
    private void ReadCapacities((int Start, int End) nodes)
    {
        for (var node = nodes.Start; node < nodes.End; node++)
        {
            var targets = _arcs.Of(node);
            var first = _arcs.FirstEdge(node);
            var place = 0;
            foreach (var (target, capacity) in _edges.Of(node))
            {
                while (targets[place] != target)
                    place++;
                if (target != node && capacity > 0)
                    _capacities[first + place] = ToUnits(capacity);
            }
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void LeaveRoomOnlyToUndo(T[] room)
    {
        for (var arc = 0; arc < room.Length; arc++)
        {
            _flows[arc] = _capacities[arc] - room[arc];
            room[arc] = T.Max(-_flows[arc], T.Zero);
        }
    }

    /// <summary>The flow on an arc stays the negative of that on its opposite.</summary>
    [MethodImpl(Compile.Optimized)]
    private void KeepWhatWasNotUndone(T[] room)
    {
        for (var arc = 0; arc < room.Length; arc++)
            _flows[arc] = _flows[arc] > T.Zero ? _flows[arc] - room[arc] : -room[arc];
    }

    [MethodImpl(Compile.Optimized)]
    private bool[] StillReached(int source)
    {
        var isReached = new bool[_arcs.NodeCount];
        var waiting = new Queue<int>([source]);
        isReached[source] = true;
        while (waiting.TryDequeue(out var node))
        {
            var arc = _arcs.FirstEdge(node);
            foreach (var target in _arcs.Of(node))
            {
                if (!isReached[target] && _flows[arc] < _capacities[arc])
                {
                    isReached[target] = true;
                    waiting.Enqueue(target);
                }

                arc++;
            }
        }

        return isReached;
    }

    [MethodImpl(Compile.Inline)]
    private T ToUnits(double capacity)
    {
        if (_unitExponent == 0)
            return T.CreateTruncating(capacity);
        var shift = Math.Max(Math.ILogB(capacity) - _unitExponent - ConvertibleBits, 0);
        return T.CreateTruncating(Math.ScaleB(capacity, -_unitExponent - shift)) << shift;
    }

    private double ToDouble(T units)
    {
        var shift = Math.Max(int.CreateTruncating(T.Log2(units)) - ConvertibleBits, 0);
        return Math.ScaleB((double)Int128.CreateTruncating(units >> shift), _unitExponent + shift);
    }
}
