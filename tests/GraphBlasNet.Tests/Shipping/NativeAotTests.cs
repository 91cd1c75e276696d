namespace GraphBlasNet.Tests;

/// <summary>Compiles an application of the library ahead of time, with the setting that docs/platforms.md gives.</summary>
public sealed class NativeAotTests : IDisposable
{
    // It ends as a host application may: it cancels a factorisation, and returns while OpenBLAS is still at work.
    private const string Program = """
        using GraphBlasNet;

        AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.WriteLine("farewell");
        Console.WriteLine(Engine.VectorBits);
        foreach (var engine in new[] { EngineKind.Managed, EngineKind.Native })
        {
            Engine.Default = engine;
            using var graph = Graph.Load("g.txt");
            Console.WriteLine($"{graph.PageRank().Top(1).Single().Key} {graph.TriangleCount()} {graph.HopsBetween("a", "c")}");
        }

        using var grid = GraphGenerator.Grid(70, 70);
        using var stop = new CancellationTokenSource();
        var progress = new Progress<ProgressReport>(report =>
        {
            if (report.Stage == "Inverting")
                stop.CancelAfter(100);
        });
        try
        {
            grid.AllHittingTimes(new() { CancellationToken = stop.Token, Progress = progress });
        }
        catch (OperationCanceledException)
        {
            Console.WriteLine("cancelled");
        }

        return 7;
        """;

    private static readonly string[] Assemblies =
        ["GraphBlasNet", "GraphBlasNet.Bindings", "MathNet.Numerics", "System.Numerics.Tensors"];

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void An_application_runs_on_both_engines_with_wide_vectors_and_exits_after_cancelling()
    {
        var references = Assemblies.Select(name => $"<Reference Include='{AppContext.BaseDirectory}{name}.dll' />");
        _sandbox.With("g.txt", "a b\nb c\nc a\nc b\n").With("Program.cs", Program).With("app.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <InvariantGlobalization>true</InvariantGlobalization>
                <PublishAot>true</PublishAot>
                <IlcInstructionSet>native</IlcInstructionSet>
              </PropertyGroup>
              <ItemGroup>{string.Concat(references)}</ItemGroup>
            </Project>
            """);
        var publishing = ChildProcess.Run(_sandbox.Folder, ["dotnet", "publish", "-o", "out", "-p:RunAnalyzers=false"]);
        Assert.True(publishing.ExitCode == 0, publishing.Output + publishing.Error);
        Assert.DoesNotContain("warning IL", publishing.Output, StringComparison.Ordinal);

        var outcome = ChildProcess.Run(_sandbox.Folder, [_sandbox.PathOf("out/app")]);
        outcome.AssertFails(7);
        var lines = outcome.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.InRange(int.Parse(lines[0], provider: null), Math.Min(Engine.VectorBits, 256), 512);
        Assert.Equal(["b 1 2", "b 1 2", "cancelled", "farewell"], lines[1..]);
    }
}
