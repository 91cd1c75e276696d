namespace GraphBlasNet.Benchmarks;

internal sealed class BooleanProductWorkload() : Workload("boolean", 41)
{
    private const int Size = 8192;

    public override void Run(Bench bench)
    {
        // In both, a little over half of the product is true. Four Russians pays only when the left factor is dense.
        Measure(bench, "both factors 1% true", 0.01, 0.01);
        Measure(bench, "left factor 25% true", 0.25, 0.0004);
    }

    private static BenchGraph Random(double density, int seed) =>
        new($"boolean-{density}-{seed}", GraphGenerator.Gnp(Size, density, new() { Seed = seed }));

    private static void Measure(Bench bench, string title, double leftDensity, double rightDensity)
    {
        using BenchGraph leftInput = Random(leftDensity, 1);
        using BenchGraph rightInput = Random(rightDensity, 2);
        var left = BitMatrix.FromSparse(leftInput.Graph.Adjacency);
        var right = BitMatrix.FromSparse(rightInput.Graph.Adjacency);

        // M4RI has one thread, so it is compared with one of ours.
        bench.Start(new($"Boolean product, n = {Size}, {title}") { Judged = "1 thread" });
        bench.Engines(() => left.Multiply(right), product => new() { ["true"] = product.CountTrue() }, native: false);
        bench.WithoutAvx512();
        bench.C("M4RI", "m4ri_product.c", ["m4ri"], leftInput.CsrFile, rightInput.CsrFile);
    }
}
