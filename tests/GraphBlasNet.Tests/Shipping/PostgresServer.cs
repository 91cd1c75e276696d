using System.Net;
using System.Net.Sockets;

namespace GraphBlasNet.Tests;

/// <summary>
/// A PostgreSQL cluster of the test's own, on a free loopback port. It refuses root, so root runs it as postgres.
/// </summary>
internal sealed class PostgresServer : IDisposable
{
    private const string Installations = "/usr/lib/postgresql";

    // Not under TMPDIR, which the user postgres may be unable to enter.
    private readonly string _folder = $"/tmp/gbnet-postgres-{Guid.NewGuid():N}";
    private readonly string _password = Guid.NewGuid().ToString("N");
    private readonly string _programs = FindPrograms();
    private readonly int _port = FreePort();

    public PostgresServer()
    {
        Succeed("mkdir", "--mode=700", _folder);
        try
        {
            File.WriteAllText($"{_folder}/password", _password);
            if (Environment.IsPrivilegedProcess)
                Succeed("chown", "--recursive", "postgres", _folder);
            Succeed(AsOwner("initdb", "--username=tester", $"--pwfile={_folder}/password", "--auth=scram-sha-256", "--no-sync",
                "--no-locale", "--encoding=UTF8"));
            var settings = $"-p {_port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off";
            Succeed(AsOwner("pg_ctl", "start", "--wait", $"--log={_folder}/log", "-o", settings));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string ConnectionString =>
        $"Host=127.0.0.1;Port={_port};Database=postgres;Username=tester;Password={_password};GSS Encryption Mode=Disable";

    /// <summary>Runs SQL through psql, and returns the rows.</summary>
    public string[] Query(string sql) => ChildProcess.Run(
        "/", [$"{_programs}/psql", "-XAtq", "-h", "127.0.0.1", "-p", $"{_port}", "-U", "tester", "-c", sql, "postgres"],
        ("PGPASSWORD", _password)).Lines;

    public void Dispose()
    {
        ChildProcess.Run("/", AsOwner("pg_ctl", "stop", "--wait", "--mode=immediate"));
        Directory.Delete(_folder, recursive: true);
    }

    private static string FindPrograms()
    {
        var versions = Directory.Exists(Installations) ? Directory.GetDirectories(Installations) : [];
        var programs = versions.Order().Select(version => $"{version}/bin").LastOrDefault(bin => File.Exists($"{bin}/initdb"));
        Assert.True(programs is not null, "PostgreSQL is missing. ./build.sh test installs the package postgresql.");
        return programs;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static void Succeed(params string[] command) => _ = ChildProcess.Run("/", command).Lines;

    private string[] AsOwner(string program, params string[] arguments)
    {
        string[] switchUser = Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"]
            : [];
        return [.. switchUser, $"{_programs}/{program}", $"--pgdata={_folder}/data", .. arguments];
    }
}
