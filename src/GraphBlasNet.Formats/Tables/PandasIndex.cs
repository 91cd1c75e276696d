using System.Text.Json;

namespace GraphBlasNet.Formats;

/// <summary>
/// pandas stores a frame's index after its columns in Parquet and Arrow, and before them in CSV. It holds the names of a matrix's
/// rows, so it is put first again.
/// </summary>
internal static class PandasIndex
{
    /// <summary>The key of pandas's description among a file's metadata.</summary>
    public const string Key = "pandas";

    private const string Unnamed = "__index_level_0__";

    /// <summary>Each column's place in the file and its name, in the order for reading.</summary>
    public static (int Place, string Name)[] Arrange(IEnumerable<string> names, string? description)
    {
        var index = IndexColumns(description);
        return [.. names.Index().OrderBy(column => column.Item != Unnamed && !index.Contains(column.Item))
            .Select(column => (column.Index, column.Item == Unnamed ? "" : column.Item))];
    }

    private static HashSet<string> IndexColumns(string? description)
    {
        using var json = JsonDocument.Parse(description ?? "{}");
        if (!json.RootElement.TryGetProperty("index_columns", out var columns))
            return [];
        return [.. columns.EnumerateArray().Where(column => column.ValueKind == JsonValueKind.String)
            .Select(name => name.ToString())];
    }
}
