using GraphBlasNet.IO;

namespace GraphBlasNet;

// Graphs from files.
public abstract partial class Graph
{
    /// <summary>
    /// True if the graph's file listed an edge more than once with no weight, and it counts once. In a log of events,
    /// <see cref="DuplicateRule.Sum"/> is more likely to be wanted.
    /// </summary>
    public bool HasMergedRepeats { get; internal init; }

    /// <summary>
    /// Reads a graph in any <see cref="GraphFormat"/>, gzipped or not. <see cref="Notes"/> then says what was guessed or
    /// ignored.
    /// </summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous.</exception>
    /// <exception cref="LimitExceededException">It is past a stated limit, or too large for memory.</exception>
    public static Graph<string> Load(string path, GraphReadOptions? options = null)
    {
        using var file = InputFile.Open(path);
        return GraphLoader.Load(file, options ?? new());
    }

    /// <summary>Reads a graph from a stream, which is left open. The name is for messages.</summary>
    /// <inheritdoc cref="Load(string, GraphReadOptions?)" path="/exception"/>
    public static Graph<string> Load(Stream stream, GraphReadOptions? options = null, string name = "input")
    {
        using var file = InputFile.Open(stream, name);
        return GraphLoader.Load(file, options ?? new());
    }
}
