// The notices of other people's NuGet packages, whose files the tool carries.

const string NoticesFolder = "artifacts/native/notices";

// What the native library of SkiaSharp embeds. Its package names only its own licence, and holds the notices of these.
string[] SkiaLicences => ["Apache-2.0", "BSD-3-Clause", "FTL", "IJG", "Zlib"];

/// <summary>Gathers each package's licence, copyright and notices. Returns the licence expression of them all.</summary>
string StageNotices()
{
    CleanDirectory(NoticesFolder);
    Run("dotnet", "restore", CliProject, "-v", "quiet");
    var assets = JsonNode.Parse(System.IO.File.ReadAllText("artifacts/build/obj/GraphBlasNet.Cli/project.assets.json"));
    var caches = assets["packageFolders"].AsObject().Select(entry => entry.Key).ToList();
    var licences = new SortedSet<string>(["MIT", .. SkiaLicences], StringComparer.Ordinal);
    var lines = new List<string> { "gbnet includes these packages. The folders beside this file hold the notices that they supply.\n" };
    foreach (var (id, library) in assets["libraries"].AsObject().Where(entry => (string)entry.Value["type"] == "package"))
    {
        var folder = caches.Select(cache => System.IO.Path.Combine(cache, (string)library["path"])).First(System.IO.Directory.Exists);
        var manifest = XDocument.Load(System.IO.Directory.GetFiles(folder, "*.nuspec").Single()).Descendants().ToList();
        XElement Field(string name) => manifest.Find(element => element.Name.LocalName == name);

        if ((string)Field("license")?.Attribute("type") == "expression")
            licences.Add(Field("license").Value.Contains(" OR ") ? $"({Field("license").Value})" : Field("license").Value);
        lines.Add($"{id}\n  {(Field("license") ?? Field("licenseUrl"))?.Value}\n  {(Field("copyright") ?? Field("authors")).Value}");
        CopyNotices(folder, $"{NoticesFolder}/{id.Split('/')[0]}");
    }

    System.IO.File.WriteAllLines($"{NoticesFolder}/THIRD-PARTY-NOTICES.txt", lines);
    CopyCommonLicences(NoticesFolder);
    CopyFile("LICENSE", $"{NoticesFolder}/licenses/MIT.txt");
    return string.Join(" AND ", licences);
}

void CopyNotices(string package, string target)
{
    foreach (var file in GetFiles($"{package}/*"))
    {
        var name = file.GetFilename().FullPath;
        if (!System.Text.RegularExpressions.Regex.IsMatch(name, "^(?i)(licen[cs]e|notice|third-?party)"))
            continue;
        CreateDirectory(target);
        CopyFile(file, $"{target}/{name}");
    }
}
