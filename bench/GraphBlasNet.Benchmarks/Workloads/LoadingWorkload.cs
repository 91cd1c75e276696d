using System.Globalization;
using QuikGraph;

namespace GraphBlasNet.Benchmarks;

internal sealed class LoadingWorkload() : Workload("load", 70)
{
    public override void Run(Bench bench)
    {
        using var input = BenchGraph.Kronecker(19);
        var text = input.TextFile();
        bench.Start(new("Text to graph, Kronecker 19, lines in random order"));
        bench.Engines(() => Graph.Load(text), graph => new() { ["edges"] = graph.EdgeCount }, native: false);
        bench.Gap("bfs", @"nodes and (?<edges>\d+) directed", ["-f", text, "-n", 1], timesLoading: true);
        bench.Python("igraph", "graphs.py", "igraph_read", text);
        bench.InProcess("QuikGraph", () => ReadQuikGraph(text), graph => new() { ["edges"] = graph.EdgeCount });

        bench.Start(
            new("Peak memory of `gbnet pagerank`, Kronecker 19") { Unit = "B" });
        foreach (var engine in ((string[])["auto", "native"]).Where(bench.Wants))
            bench.Add(PeakMemory(engine, text));
    }

    private static Measurement PeakMemory(string engine, string text)
    {
        var log = Folders.Scratch("peak.txt");
        var top = Processes.Run("/usr/bin/time", ["-f", "%M", "-o", log, Folders.Gbnet, "pagerank", text, "--engine", engine],
            TimeSpan.FromMinutes(2))!;
        var kilobytes = double.Parse(File.ReadAllText(log), CultureInfo.InvariantCulture);
        return new(engine, 1024 * kilobytes,
            new() { ["node"] = double.Parse(top.AsSpan(0, top.IndexOf('\t')), CultureInfo.InvariantCulture) })
        { IsOurs = true };
    }

    private static AdjacencyGraph<int, SEdge<int>> ReadQuikGraph(string path)
    {
        var graph = new AdjacencyGraph<int, SEdge<int>>(allowParallelEdges: true);
        foreach (var line in File.ReadLines(path))
        {
            var blank = line.IndexOf(' ');
            graph.AddVerticesAndEdge(new(int.Parse(line.AsSpan(0, blank), CultureInfo.InvariantCulture),
                int.Parse(line.AsSpan(blank), CultureInfo.InvariantCulture)));
        }

        return graph;
    }
}
