namespace GraphBlasNet.Cli;

/// <summary>A file that the user asked for.</summary>
internal static class Destination
{
    /// <summary>Refuses a path that cannot be written before the work is done, not after.</summary>
    public static void Check(string path)
    {
        if (path.Length == 0)
            throw new ArgumentException("The name of the file to write is empty.");
        if (Directory.Exists(path))
            throw new ArgumentException($"Cannot write {path}: it is a folder.");
        if (Path.GetDirectoryName(path) is { Length: > 0 } folder && !Directory.Exists(folder))
            throw new ArgumentException($"Cannot write {path}: there is no folder {folder}.");
    }
}
