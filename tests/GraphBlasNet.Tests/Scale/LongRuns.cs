using System.Diagnostics;
using System.Globalization;

namespace GraphBlasNet.Tests;

/// <summary>Kills and resumes a PageRank. The first run would take for ever, so the kill cannot come too late.</summary>
internal static class LongRuns
{
    /// <summary>
    /// Undamped from one seed, rank circles this ring for good, so where it stands tells how many steps were taken.
    /// </summary>
    public static string Ring { get; } = string.Concat(Enumerable.Range(0, 101).Select(node => $"{node} {(node + 1) % 101}\n"));

    public static string[] Arguments(int iterations) =>
        ["pagerank", "ring.txt", "--damping", "1", "--seed", "0=3", "--seed", "1",
            "--checkpoint", "state", "--checkpoint-every", "7", "--iterations", $"{iterations}"];

    public static void AwaitCheckpoint(Sandbox sandbox, Process job)
    {
        for (var clock = Stopwatch.StartNew(); !File.Exists(sandbox.PathOf("state")); Thread.Sleep(10))
        {
            if (!job.HasExited && clock.Elapsed < TimeSpan.FromMinutes(5))
                continue;
            job.Kill(entireProcessTree: true);
            Assert.Fail($"No checkpoint appeared: {job.StandardError.ReadToEnd()}");
        }
    }

    /// <summary>Resumes for five steps past the checkpoint, and checks the result against the ring's arithmetic.</summary>
    public static void AssertResumes(Sandbox sandbox, Func<string[], Outcome> run)
    {
        const int StepsOffset = 24;
        var saved = (int)BitConverter.ToInt64(File.ReadAllBytes(sandbox.PathOf("state")), StepsOffset);
        var resumed = run([.. Arguments(saved + 5), "--top", "2"]);
        Assert.Equal([$"{(saved + 5) % 101} 0.75", $"{(saved + 6) % 101} 0.25"], resumed.Lines);
        Assert.Contains($"resumed from the checkpoint after {saved} iterations", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(["ring.txt"], Directory.GetFiles(sandbox.Folder).Select(Path.GetFileName));
    }

    public static void AssertSameRanks(string[] expected, string[] actual)
    {
        static (string Node, double Rank) Row(string line) =>
            (line.Split(' ')[0], double.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture));
        var ranks = expected.Select(Row).ToDictionary();
        Assert.Equal(expected.Length, actual.Length);
        foreach (var (node, rank) in actual.Select(Row))
            Assert.True(
                ranks.Remove(node, out var other) && Math.Abs(rank - other) <= 1e-12 * other, $"{node} has {rank}, not {other}");
    }
}
