using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>A strong component, with its greatest eigenvalue and the left eigenvector on its nodes.</summary>
internal sealed record DominantPart(int[] Nodes, double Radius, double[] Vector);

/// <summary>
/// A graph's positive weights by strong components. Their eigenvalues are the graph's, and each has a greatest one that is
/// simple, which an iteration on the whole matrix could not count on.
/// </summary>
internal sealed class StrongParts : IDisposable
{
    private readonly SparseMatrix<double>? _scaled;
    private readonly RunOptions _options;

    public StrongParts(Graph graph, string purpose, RunOptions options)
    {
        _options = options;
        Step = graph.IsWeighted ? Semiring<double>.PlusTimes : Semiring<double>.PlusFirst;
        Weights = CheckedWeights.Amounts(graph, purpose);
        if (Weights.ValueRange() is var (least, greatest) && least > 1e-30 && greatest < 1e30)
            return;
        Unit = greatest > 0 ? greatest : 1;
        _scaled = Weights.Apply(Op<double>.Divide, Unit).ToMatrix();
        _scaled[.., ..] = _scaled.Select(Selector<double>.Greater(0));
        Weights = _scaled;
    }

    /// <summary>The weights, in a unit that keeps their squares within the range of doubles.</summary>
    public MatrixView<double> Weights { get; }

    public double Unit { get; } = 1;

    /// <summary>The semiring for a vector times <see cref="Weights"/>.</summary>
    public Semiring<double> Step { get; }

    private BlockOrder Blocks => field ??= StrongComponents.Find(Weights.Ones<bool>(), _options);

    public static OverflowException Overflow() => new("The scores lie further apart than doubles can hold.");

    /// <summary>The components whose eigenvalue is positive, reaches the floor, and is within a margin of the greatest.</summary>
    public List<DominantPart> Dominant(double floor, double margin, CentralityOptions options)
    {
        var bounds = Blocks.Count == 1 && Weights.RowCount > 1 ? [double.PositiveInfinity] : GreatestRowSums();
        var found = new List<DominantPart>();
        var candidates = Enumerable.Range(0, bounds.Length).Where(block => bounds[block] > 0);
        foreach (var block in candidates.OrderByDescending(block => bounds[block]))
        {
            if (bounds[block] < floor)
                break;
            found.Add(Solve(block, options));
            floor = Math.Max(floor, found[^1].Radius * (1 - margin));
        }

        return found.FindAll(part => part.Radius >= floor);
    }

    /// <summary>Leaves out each part that leads to another, whose scores would outgrow its own without bound.</summary>
    public IEnumerable<DominantPart> WithoutThoseUpstream(List<DominantPart> parts)
    {
        if (parts.Count == 1)
            return parts;
        var links = Weights.Neighbours();
        var blockOf = Blocks.BlockOf;
        var isPart = new bool[Blocks.Count];
        var leadsToPart = new bool[Blocks.Count];
        parts.ForEach(part => isPart[blockOf[part.Nodes[0]]] = true);
        for (var block = 0; block < Blocks.Count; block++)
        {
            foreach (var node in Blocks.Members(block))
            {
                foreach (var next in links.Of(node))
                    leadsToPart[block] |= blockOf[next] != block && (isPart[blockOf[next]] || leadsToPart[blockOf[next]]);
            }
        }

        return parts.Where(part => !leadsToPart[blockOf[part.Nodes[0]]]);
    }

    /// <summary>What the nodes with a score pass to those of other components.</summary>
    [MethodImpl(Compile.Optimized)]
    public double[] Outflow(double[] scores, double factor)
    {
        var edges = Weights.WeightedNeighbours();
        var blockOf = Blocks.BlockOf;
        var outflow = new double[scores.Length];
        for (var node = 0; node < scores.Length && Blocks.Count > 1; node++)
        {
            foreach (var (next, weight) in scores[node] > 0 ? edges.Of(node) : default)
                outflow[next] += blockOf[next] == blockOf[node] ? 0 : factor * weight * scores[node];
        }

        return outflow;
    }

    /// <summary>scores += pending (I - factor W)⁻¹, by sweeps of one component after another, sources first.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Spread(double[] scores, double[] pending, double factor, CentralityOptions options)
    {
        var edges = Weights.WeightedNeighbours();
        for (var block = Blocks.Count - 1; block >= 0; block--)
        {
            var members = Blocks.Members(block);
            var left = Greatest(pending, members);

            // Where little arrives, as far downstream of an eigenvector's source, the little must still be right.
            var enough = options.Tolerance * Math.Min(1, Math.Max(left, Greatest(scores, members)));
            for (var sweeps = 0; left > enough && left > 1e-300; sweeps++)
            {
                if (sweeps == options.MaxIterations)
                    throw new ConvergenceException("The sum of walks", sweeps, left, enough);
                if (sweeps > 0)
                    options.Step("Summing walks", sweeps, residual: left);
                Sweep(edges, members, scores, pending, factor);
                left = Greatest(pending, members);
            }
        }
    }

    public void Dispose() => _scaled?.Dispose();

    [MethodImpl(Compile.Optimized)]
    private static void Sweep(Neighbours<double> edges, ReadOnlySpan<int> nodes, double[] scores, double[] pending, double factor)
    {
        foreach (var node in nodes)
        {
            var passed = factor * pending[node];
            scores[node] += pending[node];
            pending[node] = 0;
            foreach (var (next, weight) in edges.Of(node))
                pending[next] += passed * weight;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private static double Greatest(double[] values, ReadOnlySpan<int> nodes)
    {
        var greatest = 0.0;
        foreach (var node in nodes)
            greatest = Math.Max(greatest, values[node]);
        return double.IsFinite(greatest) ? greatest : throw Overflow();
    }

    /// <summary>For each component a bound on its eigenvalues, which spares solving most of them.</summary>
    [MethodImpl(Compile.Optimized)]
    private double[] GreatestRowSums()
    {
        var edges = Weights.WeightedNeighbours();
        var blockOf = Blocks.BlockOf;
        var bounds = new double[Blocks.Count];
        for (var node = 0; node < blockOf.Length; node++)
        {
            var sum = 0.0;
            foreach (var (next, weight) in edges.Of(node))
                sum += blockOf[next] == blockOf[node] ? weight : 0;
            bounds[blockOf[node]] = Math.Max(bounds[blockOf[node]], sum);
        }

        return bounds;
    }

    private DominantPart Solve(int block, CentralityOptions options)
    {
        var isWhole = Blocks.Count == 1;
        int[] nodes = isWhole ? [.. Enumerable.Range(0, Blocks.BlockOf.Length)] : [.. Blocks.Members(block).ToArray().Order()];

        // A call of GraphBLAS may cost as much as the graph has nodes, which many small components would each pay.
        using var scope = Frontiers.SuitGraphBlas(nodes.Length, Weights.RowCount) ? null : Scheduling.ForOwnOperators();
        using var part = isWhole ? null : Weights.Extract(Indices.Of(nodes), Indices.Of(nodes)).ToMatrix();
        using var product = new FullProduct(part ?? Weights, Step);
        var (radius, vector) = new PerronIteration(product, options.Tolerance, options.MaxIterations, options).Run();
        return new(nodes, radius, vector);
    }
}
