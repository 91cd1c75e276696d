using System.Text.Json;

namespace GraphBlasNet.Benchmarks;

/// <summary>Each workload's latest rows, so that running one alone can still rewrite the whole table.</summary>
internal static class ResultStore
{
    public static void Save(Workload workload, List<Row> rows) =>
        File.WriteAllText(FileOf(workload), JsonSerializer.Serialize(rows));

    public static List<Row> Load() => [.. Workload.All.SelectMany(workload => File.Exists(FileOf(workload))
        ? JsonSerializer.Deserialize<List<Row>>(File.ReadAllText(FileOf(workload)))!
        : throw new InvalidOperationException($"The table needs every workload, and {workload.Name} has not been run."))];

    private static string FileOf(Workload workload) => Folders.Scratch(workload.Name + ".json");
}
