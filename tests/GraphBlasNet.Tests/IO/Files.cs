using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace GraphBlasNet.Tests.IO;

/// <summary>Files in memory, and graphs as text that a test can spell out.</summary>
internal static class Files
{
    public static Graph<string> Load(string text, GraphReadOptions options = null) => Load(Encoding.UTF8.GetBytes(text), options);

    public static Graph<string> Load(byte[] bytes, GraphReadOptions options = null) =>
        Graph.Load(new MemoryStream(bytes), options, "g");

    public static byte[] Save<TNode>(Graph<TNode> graph, GraphFormat format)
    {
        using var stream = new MemoryStream();
        graph.Save(stream, new() { Format = format });
        return stream.ToArray();
    }

    /// <summary>The edges as <c>a>b:1.5 b>c:2</c>, with no weights if the graph has none.</summary>
    public static string Describe(this Graph<string> graph) => string.Join(' ', graph.EnumerateEdges().Select(edge =>
        string.Create(CultureInfo.InvariantCulture,
            $"{edge.From}>{edge.To}{(graph.IsWeighted ? $":{edge.Weight.ToString(CultureInfo.InvariantCulture)}" : "")}")));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static void AssertRefused(Func<object> read, long? line, params string[] mentions)
    {
        var failure = Assert.Throws<InputException>(read);
        Assert.All(mentions, mention => Assert.Contains(mention, failure.Message, StringComparison.Ordinal));
        Assert.Equal(line, failure.Line);
        Assert.NotNull(failure.FileName);
    }
}

/// <summary>A stream with no length that gives a few bytes at a time, and perhaps then repeats some for ever.</summary>
internal sealed class Pipe(byte[] bytes, int most = 7, byte[] endless = null) : GraphBlasNet.IO.ForwardStream
{
    private ReadOnlyMemory<byte> _rest = bytes;

    public override int Read(Span<byte> buffer)
    {
        _rest = _rest.IsEmpty ? endless : _rest;
        var count = Math.Min(Math.Min(buffer.Length, most), _rest.Length);
        _rest.Span[..count].CopyTo(buffer);
        _rest = _rest[count..];
        return count;
    }
}
