namespace GraphBlasNet.Benchmarks;

/// <summary>The general matrix operations, beside GraphBLAS as the native engine calls it and as python-graphblas does.</summary>
internal sealed class MatrixOperationsWorkload() : Workload("matrix", 45)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(18, maxWeight: 255);
        using var other = input.Shuffled();
        var a = input.Graph.Weights;
        var b = other.Graph.Weights;
        var n = a.RowCount;
        using var lower = a.Select(Selector<double>.LowerTriangle()).ToMatrix();
        using var band = a.Extract(..64, ..).ToMatrix();
        using var full = new SparseVector<double>(n) { [..] = 1 };
        var everyOther = Indices.Of([.. Enumerable.Range(0, (int)n / 2).Select(half => 2L * half)]);

        Matrix("Select by value", "select_value", () => a.Select(Selector<double>.Greater(128)));
        Matrix("Select a triangle", "select_triangle", () => a.Select(Selector<double>.LowerTriangle()));
        Matrix("Apply", "apply", () => a.Apply(Op<double>.Times, 2));
        Matrix("Union", "union", () => a.Union(b, Op<double>.Plus));
        Matrix("Intersect", "intersect", () => a.Intersect(lower, Op<double>.Times));
        Matrix("Extract", "extract", () => a.Extract(everyOther, everyOther));
        Matrix("64 rows times a matrix", "product", () => band.Multiply(a, Semiring<double>.PlusTimes));
        Vector("ReduceRows", "reduce_rows", () => a.ReduceRows(Monoid<double>.Plus));
        Vector("ReduceRows by the least", "least_of_rows", () => a.ReduceRows(Monoid<double>.Min));
        Vector("Matrix times a full vector", "times_vector", () => a.Multiply(full, Semiring<double>.PlusTimes));

        void Matrix(string title, string function, Func<MatrixExpression<double>> expression) => Measure(
            title, function, () => Finished(expression().ToMatrix()),
            result => new() { ["entries"] = result.EntryCount, ["total"] = result.Reduce(Monoid<double>.Plus) });

        void Vector(string title, string function, Func<VectorExpression<double>> expression) => Measure(
            title, function, () => expression().ToVector(),
            result => new() { ["entries"] = result.EntryCount, ["total"] = result.Reduce(Monoid<double>.Plus) });

        void Measure<T>(string title, string function, Func<T> call, Func<T, Answer> summarize)
        {
            bench.Start(new($"{title}, Kronecker 18"));
            bench.Ours("auto", EngineKind.Auto, call, summarize);
            bench.Ours("native", EngineKind.Native, call, summarize);
            bench.Python("python-graphblas", "matrices.py", "operation", function, input.CsrFile, other.CsrFile);
        }
    }

    /// <summary>GraphBLAS puts off sorting until the entries are asked for.</summary>
    private static SparseMatrix<double> Finished(SparseMatrix<double> matrix)
    {
        _ = matrix.EntryCount;
        return matrix;
    }
}
