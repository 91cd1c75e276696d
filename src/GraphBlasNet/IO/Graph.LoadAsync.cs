using System.Data.Common;
using GraphBlasNet.IO;

namespace GraphBlasNet;

// Graphs from sources that are read asynchronously, and from databases.
public abstract partial class Graph
{
    /// <summary>
    /// Reads a graph from a stream by asynchronous reads alone, as the body of a web request demands. The parsing runs on a
    /// thread of its own. The stream is left open, and the name is for messages.
    /// </summary>
    /// <inheritdoc cref="Load(string, GraphReadOptions?)" path="/exception"/>
    public static Task<Graph<string>> LoadAsync(Stream stream, GraphReadOptions? options = null, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(stream);
        var cancellation = options?.CancellationToken ?? default;
        return Task.Factory.StartNew(
            () => Load(new AwaitingStream(stream, cancellation), options, name),
            cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>
    /// A graph from the rows of a query, whose columns are the source, the target and optionally the weight. The reader is left
    /// open.
    /// </summary>
    /// <exception cref="InputException">There are other columns, or a value is NULL or of the wrong type.</exception>
    public static Graph<TNode> FromReader<TNode>(
        DbDataReader reader, GraphOptions? options = null, IEnumerable<TNode>? nodes = null)
        where TNode : notnull
    {
        var builder = new GraphBuilder<TNode>(options);
        var rows = new QueryRows<TNode>(reader, options);
        while (reader.Read())
            rows.AddCurrentTo(builder);
        return Finish(builder, nodes);
    }

    /// <inheritdoc cref="FromReader"/>
    public static async Task<Graph<TNode>> FromReaderAsync<TNode>(
        DbDataReader reader, GraphOptions? options = null, IEnumerable<TNode>? nodes = null)
        where TNode : notnull
    {
        var builder = new GraphBuilder<TNode>(options);
        var rows = new QueryRows<TNode>(reader, options);
        while (await reader.ReadAsync(builder.Cancellation).ConfigureAwait(false))
            rows.AddCurrentTo(builder);
        return Finish(builder, nodes);
    }
}
