namespace GraphBlasNet.Benchmarks;

/// <summary>The headline rows at ten times the entries. It needs about 12 GB of memory.</summary>
internal sealed class TenfoldWorkload() : Workload("tenfold", 75)
{
    public override void Run(Bench bench)
    {
        const string Title = "Kronecker 23, ten times the entries";
        using var input = BenchGraph.Kronecker(23, edgeFactor: 20);
        PageRankSteps.Measure(bench, input, Title, steps: 5, isBrief: true);
        Searches.Measure(bench, input, input.Source, Title, isBrief: true);
    }
}
