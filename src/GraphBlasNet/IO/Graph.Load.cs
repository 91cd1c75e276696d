using System.Globalization;
using System.IO.Compression;

namespace GraphBlasNet;

// Graphs from files.
public abstract partial class Graph
{
    /// <summary>Reads an edge list or a Matrix Market file, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static Graph<string> Load(string path, GraphReadOptions? options = null)
    {
        using var file = File.Exists(path) ? File.OpenRead(path) : throw new InputException("there is no such file", path);
        using var gzip = path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : null;
        return Load(gzip ?? (Stream)file, options, path);
    }

    /// <summary>Reads a graph from a stream, which is left open. The name is for messages.</summary>
    public static Graph<string> Load(Stream stream, GraphReadOptions? options = null, string name = "input")
    {
        options ??= new();
        using var reader = new StreamReader(stream, leaveOpen: true);
        var (edges, nodes) = (new List<(string, string, double)>(), options.Nodes ?? []);
        var (number, awaitsSize, isWeighted) = (0, false, false);
        while (reader.ReadLine() is { } line)
        {
            if (++number == 1 && (awaitsSize = line.StartsWith("%%MatrixMarket", StringComparison.Ordinal)) && line.Contains(" symmetric", StringComparison.Ordinal))
                options = options with { Undirected = true };
            var fields = line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length == 0 || fields[0][0] is '#' or '%')
                continue;
            var weight = 1.0;
            if (fields.Length is < 2 or > 3 || (fields.Length == 3 && !double.TryParse(fields[2], CultureInfo.InvariantCulture, out weight)))
                throw new InputException($"expected 'from to [weight]', not '{line}'", name, number);
            if (awaitsSize)
                nodes = Enumerable.Range(1, int.Parse(fields[0], CultureInfo.InvariantCulture)).Select(node => Labels.Text(node));
            else
                edges.Add((fields[0], fields[1], weight));
            (isWeighted, awaitsSize) = (isWeighted || (!awaitsSize && fields.Length == 3), false);
        }

        return FromEdges(edges, options with { Unweighted = options.Unweighted || !isWeighted }, nodes);
    }
}
