namespace GraphBlasNet.Benchmarks;

internal sealed class BooleanProductWorkload() : Workload("boolean", 41)
{
    private const int Size = 8192;

    public override void Run(Bench bench)
    {
        // One cell in a hundred is true, which leaves a little over half of the product true.
        using var graph = GraphGenerator.Gnp(Size, 0.01, new() { Seed = 1 });
        using var input = new BenchGraph($"boolean-{Size}", graph);
        var factor = BitMatrix.FromSparse(graph.Adjacency);
        bench.Start(new($"Boolean product, n = {Size}", [new("M4RI", 3)]));
        bench.Engines(() => factor.Multiply(factor), product => new() { ["true"] = product.CountTrue() }, native: false);
        bench.WithoutAvx512(this);
        bench.C("M4RI", "m4ri_product.c", ["m4ri"], input.CsrFile);
    }
}
