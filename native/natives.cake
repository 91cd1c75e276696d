// Takes GraphBLAS and OpenBLAS, with the runtime libraries that they need, out of the distribution's packages.

/// <summary>A row of pins.tsv. A package that is wanted only for its licence has "-" for a file.</summary>
record Pin(string Library, string Package, string Version, string File, string Sha256);

string[] NativeLibraries => ["GraphBLAS", "OpenBLAS"];

/// <summary>
/// Returns a folder that holds a library's files in lib/ and their licences in licenses/. They are exactly those of pins.tsv,
/// for the NuGet packages, or else whichever versions this system's apt offers, for use on this system.
/// </summary>
string StageNative(string library, bool pinned)
{
    var pins = System.IO.File.ReadLines("native/pins.tsv").Where(line => line.StartsWith($"{library}\t"))
        .Select(line => line.Split('\t'))
        .Select(cells => new Pin(cells[0], cells[1], cells[2], cells[3], cells[4]))
        .Where(pin => pinned || IsNeededHere(pin))
        .ToArray();
    var folder = $"artifacts/native/{(pinned ? "pinned" : "system")}/{library}";
    var (record, sources) = ($"{folder}/licenses/SOURCES.txt", string.Concat(pins.Select(pin => $"{pin.Package} {pin.Version} {pin.Sha256}\n")));
    if (pinned && FileExists(record) && System.IO.File.ReadAllText(record) == sources)
        return folder;
    if (pinned && !IsAmd64())
        throw new CakeException("The native packages are made on Debian 12 for x64.");

    Information($"Fetching {string.Join(' ', pins.Select(pin => pin.Package))}");
    CleanDirectory(folder);
    var work = $"{folder}/work";
    Download(work, [.. pins.Select(pin => pinned ? $"{pin.Package}={pin.Version}" : pin.Package)]);
    foreach (var pin in pins)
    {
        var package = GetFiles($"{work}/{pin.Package}_*.deb").Single();
        if (pinned)
            RequireHash(package.FullPath, pin.Sha256, "native/pins.tsv");
        Run("dpkg", "--extract", package.FullPath, $"{work}/{pin.Package}");
        TakeFiles(pin, $"{work}/{pin.Package}", folder);
    }

    Remove(work);
    if (pinned)
    {
        CopyCommonLicences(folder);
        System.IO.File.WriteAllText(record, sources);
    }

    return folder;
}

void RequireHash(string file, string expected, string pins)
{
    var hash = CalculateFileHash(file, Cake.Common.Security.HashAlgorithm.SHA256).ToHex();
    if (hash != expected)
        throw new CakeException($"{file} has the SHA-256 {hash}, but {pins} says {expected}.");
}

// The packages' own notices refer to these for the full texts.
void CopyCommonLicences(string folder)
{
    CreateDirectory($"{folder}/licenses");
    foreach (var licence in (string[])["Apache-2.0", "GPL-3", "LGPL-2.1"])
        CopyFile($"/usr/share/common-licenses/{licence}", $"{folder}/licenses/{licence}.txt");
}

void Remove(string folder)
{
    if (DirectoryExists(folder))
        System.IO.Directory.Delete(folder, recursive: true);
}

// Only x64 has libquadmath.
bool IsNeededHere(Pin pin) => pin.File != "-" && (pin.Package != "libquadmath0" || IsAmd64());

void TakeFiles(Pin pin, string extracted, string folder)
{
    CreateDirectory($"{folder}/lib");
    CreateDirectory($"{folder}/licenses");
    if (pin.File != "-")
    {
        var file = System.IO.Directory.EnumerateFiles($"{extracted}/usr/lib", pin.File, SearchOption.AllDirectories).FirstOrDefault();
        CopyFile(file ?? throw new CakeException($"{pin.Package} holds no {pin.File}"), $"{folder}/lib/{pin.File}");
    }

    var copyright = $"{extracted}/usr/share/doc/{pin.Package}/copyright";
    if (FileExists(copyright))
        CopyFile(copyright, $"{folder}/licenses/{pin.Package}.copyright.txt");
}
