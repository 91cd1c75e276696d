using System.Runtime.CompilerServices;
using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Tests;

/// <summary>These count the whole process's handles and allocations, so nothing runs beside them.</summary>
[CollectionDefinition(nameof(LifetimeTests), DisableParallelization = true)]
[Collection(nameof(LifetimeTests))]
public class LifetimeTests
{
    [Fact]
    public void Disposal_frees_every_handle_at_once()
    {
        using var scope = Engine.Use(EngineKind.Native);
        var before = CollectAndCount();
        using (var graph = GraphGenerator.Kronecker(10, options: new() { MaxWeight = 5 }))
        {
            graph.PageRank();
            graph.BreadthFirstTree((int)graph.OutDegrees.First().Index);
            Assert.True(NativeHandle.LiveCount > before);
        }

        Assert.Equal(before, NativeHandle.LiveCount);
    }

    [Fact]
    public void Threads_share_a_matrix_and_abandon_results_under_forced_collections()
    {
        var before = CollectAndCount();
        Stress();
        Assert.Equal(before, CollectAndCount());
    }

    [Theory, BothEngines]
    public void An_iteration_allocates_nothing(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var graph = GraphGenerator.Kronecker(12);
        long Allocated(int iterations)
        {
            var start = GC.GetAllocatedBytesForCurrentThread();
            graph.PageRank(new() { Iterations = iterations });
            return GC.GetAllocatedBytesForCurrentThread() - start;
        }

        Allocated(50);
        Assert.InRange(Allocated(1050) - Allocated(50), -999, 999);
    }

    [Fact]
    public void One_thread_setting_reaches_both_libraries()
    {
        var threads = Engine.Threads;
        Assert.All(Engine.LoadLibraries(), library => Assert.True(library.IsLoaded));
        try
        {
            Engine.Threads = 3;
            Assert.Equal((3, 3), (GraphBlasThreads(), Bindings.Cblas.openblas_get_num_threads()));
        }
        finally
        {
            Engine.Threads = threads;
        }

        static unsafe int GraphBlasThreads()
        {
            int count;
            GraphBlasStatus.Check(Bindings.GraphBlas.GxB_Global_Option_get_INT32(GraphBlasLibrary.Options.Threads, &count));
            return count;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Stress()
    {
        using var scope = Engine.Use(EngineKind.Native);
        var graph = GraphGenerator.Gnp(200, 0.03, new() { MaxWeight = 5 });

        // Fresh from a product, so that its first readers race to finish it and to convert it.
        var shared = graph.Weights.Multiply(graph.Weights, Semiring<double>.MinPlus).ToMatrix();
        var totals = new double[120];
        Parallel.For(0, totals.Length, new() { MaxDegreeOfParallelism = 6 }, round =>
        {
            using var own = Engine.Use(round % 3 == 0 ? EngineKind.Managed : EngineKind.Native);
            var sums = shared.T.Union(shared, Op<double>.Plus).ToMatrix().ReduceRows(Monoid<double>.Plus).ToVector();
            if (round % 4 == 0)
                GC.Collect();
            totals[round] = sums.Multiply(shared.Ones<double>(), Semiring<double>.PlusTimes).ToVector()
                .Reduce(Monoid<double>.Plus);
        });
        Assert.True(Assert.Single(totals.Distinct()) > 0);
    }

    private static long CollectAndCount()
    {
        for (var pass = 0; pass < 2; pass++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        return NativeHandle.LiveCount;
    }
}
