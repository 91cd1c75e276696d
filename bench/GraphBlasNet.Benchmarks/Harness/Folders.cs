namespace GraphBlasNet.Benchmarks;

/// <summary>Places in the checkout.</summary>
internal static class Folders
{
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static string Peers => Path.Combine(Root, "bench", "peers");

    /// <summary>The published command.</summary>
    public static string Gbnet => Path.Combine(Root, "artifacts", "cli", "gbnet");

    public static string Scratch(string name) =>
        Path.Combine(Directory.CreateDirectory(Path.Combine(Root, "artifacts", "bench")).FullName, name);

    /// <summary>A generated input, written when first asked for and kept for later runs.</summary>
    public static Func<string> Input(string name, Action<Stream> write) => () =>
    {
        var path = Scratch(name);
        if (File.Exists(path))
            return path;
        using (var file = File.Create(path + ".part"))
            write(file);
        File.Move(path + ".part", path);
        return path;
    };

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "GraphBlasNet.sln"))
        ? folder.FullName
        : FindRoot(folder.Parent ?? throw new DirectoryNotFoundException("The benchmark must run inside the checkout."));
}
