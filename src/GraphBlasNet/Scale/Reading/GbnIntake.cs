using System.Runtime.CompilerServices;
using System.Text.Unicode;
using GraphBlasNet.IO;

namespace GraphBlasNet.Scale;

/// <summary>
/// Reads a share of a <c>.gbn</c> file a block at a time, its labels and degrees as well as its links. docs/file-formats.md has
/// the layout.
/// </summary>
internal sealed class GbnIntake : IDisposable
{
    private const long RunOfIntegers = 0;
    private const long Texts = 2;

    private readonly FileStream _stream;
    private readonly string _name;
    private readonly long _linkCount;
    private readonly long _firstLabel;
    private readonly Section<long>? _integers;
    private readonly Section<int>? _lengths;
    private readonly Section<byte>? _text;
    private readonly Section<int> _degrees;
    private readonly Section<int> _targets;
    private readonly Section<double>? _weights;

    private GbnIntake(ContainerReader header, FileStream stream)
    {
        _stream = stream;
        _name = header.Name;
        var fields = header.Read<long>(2);
        var labels = header.Read<long>(3);
        _linkCount = fields[0];
        var flags = fields[1];
        var form = labels[0];
        var count = labels[1];
        _firstLabel = labels[2];
        if (flags is < 0 or > 7 or 4 or 5 || count < 0 || count >= Array.MaxLength
            || form is < RunOfIntegers or > Texts || _firstLabel > long.MaxValue - Math.Max(count - 1, 0))
            throw Damaged("its header is impossible");
        NodeCount = (int)count;
        IsMirrored = (flags & 1) != 0;

        var position = header.Position;
        if (form == Texts)
        {
            _lengths = new(this, ref position, count);
            _text = new(this, ref position, null);
        }
        else if (form != RunOfIntegers)
            _integers = new(this, ref position, count);
        _degrees = new(this, ref position, count);
        _targets = new(this, ref position, _linkCount);
        _weights = (flags & 2) != 0 ? new(this, ref position, _linkCount) : null;
        if (position != stream.Length)
            throw Damaged("it is cut short, or there is more after its last section");
    }

    public int NodeCount { get; }

    public bool IsMirrored { get; }

    public static Intake Read(InputFile file, string? path, GraphReadOptions options, EdgeSpool edges, ProcessGroup processes)
    {
        var header = new ContainerReader(file, GbnHeader.Kind, options);
        if (path is null || file.Length is null)
            throw new InputException("only a plain .gbn file can be read in stripes, not gzip or a pipe", file.Name);
        if (options.Columns is not null || options.Nodes is not null)
            throw new ArgumentException(
                "A .gbn file that is read in stripes takes neither --columns nor --nodes. Add the nodes when saving it.");

        var stream = InputFile.OpenStream(path);
        try
        {
            var binary = new GbnIntake(header, stream);
            var weights = options.Unweighted ? null : binary._weights;
            binary.Spool(edges, weights, binary._linkCount * processes.Rank / processes.Size,
                binary._linkCount * (processes.Rank + 1) / processes.Size, options);
            edges.Finish();
            return new(file.Name, weights is not null, options.Undirected && !binary.IsMirrored, [], binary);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Writes the labels at these positions as text.</summary>
    public void WriteLabels(Store labels, int first, int end, Region memory)
    {
        var writer = new StoreWriter(labels, memory.TakeBuffer());
        Span<byte> room = memory.TakeBuffer().As<byte>();
        Span<byte> previous = memory.TakeBuffer().As<byte>();
        var offset = 0L;
        var previousLength = 0;
        var isOrdinal = true;
        var isNumeric = true;
        for (var node = 0; _lengths is not null && node < first; node++)
            offset += _lengths[node];
        for (var node = first; node < end; node++)
        {
            var label = _text is not null
                ? ReadText(ref offset, _lengths![node], room)
                : EdgeSpool.Text(_integers?[node] ?? _firstLabel + node, room);
            isOrdinal = isOrdinal && (node == first || OrdinalOrder.Compare(previous[..previousLength], label) < 0);
            isNumeric = isNumeric && NumericOrder.Accepts(label)
                && (node == first || NumericOrder.Compare(previous[..previousLength], label) < 0);
            if (!isOrdinal && !isNumeric)
                throw Damaged("its labels are out of order");
            writer.WriteLabel(label);
            label.CopyTo(previous);
            previousLength = label.Length;
        }

        writer.Flush();
    }

    public void Dispose() => _stream.Dispose();

    [MethodImpl(Compile.Optimized)]
    private void Spool(EdgeSpool edges, Section<double>? weights, long first, long end, GraphReadOptions options)
    {
        var rowEnd = 0L;
        for (var source = 0; source < NodeCount; source++)
        {
            var rowStart = rowEnd;
            var degree = _degrees[source];
            if (degree < 0 || (rowEnd += degree) > _linkCount)
                throw Damaged("its degrees do not add up to its links");
            for (var link = Math.Max(rowStart, first); link < Math.Min(rowEnd, end); link++)
            {
                var target = _targets[link];
                var weight = weights?[link] ?? 1;
                if ((uint)target >= NodeCount || !double.IsFinite(weight))
                    throw Damaged("a link is out of range, or its weight is not finite");
                if (options.Transpose)
                    edges.Add(target, source, weight);
                else
                    edges.Add(source, target, weight);
                if (link % (1 << 20) == 0)
                    options.Step("Reading", link - first, (double)(link - first) / (end - first));
            }
        }

        if (rowEnd != _linkCount)
            throw Damaged("its degrees do not add up to its links");
    }

    private ReadOnlySpan<byte> ReadText(scoped ref long offset, int length, Span<byte> room)
    {
        if (length < 0 || length > Math.Min(InputLimits.LabelBytes, room.Length - Unsafe.SizeOf<LabelRecord>())
            || offset < 0 || offset + length > _text!.Count)
            throw Damaged($"a label has the length {length}");
        foreach (ref var unit in room[..length])
            unit = _text[offset++];
        return Utf8.IsValid(room[..length]) ? room[..length] : throw Damaged("a label is not UTF-8");
    }

    private InputException Damaged(string cause) => new($"the file is damaged: {cause}", _name);

    /// <summary>An array in the file, of which one checked block is held.</summary>
    private sealed class Section<T>
        where T : unmanaged
    {
        private readonly GbnIntake _owner;
        private readonly long _start;
        private readonly T[] _block;
        private long _first = long.MaxValue;

        /// <summary>Reads the header of the section at a position, which moves past the section.</summary>
        public Section(GbnIntake owner, ref long position, long? count)
        {
            Span<byte> header = stackalloc byte[Container.SectionHeaderBytes];
            owner._stream.Position = Math.Min(position, owner._stream.Length);
            Container.ReadPiece(owner._stream, position, header, owner._name);
            _owner = owner;
            _start = owner._stream.Position;
            Count = ContainerReader.CountIn<T>(header, count, owner._name);
            _block = new T[Math.Min(Count, Container.BlockLength<T>())];
            position = _start + Container.StoredBytes<T>(Count);
        }

        public long Count { get; }

        public T this[long index]
        {
            [MethodImpl(Compile.Inline)]
            get
            {
                if ((ulong)(index - _first) >= (ulong)_block.Length)
                    ReadBlock(index / _block.Length);
                return _block[index - _first];
            }
        }

        private void ReadBlock(long block)
        {
            _first = block * _block.Length;
            var position = _owner._stream.Position = _start + block * (Container.BlockBytes + Container.ChecksumBytes);
            Container.ReadPiece(
                _owner._stream, position, _block.AsSpan(0, (int)Math.Min(_block.Length, Count - _first)), _owner._name);
        }
    }
}
