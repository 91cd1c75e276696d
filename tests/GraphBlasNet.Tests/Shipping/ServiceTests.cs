using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;

namespace GraphBlasNet.Tests;

/// <summary>
/// The sample service. In version v the only way runs start, via-v, n1, ... n5, and each of its edges weighs v + 1, so an answer
/// that mixed two versions would show it.
/// </summary>
public sealed class ServiceTests
{
    private const int Batches = 60;

    [Fact]
    public async Task Under_load_on_PostgreSQL_each_answer_belongs_to_one_whole_version()
    {
        using var postgres = new PostgresServer();
        var rows = Way(0).Select(edge => $"('{edge.From}', '{edge.To}', 1)");
        postgres.Query($"""
            create table edges (source text, target text, weight double precision, primary key (source, target));
            insert into edges values {string.Join(", ", rows)};
            insert into edges select 'far' || i, 'far' || i * 7 % 999, 1 from generate_series(1, 999) i
            """);
        using var service = new Service($"--ConnectionStrings:Edges={postgres.ConnectionString}");

        var readers = Enumerable.Range(0, 4).Select(_ => Task.Run(() => ReadUntilLastVersion(service))).ToArray();
        for (var version = 1; version <= Batches; version++)
        {
            Assert.Equal(HttpStatusCode.OK, await service.Post(Batch(version)));
            Assert.Equal(version, await CheckPath(service));
        }

        var versionsSeen = (await Task.WhenAll(readers)).SelectMany(versions => versions).Distinct();
        Assert.InRange(versionsSeen.Count(), 3, Batches + 1);
        Assert.Equal([$"via-{Batches}|{Batches + 1}"], postgres.Query("select target, weight from edges where source = 'start'"));
    }

    [Fact]
    public async Task On_SQLite_a_refused_batch_changes_nothing_and_a_restart_keeps_the_rest()
    {
        using var sandbox = new Sandbox();
        var file = $"--SqliteFile={sandbox.PathOf("edges.db")}";
        using (var service = new Service(file))
        {
            Assert.Equal(HttpStatusCode.OK, await service.Post([.. Way(1)]));
            Assert.Equal(HttpStatusCode.NotFound, await service.Post([.. Batch(2), new("n5", "n1", 1, Remove: true)]));
            Assert.Equal(HttpStatusCode.BadRequest, await service.Post([.. Batch(2), new("n5", "n1", -1)]));
            Assert.Equal(HttpStatusCode.BadRequest, await service.Post([new(null, "n1", 1)]));
            Assert.Equal(HttpStatusCode.NotFound, (await service.Client.GetAsync("/path?from=start&to=via-2")).StatusCode);
            Assert.Equal(HttpStatusCode.BadRequest, (await service.Client.GetAsync("/similar?node=start&count=-1")).StatusCode);
            Assert.Equal(1, await CheckPath(service));
            Assert.Equal(HttpStatusCode.OK, await service.Post(Batch(2)));
        }

        using var restarted = new Service(file);
        Assert.Equal(2, await CheckPath(restarted));
    }

    private static string[] Stops(long version) => ["start", $"via-{version}", "n1", "n2", "n3", "n4", "n5"];

    private static IEnumerable<Change> Way(int version) =>
        Stops(version).Zip(Stops(version).Skip(1), (from, to) => new Change(from, to, version + 1));

    private static Change[] Batch(int version) =>
        [.. Way(version - 1).Take(2).Select(edge => edge with { Remove = true }), .. Way(version)];

    private static async Task<List<long>> ReadUntilLastVersion(Service service)
    {
        var versions = new List<long>();
        while (versions.LastOrDefault() < Batches)
        {
            versions.Add(await CheckPath(service));
            var similar = await service.Client.GetFromJsonAsync<SimilarAnswer>("/similar?node=start&count=6");
            Assert.Equal(Stops(similar.Version).Skip(1), similar.Nodes.Select(scored => scored.Node));
            versions.Add(similar.Version);
        }

        Assert.Equal(versions.Order(), versions);
        return versions;
    }

    private static async Task<long> CheckPath(Service service)
    {
        var (version, route) = await service.Client.GetFromJsonAsync<PathAnswer>("/path?from=start&to=n5");
        Assert.Equal(Stops(version).Select((stop, hops) => new RouteStep<string>(stop, hops * (version + 1))), route.Steps);
        return version;
    }

    private sealed record Change(string From, string To, double Weight, bool Remove = false);

    private sealed record PathAnswer(long Version, Route<string> Route);

    private sealed record SimilarAnswer(long Version, Scored[] Nodes);

    private sealed record Scored(string Node, double Score);

    /// <summary>The service in a process of its own, on a free loopback port.</summary>
    private sealed class Service : IDisposable
    {
        private const string Listening = "Now listening on: ";

        private readonly Process _process;

        public Service(string setting)
        {
            var tests = new DirectoryInfo(AppContext.BaseDirectory);
            var folder = Path.Combine(tests.Parent.Parent.FullName, "GraphBlasNet.Service", tests.Name);
            _process = ChildProcess.Start(
                folder,
                ["dotnet", "GraphBlasNet.Service.dll", "--urls=http://127.0.0.1:0", "--ConnectionStrings:Edges=", setting]);
            var line = "";
            while (!line.Contains(Listening, StringComparison.Ordinal))
                line = _process.StandardOutput.ReadLine()
                    ?? throw new InvalidOperationException(ChildProcess.Wait(_process).Error);

            // A full pipe would stall the service's log, and then the service.
            _ = _process.StandardOutput.ReadToEndAsync();
            Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(line.Split(Listening)[1]) };
        }

        public HttpClient Client { get; }

        public async Task<HttpStatusCode> Post(Change[] batch) => (await Client.PostAsJsonAsync("/changes", batch)).StatusCode;

        public void Dispose()
        {
            Client.Dispose();
            _process.Kill();
            _process.WaitForExit();
            _process.Dispose();
        }
    }
}
