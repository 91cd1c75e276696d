using System.Numerics;

namespace GraphBlasNet.Tests;

/// <summary>A small graph's walk in exact fractions, solved from the defining equations. Weights are whole numbers.</summary>
internal sealed class ExactChain
{
    private readonly Fraction[,] _steps;

    public ExactChain(SmallGraph graph)
    {
        Nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        _steps = new Fraction[Nodes.Length, Nodes.Length];
        foreach (var from in Nodes)
        {
            var weights = Array.ConvertAll(
                Nodes,
                to => new BigInteger(graph.Edges.Where(edge => (edge.From, edge.To) == (from, to)).Sum(edge => edge.Weight)));
            var total = weights.Aggregate(BigInteger.Add);
            foreach (var to in Nodes)
                _steps[from, to] = total.IsZero ? new(from == to ? 1 : 0, 1) : new(weights[to], total);
        }
    }

    public int[] Nodes { get; }

    public int[][] Classes =>
        [.. Nodes.Select(i => Array.FindAll(Nodes, j => Reached(i).Contains(j) && Reached(j).Contains(i)))
            .DistinctBy(members => members[0])];

    public int[][] ClosedClasses => Array.FindAll(Classes, members => Reached(members[0]).Count == members.Length);

    public double Step(int from, int to) => _steps[from, to].ToDouble();

    /// <summary>What a walk can visit if it ends on reaching <paramref name="stop"/>.</summary>
    public HashSet<int> Reached(int from, int stop = -1)
    {
        var seen = new HashSet<int> { from };
        var pending = new Stack<int>([from]);
        while (pending.TryPop(out var node))
        {
            foreach (var next in Nodes.Where(next => node != stop && !_steps[node, next].Top.IsZero && seen.Add(next)))
                pending.Push(next);
        }

        return seen;
    }

    public double[] HittingTimesTo(int target)
    {
        var certain = Array.FindAll(Nodes, i => i != target && Reached(i, target).All(j => Reached(j).Contains(target)));
        var times = Solve(certain, _ => new(1, 1));
        return Array.ConvertAll(Nodes, i => i == target ? 0 : times.GetValueOrDefault(i, double.PositiveInfinity));
    }

    /// <summary>The reciprocal of each mean time of return.</summary>
    public double[] Stationary() => Array.ConvertAll(Nodes, i => ClosedClasses[0].Contains(i)
        ? 1 / (1 + HittingTimesTo(i).Select((time, j) => Step(i, j) > 0 ? Step(i, j) * time : 0).Sum())
        : 0);

    public double[] AbsorptionInto(int[] members)
    {
        var transient = Nodes.Except(ClosedClasses.SelectMany(closed => closed)).ToArray();
        var chances = Solve(transient, i => members.Aggregate(new Fraction(0, 1), (sum, j) => sum + _steps[i, j]));
        return Array.ConvertAll(Nodes, i => members.Contains(i) ? 1 : chances.GetValueOrDefault(i));
    }

    public double[] After(int source, int steps)
    {
        var mass = Array.ConvertAll(Nodes, i => i == source ? 1.0 : 0);
        for (var step = 0; step < steps; step++)
            mass = Array.ConvertAll(Nodes, j => Nodes.Sum(i => mass[i] * Step(i, j)));
        return mass;
    }

    /// <summary>Infinity and zero must match exactly, and anything else to a relative tolerance.</summary>
    public static void AssertClose(
        IEnumerable<double> expected, IEnumerable<double> actual, double relative = 1e-11, double absolute = 0)
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (place, (want, got)) in expected.Zip(actual).Index())
        {
            if (want != got && !(double.IsFinite(want) && got >= 0 && Math.Abs(want - got) <= relative * want + absolute))
                Assert.Fail($"Place {place} holds {got}, not {want}.");
        }
    }

    /// <summary>x = b + Px on some nodes, by Gauss-Jordan elimination.</summary>
    private Dictionary<int, double> Solve(int[] nodes, Func<int, Fraction> b)
    {
        var rows = Array.ConvertAll(
            nodes, i => nodes.Select(j => new Fraction(i == j ? 1 : 0, 1) - _steps[i, j]).Append(b(i)).ToArray());
        for (var k = 0; k < nodes.Length; k++)
        {
            var pivot = rows[k] = Array.ConvertAll(rows[k], cell => cell / rows[k][k]);
            rows = Array.ConvertAll(
                rows, row => row == pivot ? row : [.. row.Zip(pivot, (cell, above) => cell - row[k] * above)]);
        }

        return nodes.Zip(rows).ToDictionary(pair => pair.First, pair => pair.Second[^1].ToDouble());
    }

    private readonly record struct Fraction(BigInteger Top, BigInteger Bottom)
    {
        public static Fraction operator +(Fraction a, Fraction b) =>
            Reduced(a.Top * b.Bottom + b.Top * a.Bottom, a.Bottom * b.Bottom);

        public static Fraction operator -(Fraction a, Fraction b) => a + b with { Top = -b.Top };

        public static Fraction operator *(Fraction a, Fraction b) => Reduced(a.Top * b.Top, a.Bottom * b.Bottom);

        public static Fraction operator /(Fraction a, Fraction b) => a * new Fraction(b.Bottom, b.Top);

        public double ToDouble()
        {
            var shift = (int)Math.Max(0, 80 + Bottom.GetBitLength() - Top.GetBitLength());
            return Math.ScaleB((double)((Top << shift) / Bottom), -shift);
        }

        private static Fraction Reduced(BigInteger top, BigInteger bottom)
        {
            var divisor = BigInteger.GreatestCommonDivisor(top, bottom);
            return new(top / divisor, bottom / divisor);
        }
    }
}
