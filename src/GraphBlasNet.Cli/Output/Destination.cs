namespace GraphBlasNet.Cli;

/// <summary>A file that the user asked for.</summary>
internal static class Destination
{
    /// <summary>The <c>--format</c> that a file's extension would lead its reader to expect, if any.</summary>
    public static string? FormatPromisedBy(string path) => IO.OutputFile.ExtensionOf(path) switch
    {
        ".feather" => "arrow",
        ".xls" => "xlsx",
        var known and (".tsv" or ".csv" or ".json" or ".parquet" or ".arrow" or ".xlsx") => known[1..],
        _ => null,
    };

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
