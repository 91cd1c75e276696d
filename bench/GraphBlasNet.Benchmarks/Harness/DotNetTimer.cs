using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;

namespace GraphBlasNet.Benchmarks;

/// <summary>Times a call with BenchmarkDotNet, in this process so that every contender reads the same input.</summary>
internal static class DotNetTimer
{
    private const double BudgetSeconds = 0.4;
    private const double WarmingSeconds = 0.25;
    private const double SlowSeconds = 1.5;

    /// <summary>The median of several calls after a first. A call that takes seconds is made only once.</summary>
    public static Measurement Measure<T>(string contender, Func<T> call, Func<T, Answer> summarize, bool onlyFirst)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        var allocated = GC.GetTotalAllocatedBytes();
        var result = call();
        var first = new Measurement(contender, clock.Elapsed.TotalSeconds, [])
        {
            AllocatedBytes = GC.GetTotalAllocatedBytes() - allocated,
        };
        first = first with { Answer = summarize(result) };
        (result as IDisposable)?.Dispose();
        if (onlyFirst || first.Value > SlowSeconds)
            return first;

        // Long enough for tiered compilation to finish with a short call.
        Subject.Call = () => (call() as IDisposable)?.Dispose();
        var calls = 0;
        for (clock.Restart(); clock.Elapsed.TotalSeconds < WarmingSeconds; calls++)
            Subject.Call();
        var seconds = clock.Elapsed.TotalSeconds / calls;

        // The calls follow each other as the peers' do, with no forced collection between them to empty the caches.
        var job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithStrategy(RunStrategy.Monitoring)
            .WithGcForce(false).WithWarmupCount(0).WithUnrollFactor(1)
            .WithInvocationCount((int)Math.Max(1, 0.02 / seconds))
            .WithIterationCount((int)Math.Clamp(BudgetSeconds / seconds, 3, 11));
        var config = ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Folders.Scratch("BenchmarkDotNet"))
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator);
        var report = BenchmarkRunner.Run<Subject>(config).Reports.Single();
        Subject.Call = null;
        return first with
        {
            Value = report.ResultStatistics!.Median / 1e9,
            AllocatedBytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase),
        };
    }
}

/// <summary>The class that BenchmarkDotNet runs.</summary>
public class Subject
{
    private readonly Action _call = Call!;

    internal static Action? Call { get; set; }

    /// <summary>Makes the call being measured.</summary>
    [Benchmark]
    public void Run() => _call();
}
