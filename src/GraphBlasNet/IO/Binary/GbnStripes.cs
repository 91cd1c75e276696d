using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>
/// Reads a <c>.gbn</c> file's links a stripe at a time, holding only its labels and degrees. Every stripe is checked before it is
/// returned. The options of <see cref="GraphOptions"/> are not applied. One thread may use it at a time.
/// </summary>
/// <example>
/// <code>
/// using var file = GbnStripes.Open(path);
/// for (file.Seek(firstNode); file.Read(sources, targets, weights) is > 0 and var count;)
///     Use(sources[..count], targets[..count], weights[..count]);
/// </code>
/// </example>
internal sealed class GbnStripes : IDisposable
{
    private readonly FileStream _stream;
    private readonly string _name;
    private readonly Section<int> _targets;
    private readonly Section<double>? _weights;
    private long _link;
    private long _endLink;
    private int _node;
    private int _doneOfNode;
    private int _previous;

    private GbnStripes(FileStream stream, string name, RunOptions? options)
    {
        (_stream, _name) = (stream, name);
        using var file = InputFile.Open(stream, name);
        if (file.Length is null)
            throw new InputException("only a plain .gbn file can be read in stripes, not gzip or a pipe", name);
        var reader = new ContainerReader(file, GbnHeader.Kind, options);
        Header = GbnHeader.Read(reader);
        _targets = new(this, reader.Position);
        _weights = Header.IsWeighted ? new(this, _targets.End) : null;
        if ((_weights?.End ?? _targets.End) != stream.Length)
            throw reader.Invalid("it is cut short, or there is more after its last section");
        Seek(0);
    }

    /// <summary>The labels, degrees and flags.</summary>
    public GbnHeader Header { get; }

    public static GbnStripes Open(string path, RunOptions? options = null)
    {
        var stream = InputFile.OpenStream(path);
        try
        {
            return new(stream, path, options);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Goes to the first link of a node, to read up to but not including those of <paramref name="endNode"/>.</summary>
    public void Seek(int firstNode, int? endNode = null)
    {
        (_link, _endLink, _node, _doneOfNode, _previous) = (0, 0, firstNode, 0, -1);
        foreach (var degree in Header.Degrees.AsSpan(0, firstNode))
            _link += degree;
        _endLink = _link;
        foreach (var degree in Header.Degrees.AsSpan(firstNode..(endNode ?? Header.Degrees.Length)))
            _endLink += degree;
    }

    /// <summary>
    /// Fills <paramref name="targets"/> with the next links, and returns how many: 0 at the end. A node's links may span stripes.
    /// </summary>
    /// <param name="sources">Empty, or as long as the targets, to get each link's source.</param>
    /// <param name="targets">Positions of nodes, in order for each source.</param>
    /// <param name="weights">Empty, or as long as the targets. They are 1 if the file has none.</param>
    [MethodImpl(Hot.Kernel)]
    public int Read(Span<int> sources, Span<int> targets, Span<double> weights)
    {
        var count = (int)Math.Min(targets.Length, _endLink - _link);
        _targets.Read(_link, targets[..count]);
        for (var at = 0; at < count;)
        {
            while (_doneOfNode == Header.Degrees[_node])
                (_node, _doneOfNode, _previous) = (_node + 1, 0, -1);
            var links = targets.Slice(at, Math.Min(count - at, Header.Degrees[_node] - _doneOfNode));
            if (!Header.AreValid(links, _previous))
                throw new InputException("the file is damaged: the links of a node are out of order or out of range", _name);
            if (!sources.IsEmpty)
                sources.Slice(at, links.Length).Fill(_node);
            (at, _doneOfNode, _previous) = (at + links.Length, _doneOfNode + links.Length, links[^1]);
        }

        weights = weights[..(weights.IsEmpty ? 0 : count)];
        if (_weights is null)
            weights.Fill(1);
        else
            _weights.Read(_link, weights);
        _link += count;
        return GbnHeader.AreFinite(weights) ? count : throw new InputException("the file is damaged: a weight is not finite", _name);
    }

    public void Dispose() => _stream.Dispose();

    /// <summary>An array with an element for each link, read from any place by whole blocks.</summary>
    private sealed class Section<T>
        where T : unmanaged
    {
        private readonly GbnStripes _owner;
        private readonly long _start;
        private readonly T[] _block = new T[Container.BlockLength<T>()];
        private long _held = -1;

        public Section(GbnStripes owner, long position)
        {
            Span<byte> header = stackalloc byte[Container.SectionHeaderBytes];
            owner._stream.Position = position;
            Container.ReadPiece(owner._stream, position, header, owner._name);
            (_owner, _start) = (owner, owner._stream.Position);
            End = _start + Container.StoredBytes<T>(ContainerReader.CountIn<T>(header, owner.Header.LinkCount, owner._name));
        }

        public long End { get; }

        public void Read(long first, Span<T> elements)
        {
            while (!elements.IsEmpty)
            {
                var (block, skip) = Math.DivRem(first, _block.Length);
                var length = (int)Math.Min(_block.Length, _owner.Header.LinkCount - block * _block.Length);
                var count = (int)Math.Min(elements.Length, length - skip);
                if (count == length)
                {
                    ReadBlock(block, elements[..count]);
                }
                else
                {
                    if (_held != block)
                        ReadBlock(block, _block.AsSpan(0, length));
                    _held = block;
                    _block.AsSpan((int)skip, count).CopyTo(elements);
                }

                elements = elements[count..];
                first += count;
            }
        }

        private void ReadBlock(long block, Span<T> elements)
        {
            var position = _owner._stream.Position = _start + block * (Container.BlockBytes + Container.ChecksumBytes);
            Container.ReadPiece(_owner._stream, position, elements, _owner._name);
        }
    }
}
