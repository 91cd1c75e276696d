// Hosts for ./build.sh test-cluster: network namespaces on a bridge, and Open MPI jobs across them.
using System.Diagnostics;
using System.Runtime.InteropServices;

record Ending(int ExitCode, string Output, string Error);

/// <summary>
/// The bridge has a namespace too, and none has a route out. So no packet can leave them, and removing them removes all.
/// </summary>
sealed class Hosts : IDisposable
{
    public const int Count = 4;
    public const int TimeoutSeconds = 10;

    private const string Network = "10.77.0";

    private static readonly string Prefix = $"gbnet-{Environment.ProcessId}";
    private static readonly string Switch = $"{Prefix}-switch";

    private readonly List<string> _namespaces = [];
    private readonly PosixSignalRegistration[] _signals;

    public Hosts() => _signals = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM], signal => PosixSignalRegistration.Create(signal, _ => Dispose()));

    /// <summary>Every host sees it, as on a shared disk. Jobs run in it.</summary>
    public string Folder { get; } = System.IO.Directory.CreateTempSubdirectory("gbnet-cluster-").FullName;

    public static IEnumerable<int> All => Enumerable.Range(1, Count);

    public static string NameOf(int host) => $"{Prefix}-{host}";

    public static string[] ProcessesOn(int host) => ProcessesIn(NameOf(host));

    public static long BytesSent() => All.Sum(host =>
        long.Parse(Must("ip", "netns", "exec", NameOf(host), "cat", "/sys/class/net/wire/statistics/tx_bytes")));

    /// <summary>Limits what each host sends.</summary>
    public static void Slow(int megabits)
    {
        foreach (var host in All)
            Must("tc", $"-n {NameOf(host)} qdisc replace dev wire root tbf rate {megabits}mbit burst 64kb limit 8mb".Split(' '));
    }

    /// <summary>Takes the host's port off the bridge, so that its packets vanish and nobody is told.</summary>
    public static void Cut(int host) => Ip($"-n {Switch} link set port{host} nomaster");

    public static void Mend(int host) => Ip($"-n {Switch} link set port{host} master hub up");

    public static Process Start(string folder, string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

    public static Ending Await(Process process, int seconds = 180)
    {
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (process.WaitForExit(seconds * 1000) && System.Threading.Tasks.Task.WaitAll([output, error], seconds * 1000))
            return new(process.ExitCode, output.Result, error.Result);
        process.Kill(entireProcessTree: true);
        throw new CakeException($"Still running after {seconds} s: {string.Join(' ', process.StartInfo.ArgumentList)}");
    }

    public static string Succeed(Process process)
    {
        var command = $"{process.StartInfo.FileName} {string.Join(' ', process.StartInfo.ArgumentList)}";
        var ending = Await(process);
        return ending.ExitCode == 0 ? ending.Output : throw new CakeException($"Failed: {command}\n{ending.Error}");
    }

    public void Connect()
    {
        AddNamespace(Switch);
        Ip($"-n {Switch} link add name hub up type bridge");
        foreach (var host in All)
        {
            AddNamespace(NameOf(host));
            Ip($"-n {Switch} link add name port{host} type veth peer name wire netns {NameOf(host)}");
            Ip($"-n {NameOf(host)} address add {Network}.{host}/24 dev wire");
            Ip($"-n {NameOf(host)} link set wire up");
            Ip($"-n {NameOf(host)} link set lo up");
            Mend(host);

            // Once the ranks have ended, mpirun waits for a lost host until TCP gives up. This cuts 15 minutes to about 30 s.
            Must("ip", "netns", "exec", NameOf(host), "sh", "-c", "echo 6 > /proc/sys/net/ipv4/tcp_retries2");
        }

        // This stands in for ssh. Open MPI tells hosts apart by name, and keeps its own files in TMPDIR.
        System.IO.File.WriteAllLines($"{Folder}/enter",
        [
            "#!/bin/sh",
            "host=" + Prefix + "-${1##*.}",
            "shift",
            $"export TMPDIR={Folder}/$host",
            "mkdir -p $TMPDIR",
            "exec ip netns exec $host unshare --uts sh -c \"hostname $host; $*\"",
        ]);
        Must("chmod", "+x", $"{Folder}/enter");
    }

    /// <summary>Starts a rank on each of the first so many hosts. The launcher is on the first, with rank 0.</summary>
    public Process Launch(int ranks, string command) => Start(Folder, $"{Folder}/enter", $"{Network}.1",
        "exec mpirun.openmpi --allow-run-as-root --bind-to none",
        $"--host {string.Join(',', All.Take(ranks).Select(host => $"{Network}.{host}"))}",
        $"--mca plm_rsh_agent {Folder}/enter --mca plm_rsh_no_tree_spawn 1 --mca pml ob1 --mca btl tcp,self",
        "--mca btl_tcp_if_include wire --mca oob_tcp_if_include wire",
        $"-x GRAPHBLASNET_MPI_TIMEOUT={TimeoutSeconds} {command}");

    public void Dispose()
    {
        lock (_namespaces)
        {
            foreach (var name in _namespaces)
            {
                // One may end of itself meanwhile, so this may fail.
                if (ProcessesIn(name) is [_, ..] left)
                    Await(Start("/", "sh", "-c", $"kill -KILL {string.Join(' ', left)}"));
                Ip($"netns delete {name}");
            }

            _namespaces.Clear();
            if (System.IO.Directory.Exists(Folder))
                System.IO.Directory.Delete(Folder, recursive: true);
        }

        Array.ForEach(_signals, signal => signal.Dispose());
    }

    private static string[] ProcessesIn(string name) =>
        Ip($"netns pids {name}").Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static string Must(string program, params string[] arguments) => Succeed(Start("/", program, arguments));

    private static string Ip(string arguments) => Must("ip", arguments.Split(' '));

    private void AddNamespace(string name)
    {
        lock (_namespaces)
        {
            Ip($"netns add {name}");
            _namespaces.Add(name);
        }
    }
}
