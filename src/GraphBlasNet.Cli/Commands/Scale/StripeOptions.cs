using GraphBlasNet.Distributed;

namespace GraphBlasNet.Cli;

/// <summary>The options that keep a command's graph on disk or across MPI ranks, and the loading that they ask for.</summary>
internal sealed class StripeOptions
{
    private readonly GraphCommand _command;
    private readonly Option<string?> _memory =
        new("--memory") { Description = "Keep the graph on disk, and each process under a size such as 200MB." };

    private readonly Option<string?> _scratch =
        new("--scratch") { Description = "The folder for the scratch files of --memory (the temporary one)." };

    private readonly Option<bool> _distributed =
        new("--distributed") { Description = "Share the graph among the ranks that mpirun started." };

    private readonly Option<string?> _vector =
        new Option<string?>("--vector") { Description = "How much of a vector each of those holds (auto)." }
            .AcceptOnlyFromAmong("auto", "whole", "stripes");

    private readonly Option<string?> _checkpoint =
        new("--checkpoint") { Description = "With --memory or --distributed, a file to save progress in and to resume from." };

    private readonly Option<int?> _checkpointEvery = new("--checkpoint-every") { Description = "The steps between saves (10)." };

    public StripeOptions(GraphCommand command, bool iterates = true)
    {
        _command = command;
        Option[] checkpoints = iterates ? [_checkpoint, _checkpointEvery] : [];
        foreach (var option in (Option[])[_memory, _scratch, _distributed, _vector, .. checkpoints])
            command.Add(option);
    }

    public static ArgumentException NeedsMemory(string option) =>
        new($"{option} needs the graph in memory, so it goes with neither --memory nor --distributed.");

    /// <summary>False for a job in memory, after checking that it has none of the options that need stripes.</summary>
    public bool AreWanted(Invocation run)
    {
        if (run.Get(_distributed) || run.Get(_memory) is not null)
            return true;
        Check(run);
        return false;
    }

    /// <summary>Loads the graph and runs a job on it, on every rank. <paramref name="merging"/> is for the notes.</summary>
    public void Run(Invocation run, DuplicateRule? merging, Action<StripedRun> job)
    {
        if (run.Get(_distributed))
            MpiJob.Run(world => Run(run, world, merging, job));
        else
            Run(run, null, merging, job);
    }

    private static void Delete(Checkpoint checkpoint)
    {
        File.Delete(checkpoint.Path + ".partial");
        File.Delete(checkpoint.Path);
    }

    private void Run(Invocation run, MpiWorld? world, DuplicateRule? merging, Action<StripedRun> job)
    {
        Check(run);
        run.Begin(Phase.Read);
        using StripedGraph graph = world is null ? LoadToDisk(run) : LoadToRanks(run, world);
        var speaks = world is null or { Rank: 0 };
        if (speaks)
            GraphCommand.NoteReading(run, graph.Notes, graph.RepeatedWeightCount, graph.HasMergedRepeats, merging);

        run.Begin(Phase.Compute);
        var checkpoint = run.Get(_checkpoint) is { } path ? new Checkpoint(path) { Keep = true } : null;
        if (run.Get(_checkpointEvery) is { } every)
            checkpoint = checkpoint! with { Every = every };

        // A reader that stops early ends the job by an exception, and has had all that it wanted.
        if (speaks && checkpoint is not null)
            run.Delivered = () => Delete(checkpoint);
        job(new(run, graph, checkpoint, speaks));
    }

    private void Check(Invocation run)
    {
        var isOnDisk = run.Get(_memory) is not null;
        var isDistributed = run.Get(_distributed);
        var fault = isOnDisk && run.Plotter is not null
            ? "--plot needs memory that --memory cannot bound, so they do not combine."
            : run.Get(_scratch) is not null && !isOnDisk ? "--scratch needs --memory."
            : run.Get(_vector) is not null && !isDistributed ? "--vector needs --distributed."
            : run.Get(_checkpoint) is not null && !isOnDisk && !isDistributed ? "--checkpoint needs --memory or --distributed."
            : run.Get(_checkpointEvery) is not null && run.Get(_checkpoint) is null ? "--checkpoint-every needs --checkpoint."
            : run.Get(_checkpointEvery) < 1 ? "--checkpoint-every must be at least 1."
            : null;
        if (fault is not null)
            throw new ArgumentException(fault);
    }

    private DiskGraph LoadToDisk(Invocation run)
    {
        var limit = MemorySize.Parse(run.Get(_memory)!);
        var reading = _command.ReadOptions(run);
        return _command.GraphFile(run) == "-"
            ? DiskGraph.Load(run.StandardInput, limit, reading, run.Get(_scratch), "standard input")
            : DiskGraph.Load(_command.GraphFile(run), limit, reading, run.Get(_scratch));
    }

    private DistributedGraph LoadToRanks(Invocation run, MpiWorld world)
    {
        var file = MpiJob.SharedFile(_command.GraphFile(run));
        var vector = Enum.Parse<VectorLayout>(run.Get(_vector) ?? "auto", ignoreCase: true);
        return run.Get(_memory) is { } size
            ? DistributedGraph.Load(world, file, MemorySize.Parse(size), _command.ReadOptions(run), run.Get(_scratch), vector)
            : DistributedGraph.Load(world, file, _command.ReadOptions(run), vector);
    }
}
