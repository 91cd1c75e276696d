using GraphBlasNet.Distributed;

namespace GraphBlasNet.Cli;

/// <summary>Runs a command on every rank so that rank 0 alone speaks for the job.</summary>
internal static class MpiJob
{
    public static void Run(Action<MpiWorld> job)
    {
        using var world = MpiWorld.Start();
        try
        {
            world.Run(() => job(world));
        }
        catch (Exception) when (world.Rank != 0)
        {
            // Rank 0 has the same failure. If this rank exited with it first, the launcher would kill rank 0 before it had said
            // why.
        }
        finally
        {
            // This throws only if a rank is cut off. Each then says so, since it may be rank 0 that nobody can hear.
            world.Run(() => { });
        }

        if (world.Rank != 0)
            throw new OutputClosedException();
    }

    /// <summary>A file that every rank can open, which standard input is not.</summary>
    public static string SharedFile(string path) =>
        path != "-"
            ? path
            : throw new ArgumentException("--distributed needs a file that every rank can read, not standard input.");
}
