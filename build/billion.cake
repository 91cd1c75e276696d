// ./build.sh bench-billion: a generated graph is streamed into PageRank and into components under a cap on memory.
using System.Buffers.Text;
using System.Diagnostics;
using System.Globalization;

/// <summary>
/// Node v belongs to the planted component v mod 1000. It links to the next member, which makes a ring, and to nine other members
/// at random, early ones more often. The nodes come in scrambled order, so that the sort has work to do.
/// </summary>
sealed class PlantedGraph(int nodeCount)
{
    public const int Components = 1000;
    public const int Degree = 10;

    public int NodeCount => nodeCount;

    /// <summary>Calls back with each node and its distinct targets.</summary>
    public void Visit(Action<int, int[]> visit)
    {
        const long Scrambler = 2_147_483_647;
        var members = nodeCount / Components;
        var targets = new int[Degree];
        var random = new Random(1);
        for (var i = 0; i < nodeCount; i++)
        {
            var node = (int)(i * Scrambler % nodeCount);
            targets[0] = (node + Components) % nodeCount;
            for (var count = 1; count < Degree;)
            {
                var draw = random.NextDouble();
                targets[count] = (int)(draw * draw * members) * Components + node % Components;
                if (Array.IndexOf(targets, targets[count]) == count)
                    count++;
            }

            visit(node, targets);
        }
    }

    public void WriteTo(Stream output)
    {
        var buffer = new byte[1 << 16];
        var used = 0;
        Visit((node, targets) =>
        {
            foreach (var target in targets)
            {
                Append(node, '\t');
                Append(target, '\n');
            }

            if (used < buffer.Length - 32 * Degree)
                return;
            output.Write(buffer, 0, used);
            used = 0;
        });
        output.Write(buffer, 0, used);

        void Append(int number, char end)
        {
            Utf8Formatter.TryFormat(number, buffer.AsSpan(used), out var length);
            buffer[used + length] = (byte)end;
            used += length + 1;
        }
    }
}

/// <summary>The arguments are the number of edges and the cap in bytes.</summary>
void BenchBillion(string[] arguments)
{
    var edges = arguments.Length > 0 ? double.Parse(arguments[0], CultureInfo.InvariantCulture) : 1e9;
    var cap = arguments.Length > 1 ? (long)double.Parse(arguments[1], CultureInfo.InvariantCulture) : 2_000_000_000;
    if (edges is < 1e6 or > 1e10)
        throw new CakeException("The number of edges must lie between 1e6 and 1e10.");
    var graph = new PlantedGraph((int)(edges / PlantedGraph.Degree / PlantedGraph.Components) * PlantedGraph.Components);
    var scratch = System.IO.Directory.CreateDirectory("artifacts/scratch").FullName;
    if (new DriveInfo(scratch).AvailableFreeSpace < 20 * edges)
        throw new CakeException($"This needs {20 * edges / 1e9:0.#} GB free in {scratch}.");

    Information($"{graph.NodeCount:N0} nodes and {(long)graph.NodeCount * PlantedGraph.Degree:N0} edges under a cap of {cap:N0} bytes");
    BenchPageRank(graph, cap, scratch);
    BenchComponents(graph, cap, scratch);
}

void BenchPageRank(PlantedGraph graph, long cap, string scratch)
{
    const double Damping = 0.85;
    const int Steps = 20;
    var ranks = new double[graph.NodeCount];
    StreamInto(graph, ["pagerank", "--iterations", $"{Steps}"], cap, scratch,
        (node, rank) => ranks[node] = double.Parse(rank.Span, CultureInfo.InvariantCulture));

    // One more step, straight from the generator, must leave the ranks as they are.
    var next = new double[ranks.Length];
    graph.Visit((node, targets) =>
    {
        var share = Damping * ranks[node] / targets.Length;
        foreach (var target in targets)
            next[target] += share;
    });
    var residual = next.Zip(ranks, (sum, rank) => Math.Abs(sum + (1 - Damping) / ranks.Length - rank)).Sum();
    Information($"  L1 residual after {Steps} steps\t{residual:0.0e0}");
    if (!(residual < 1e-8))
        throw new CakeException("The ranks are not a fixed point.");
}

void BenchComponents(PlantedGraph graph, long cap, string scratch)
{
    var expected = 0;
    StreamInto(graph, ["components"], cap, scratch, (node, component) =>
    {
        if (node != expected++ || int.Parse(component.Span, CultureInfo.InvariantCulture) != node % PlantedGraph.Components)
            throw new CakeException($"The row of node {node} is not as planted.");
    });
    Information("  every node is in its planted component");
}

/// <summary>Runs a command on the graph through pipes, hands over its rows, and prints what it took.</summary>
void StreamInto(PlantedGraph graph, string[] command, long cap, string scratch, Action<int, ReadOnlyMemory<char>> takeRow)
{
    Information($"gbnet {string.Join(' ', command)}");
    string[] arguments = [$"{CliFolder}/gbnet.dll", .. command, "-", "--memory", $"{cap}", "--scratch", scratch, "--timings"];
    var clock = Stopwatch.StartNew();
    using var job = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true });
    var peaks = System.Threading.Tasks.Task.Run(() => WatchPeaks(job));
    var rows = 0;
    try
    {
        graph.WriteTo(job.StandardInput.BaseStream);
        job.StandardInput.Close();
        for (string row; (row = job.StandardOutput.ReadLine()) is not null; rows++)
            takeRow(int.Parse(row.AsSpan(0, row.IndexOf('\t')), CultureInfo.InvariantCulture), row.AsMemory(row.IndexOf('\t') + 1));
        job.WaitForExit();
    }
    finally
    {
        job.Kill();
    }

    var (memory, disk, processor) = peaks.Result;
    Information($"  elapsed\t{clock.Elapsed.TotalSeconds:0} s\n  processor time\t{processor.TotalSeconds:0} s");
    Information($"  peak memory\t{memory / 1e6:0} MB\n  peak scratch\t{disk / 1e6:0} MB");
    if (job.ExitCode != 0 || rows != graph.NodeCount || memory > cap)
        throw new CakeException($"The command exited {job.ExitCode} with {rows} rows, and held {memory} bytes.");
}

/// <summary>Samples a process until it ends. Its scratch files have no names, so they are found by its descriptors.</summary>
(long Memory, long Disk, TimeSpan Processor) WatchPeaks(Process job)
{
    var memory = 0L;
    var disk = 0L;
    var processor = TimeSpan.Zero;
    while (!job.WaitForExit(500))
    {
        var blocks = OutputOf("find", $"/proc/{job.Id}/fd", "-lname", "*/gbnet-*", "-exec", "stat", "-L", "-c", "%b", "{}", "+") ?? "";
        disk = Math.Max(disk, 512 * blocks.Split('\n', StringSplitOptions.RemoveEmptyEntries).Sum(long.Parse));
        try
        {
            job.Refresh();
            memory = Math.Max(memory, job.PeakWorkingSet64);
            processor = job.TotalProcessorTime;
        }
        catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It has just ended.
        }
    }

    return (memory, disk, processor);
}
