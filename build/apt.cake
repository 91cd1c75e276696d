// Debian's and Ubuntu's packages.

bool HasApt() => OperatingSystem.IsLinux() && OutputOf("apt-get", "--version") is not null;

bool IsAmd64() => OutputOf("dpkg", "--print-architecture") == "amd64";

/// <summary>The version of a package that is installed, or null.</summary>
string InstalledVersion(string package) =>
    OutputOf("dpkg-query", "--show", "--showformat=${db:Status-Status} ${Version}\n", package)
        ?.Split(' ', '\n') is ["installed", var version, ..]
        ? version
        : null;

/// <summary>Installs on the system those packages that it lacks, through sudo unless this is root.</summary>
void Install(string[] packages)
{
    if (!HasApt())
    {
        Warning($"This system has no apt. Its equivalents of these packages are needed: {string.Join(' ', packages)}");
        return;
    }

    var missing = packages.Where(package => InstalledVersion(package) is null).ToArray();
    if (missing.Length == 0)
        return;
    var isRoot = Environment.IsPrivilegedProcess;
    if (!isRoot && OutputOf("sudo", "--version") is null)
        throw new CakeException($"As root, first run: apt-get install {string.Join(' ', missing)}");

    Information($"Installing {string.Join(' ', missing)}");
    var launcher = isRoot ? "env" : "sudo";
    string[] aptGet = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=120"];

    // An unrelated source may be out of reach. If one that matters is, the installation says so.
    Succeeds(".", launcher, [.. aptGet, "update"]);
    Run(launcher, [.. aptGet, "install", "--yes", "--no-install-recommends", .. missing]);
}

/// <summary>Fetches packages, each NAME or NAME=VERSION, into a folder. It needs no root and leaves the system as it was.</summary>
void Download(string folder, string[] packages)
{
    CreateDirectory(folder);
    string[] options = ["-qq", "-o", $"APT::Sandbox::User={Environment.UserName}"];
    if (OutputOf("apt-get", ["--print-uris", "download", .. packages]) is not null
        && Succeeds(folder, "apt-get", [.. options, "download", .. packages]))
        return;

    // The system's package lists are absent or stale, and only root may refresh them, so keep a set of our own.
    DownloadWithOwnLists(folder, packages, OutputOf("dpkg", "--print-architecture"));
}

void DownloadWithOwnLists(string folder, string[] packages, string architecture)
{
    var lists = FullPath($"artifacts/native/apt/{architecture}");
    CreateDirectory(folder);
    CreateDirectory($"{lists}/partial");
    string[] settings = [$"APT::Sandbox::User={Environment.UserName}", $"Dir::State::Lists={lists}", "Dir::Cache::pkgcache=",
        "Dir::Cache::srcpkgcache=", $"APT::Architecture={architecture}", $"APT::Architectures={architecture}"];
    string[] options = ["-qq", .. settings.SelectMany(setting => (string[])["-o", setting])];
    Succeeds(folder, "apt-get", [.. options, "update"]);
    RunIn(folder, "apt-get", [.. options, "download", .. packages]);
}
