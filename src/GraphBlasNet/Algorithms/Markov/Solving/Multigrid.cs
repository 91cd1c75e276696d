using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// An approximate inverse of an <see cref="AbsorbingSystem"/> or of its transpose: a Gauss-Seidel sweep each way, and between
/// them, if it coarsens, a correction from the walk between groups of neighbours (aggregation multigrid, as a W-cycle). Sweeps
/// carry news a few edges at a time; the groups carry it across a mesh.
/// </summary>
internal sealed class Multigrid : IDisposable
{
    private const int SmallestCoarsened = 200;

    /// <summary>
    /// A correction that is constant on each group falls short, and any factor below 2 keeps the cycle convergent.
    /// </summary>
    private const double Overcorrection = 1.6;

    private readonly AbsorbingSystem _system;
    private readonly bool _transposed;
    private readonly int[] _order;
    private readonly int[] _groups = [];
    private readonly Multigrid? _coarse;
    private readonly Submatrix? _inverse;
    private readonly double[] _residual;

    public Multigrid(AbsorbingSystem system, bool transposed, bool coarsens, RunOptions options)
    {
        _system = system;
        _transposed = transposed;
        _residual = new double[system.Size];

        // In the order of the strong components, a sweep solves every acyclic part exactly.
        var blockOf = StrongComponents.Find(system.Moves.Ones<bool>(), options).BlockOf;
        _order = [.. Enumerable.Range(0, system.Size).OrderBy(node => transposed ? -blockOf[node] : blockOf[node])];
        if (!coarsens)
            return;
        if (system.Size < SmallestCoarsened)
        {
            var inverse = DenseMatrix<double>.FromSparse(system.Moves);
            FundamentalMatrix.Invert(inverse, [.. system.Exits], options);
            _inverse = transposed ? inverse.Transpose() : inverse;
            return;
        }

        (_groups, var count) = Group(system.Moves.WeightedNeighbours());
        if (count <= system.Size / 2)
            _coarse = new(Merge(system, _groups, count), transposed, coarsens, options);
    }

    private double[] Side => field ??= new double[_system.Size];

    private double[] Solution => field ??= new double[_system.Size];

    /// <summary>Writes the approximate solution for <paramref name="b"/> to <paramref name="x"/>, and returns that.</summary>
    public double[] Apply(double[] b, double[] x)
    {
        Array.Clear(x);
        Improve(b, x);
        return x;
    }

    public void Dispose()
    {
        _coarse?._system.Dispose();
        _coarse?.Dispose();
    }

    /// <summary>
    /// A node whose strong neighbours are all free starts a group with them, and the rest join a strong neighbour's.
    /// </summary>
    private static (int[] Groups, int Count) Group(Neighbours<double> moves)
    {
        var groups = Enumerable.Repeat(-1, moves.NodeCount).ToArray();
        var count = 0;
        var strong = new List<int>();
        var joined = new List<(int Node, int Group)>();
        for (var node = 0; node < groups.Length; node++)
        {
            if (groups[node] >= 0)
                continue;
            FindStrong(moves, node, strong);
            if (strong.FindIndex(next => groups[next] >= 0) is var taken and >= 0)
            {
                joined.Add((node, groups[strong[taken]]));
                continue;
            }

            foreach (var member in strong)
                groups[member] = count;
            groups[node] = count++;
        }

        foreach (var (node, group) in joined.Where(pair => groups[pair.Node] < 0))
            groups[node] = group;
        return (groups, count);
    }

    private static void FindStrong(Neighbours<double> moves, int node, List<int> strong)
    {
        var heaviest = 0.0;
        foreach (var (_, weight) in moves.Of(node))
            heaviest = Math.Max(heaviest, weight);
        strong.Clear();
        foreach (var (next, weight) in moves.Of(node))
        {
            if (weight >= heaviest / 4)
                strong.Add(next);
        }
    }

    /// <summary>GᵀAG, for the matrix G of memberships.</summary>
    private static AbsorbingSystem Merge(AbsorbingSystem system, int[] groups, int count)
    {
        using var members = Matrices.OneInEachRow<double>(groups, count);
        using var towards = system.Moves.Multiply(members, Semiring<double>.PlusFirst).ToMatrix();
        var moves = members.T.Multiply(towards, Semiring<double>.PlusSecond).ToMatrix();
        moves[.., ..] = moves.Select(Selector<double>.OffDiagonal());
        return new(moves, FullVectors.Multiply(members.T, system.Exits), system.IsSymmetric);
    }

    [MethodImpl(Compile.Optimized)]
    private void Improve(double[] b, double[] x)
    {
        if (_inverse is { } inverse)
        {
            inverse.Multiply(b).CopyTo(x, 0);
            return;
        }

        Sweep(0, 1, b, x);
        if (_coarse is not null)
        {
            double[] side = _coarse.Side;
            double[] correction = _coarse.Solution;
            _system.Multiply(x, _transposed, _residual);
            Array.Clear(side);
            for (var node = 0; node < x.Length; node++)
                side[_groups[node]] += b[node] - _residual[node];
            _coarse.Improve(side, _coarse.Apply(side, correction));
            for (var node = 0; node < x.Length; node++)
                x[node] += Overcorrection * correction[_groups[node]];
        }

        Sweep(x.Length - 1, -1, b, x);
    }

    /// <summary>Sequential, and so C# on every engine.</summary>
    [MethodImpl(Compile.Optimized)]
    private void Sweep(int first, int step, double[] b, double[] x)
    {
        var rows = _system.MovesOf(_transposed).WeightedNeighbours();
        var scales = _system.InverseDiagonal;
        for (var place = first; (uint)place < (uint)_order.Length; place += step)
        {
            var node = _order[place];
            var sum = 0.0;
            foreach (var (next, weight) in rows.Of(node))
                sum += weight * x[next];
            x[node] = (b[node] + sum) * scales[node];
        }
    }
}
