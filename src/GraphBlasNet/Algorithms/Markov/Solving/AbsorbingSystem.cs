using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// The matrix A = D - W of a walk that leaves a set of nodes sooner or later. It is given by the moves W between different nodes
/// and by each node's weight of exits, so that its diagonal D is a sum and never a difference. A⁻¹ has no negative entry.
/// </summary>
internal sealed class AbsorbingSystem : IDisposable
{
    /// <summary>Below this a pivot has lost digits to underflow.</summary>
    private const double SmallestPivot = 1e-300;

    private RepeatedProduct? _product;
    private RepeatedProduct? _transposedProduct;

    /// <summary>Takes over the moves.</summary>
    public AbsorbingSystem(SparseMatrix<double> moves, double[] exits, bool isSymmetric)
    {
        Moves = moves;
        Exits = exits;
        IsSymmetric = isSymmetric;
    }

    public int Size => Exits.Length;

    public SparseMatrix<double> Moves { get; }

    public double[] Exits { get; }

    public double[] Diagonal => field ??= [.. FullVectors.Multiply(Moves, FullVectors.Filled(Size, 1)).Zip(Exits, Scalars.Add)];

    public double[] InverseDiagonal => field ??= Array.ConvertAll(Diagonal, Reciprocal);

    /// <summary>The same matrix for a factorisation. It outlives this system.</summary>
    public MoveMatrix Matrix => field ??= new(Moves.WeightedNeighbours(), Exits, IsSymmetric);

    public bool IsSymmetric { get; }

    /// <summary>
    /// The system of some nodes, ascending, from each of which the graph's walk can reach another node than these.
    /// </summary>
    public static AbsorbingSystem Of(Graph graph, int[] nodes)
    {
        var walk = RandomWalk.Of(graph);
        var inside = Indices.Of(nodes);
        var outside = FullVectors.Scatter(new double[nodes.Length], nodes, FullVectors.Filled(graph.NodeCount, 1));
        var moves = walk.Weights.Extract(inside, inside).ToMatrix();
        if (graph.SelfLoopCount > 0)
            moves[.., ..] = moves.Select(Selector<double>.OffDiagonal());
        return new(moves, FullVectors.Gather(FullVectors.Multiply(walk.Weights, outside), nodes), walk.IsSymmetric);
    }

    public static double Reciprocal(double pivot) => pivot > SmallestPivot ? 1 / pivot : throw BeyondRange();

    public static OverflowException BeyondRange() =>
        new("The walk is so unlikely to get from some nodes to others that the expected number of steps is beyond the range "
            + "of doubles.");

    /// <summary>W, or for Aᵀ its transpose.</summary>
    public MatrixView<double> MovesOf(bool transposed) => transposed ? Moves.T : Moves;

    /// <summary>result = Ax, or Aᵀx.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Multiply(double[] x, bool transposed, double[] result)
    {
        ref var product = ref transposed ? ref _transposedProduct : ref _product;
        product ??= new(MovesOf(transposed));
        product.Multiply(x, result);
        var diagonal = Diagonal;
        for (var i = 0; i < result.Length; i++)
            result[i] = diagonal[i] * x[i] - result[i];
    }

    /// <summary>
    /// residual -= Ax, or Aᵀx. The plain product cancels as many digits as the walk is long. Here rounding only acts like a
    /// change in the last digit of a weight, to which the solution is insensitive. No semiring has these sums, so they are C# on
    /// every engine.
    /// </summary>
    public void SubtractAccurately(double[] residual, double[] x, bool transposed)
    {
        if (transposed)
            SubtractFlows(residual, x);
        else
            SubtractDifferences(residual, x);
    }

    public void Dispose()
    {
        _product?.Dispose();
        _transposedProduct?.Dispose();
        Moves.Dispose();
    }

    /// <summary>Knuth's two-sum: what rounding drops from the sum goes to the correction.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Add(ref double sum, ref double correction, double term)
    {
        var total = sum + term;
        var taken = total - sum;
        correction += sum - (total - taken) + (term - taken);
        sum = total;
    }

    [MethodImpl(Compile.Optimized)]
    private void SubtractDifferences(double[] residual, double[] x)
    {
        var rows = Moves.WeightedNeighbours();
        for (var i = 0; i < Size; i++)
        {
            var correction = 0.0;
            Add(ref residual[i], ref correction, -Exits[i] * x[i]);
            foreach (var (j, weight) in rows.Of(i))
                Add(ref residual[i], ref correction, weight * (x[j] - x[i]));
            residual[i] += correction;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void SubtractFlows(double[] residual, double[] x)
    {
        var rows = Moves.WeightedNeighbours();
        var corrections = new double[Size];
        for (var i = 0; i < Size; i++)
        {
            Add(ref residual[i], ref corrections[i], -Exits[i] * x[i]);
            foreach (var (j, weight) in rows.Of(i))
            {
                var flow = x[i] * weight;
                Add(ref residual[i], ref corrections[i], -flow);
                Add(ref residual[j], ref corrections[j], flow);
            }
        }

        FullVectors.AddScaled(residual, 1, corrections);
    }
}
