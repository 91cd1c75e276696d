using System.Globalization;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Scale;

/// <summary>An edge between two numbers, or with no target a node alone.</summary>
internal record struct Ends(int Source, int Target)
{
    public const int None = -1;
}

internal delegate void EdgeBatchHandler(Span<Ends> edges, ReadOnlySpan<double> weights);

/// <summary>
/// Stores edges as they are read, before their nodes' positions can be known. While every label is a small whole number it stands
/// for itself. Other labels are numbered by a table, which starts a new chunk whenever it is full.
/// </summary>
internal sealed class EdgeSpool : IDisposable
{
    private readonly Workspace _workspace;
    private readonly Store _edges;
    private readonly Store _weights;
    private readonly StoreWriter _edgeWriter;
    private readonly StoreWriter _weightWriter;
    private readonly StoreWriter _labelWriter;
    private readonly Region _spare;
    private readonly List<(long End, int Labels)> _chunks = [];
    private ChunkTable? _table;
    private bool _storesWeights;

    public EdgeSpool(Workspace workspace, Region memory)
    {
        _workspace = workspace;
        _edges = workspace.NewStore();
        _weights = workspace.NewStore();
        Labels = workspace.NewStore();
        _edgeWriter = new(_edges, memory.TakeBuffer());
        _weightWriter = new(_weights, memory.TakeBuffer());
        _labelWriter = new(Labels, memory.TakeBuffer());
        _spare = memory;
    }

    /// <summary>The edges and lone nodes so far.</summary>
    public long Count { get; private set; }

    public bool HasNumbers => _table is null;

    /// <summary>The largest label, while <see cref="HasNumbers"/>.</summary>
    public int Largest { get; private set; }

    /// <summary>Each chunk's distinct labels in turn, unless <see cref="HasNumbers"/>.</summary>
    public Store Labels { get; }

    public bool HasOnlyIntegers { get; private set; } = true;

    /// <summary>True if the labels are all whole numbers, each of which is to be numbered as it is spelt plainly.</summary>
    public bool MergesSpellings { get; private set; }

    /// <summary>True if sums or quotients of the weights could leave the range of doubles.</summary>
    public bool HasExtremeWeights { get; private set; }

    /// <summary>One edge, once the input has ended.</summary>
    public Ends this[long index] => _edges.View<Ends>(index, stackalloc Ends[1])[0];

    [MethodImpl(Compile.Inline)]
    public void Add(int source, int target, double weight)
    {
        if (_table is null)
            AddNumbers(new(source, target), weight);
        else
            AddAsText(source, target, weight);
    }

    public void Add(ReadOnlySpan<byte> source, ReadOnlySpan<byte> target, double weight)
    {
        if (_table is null && IsNumber(source, out var from) && IsNumber(target, out var to))
        {
            AddNumbers(new(from, to), weight);
            return;
        }

        SwitchToText();
        MakeRoom(source.Length + target.Length, Count);
        Append(new(NumberOf(source), NumberOf(target)), weight);
    }

    public void AddNode(ReadOnlySpan<byte> label)
    {
        if (_table is null && IsNumber(label, out var number))
        {
            AddNumbers(new(number, Ends.None), 1);
            return;
        }

        SwitchToText();
        MakeRoom(label.Length, Count);
        Append(new(NumberOf(label), Ends.None), 1);
    }

    /// <summary>Numbers the labels by table from now on, and those so far as well.</summary>
    public void SwitchToText()
    {
        if (_table is null)
            ConvertNumbers();
    }

    /// <summary>Call it after the last label.</summary>
    public void MergeSpellings()
    {
        MergesSpellings = true;
        HasOnlyIntegers = true;
    }

    /// <summary>Ends the input. The memory is then free.</summary>
    public void Finish()
    {
        if (_table is not null)
            _chunks.Add((Count, _table.Count));
        _edgeWriter.Flush();
        _weightWriter.Flush();
        _labelWriter.Flush();
    }

    public void Mark(NumberSet numbers, Region memory) => Scan(memory, [MethodImpl(Compile.Optimized)] (edges, _) =>
    {
        foreach (var (source, target) in edges)
        {
            numbers.Add(source);
            numbers.Add(target == Ends.None ? source : target);
        }
    });

    /// <summary>Replaces numbers by their positions.</summary>
    public void Renumber(
        NumberSet numbers, Region memory) => Scan(0, Count, memory, rewrites: true, [MethodImpl(Compile.Optimized)] (edges, _) =>
    {
        foreach (ref var edge in edges)
            edge = new(numbers.PositionOf(edge.Source), edge.Target == Ends.None ? Ends.None : numbers.PositionOf(edge.Target));
    });

    /// <summary>Replaces the table's numbers by positions, given the position of each of <see cref="Labels"/> in turn.</summary>
    public void Renumber(Func<int> nextPosition, Region memory)
    {
        var map = memory.Take((long)_chunks.Max(chunk => chunk.Labels) * sizeof(int));
        var start = 0L;
        foreach (var (end, labels) in _chunks)
        {
            foreach (ref var position in map.As<int>()[..labels])
                position = nextPosition();
            Scan(start, end, memory, rewrites: true, [MethodImpl(Compile.Optimized)] (edges, _) =>
            {
                var positions = map.As<int>();
                foreach (ref var edge in edges)
                    edge = new(positions[edge.Source], edge.Target == Ends.None ? Ends.None : positions[edge.Target]);
            });
            start = end;
        }
    }

    /// <summary>
    /// Hands over the edges in the order that they came, through two buffers. The weights are empty if all are 1.
    /// </summary>
    public void Scan(Region memory, EdgeBatchHandler handle) => Scan(0, Count, memory, rewrites: false, handle);

    /// <summary>Hands over a link for each edge, and for its mirror image if asked, through three buffers.</summary>
    public void ScanLinks<TLink>(bool mirrors, Region memory, Action<ReadOnlySpan<TLink>> handle)
        where TLink : unmanaged, ILink<TLink>
    {
        var buffer = memory.TakeBuffer();
        Scan(memory, [MethodImpl(Compile.Optimized)] (edges, weights) =>
        {
            var links = buffer.As<TLink>();
            var count = 0;
            for (var i = 0; i < edges.Length; i++)
            {
                var (source, target) = edges[i];
                var weight = weights.IsEmpty ? 1 : weights[i];
                if (count + 2 > links.Length)
                {
                    handle(links[..count]);
                    count = 0;
                }

                if (target == Ends.None)
                    continue;
                links[count++] = TLink.Create(new(source, target, isMirrored: false), weight);
                if (mirrors && source != target)
                    links[count++] = TLink.Create(new(target, source, isMirrored: true), weight);
            }

            handle(links[..count]);
        });
    }

    public void Dispose()
    {
        _edges.Dispose();
        _weights.Dispose();
        Labels.Dispose();
    }

    private static bool IsNumber(ReadOnlySpan<byte> label, out int number) =>
        int.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out number)
            && number < Array.MaxLength && NumericOrder.Accepts(label);

    public static ReadOnlySpan<byte> Text(long number, Span<byte> room)
    {
        number.TryFormat(room, out var length, default, CultureInfo.InvariantCulture);
        return room[..length];
    }

    private void Scan(long start, long end, Region memory, bool rewrites, EdgeBatchHandler handle)
    {
        var edgeBuffer = memory.TakeBuffer().As<Ends>();
        var weightBuffer = memory.TakeBuffer().As<double>();
        for (int count; start < end; start += count)
        {
            _workspace.Cancellation.ThrowIfCancellationRequested();
            count = (int)Math.Min(edgeBuffer.Length, end - start);
            var edges = _edges.View(start, edgeBuffer[..count]);
            handle(edges, _storesWeights && !rewrites ? _weights.View(start, weightBuffer[..count]) : []);
            if (rewrites)
                _edges.Write<Ends>(start, edges);
        }
    }

    private void ConvertNumbers()
    {
        var memory = _spare;
        var buffers = memory.Take(2L * memory.BufferSize);
        var index = 0L;
        _table = new(memory);
        _edgeWriter.Flush();
        Scan(0, Count, buffers, rewrites: true, (edges, _) =>
        {
            Span<byte> room = stackalloc byte[16];
            foreach (ref var edge in edges)
            {
                MakeRoom(2 * room.Length, index++);
                edge = new(
                    NumberOf(Text(edge.Source, room)), edge.Target == Ends.None ? Ends.None : NumberOf(Text(edge.Target, room)));
            }
        });
    }

    private void AddAsText(int source, int target, double weight) =>
        Add(Text(source, stackalloc byte[16]), Text(target, stackalloc byte[16]), weight);

    [MethodImpl(Compile.Inline)]
    private void AddNumbers(Ends edge, double weight)
    {
        Largest = Math.Max(Largest, Math.Max(edge.Source, edge.Target));
        Append(edge, weight);
    }

    [MethodImpl(Compile.Inline)]
    private void Append(Ends edge, double weight)
    {
        _edgeWriter.Write(edge);
        if (_storesWeights || weight != 1)
            AppendWeight(weight);
        Count++;
    }

    private void AppendWeight(double weight)
    {
        for (var earlier = 0L; !_storesWeights && earlier < Count; earlier++)
            _weightWriter.Write(1.0);
        _storesWeights = true;
        HasExtremeWeights |= Math.Abs(weight) is >= 1e100 or (> 0 and <= 1e-100);
        _weightWriter.Write(weight);
    }

    private void MakeRoom(int bytes, long nextEdge)
    {
        if (_table!.HasRoomFor(bytes))
            return;
        _chunks.Add((nextEdge, _table.Count));
        _table.Clear();
    }

    private int NumberOf(ReadOnlySpan<byte> label)
    {
        var known = _table!.Count;
        var longest = _spare.BufferSize - Unsafe.SizeOf<LabelRecord>();
        if (label.Length > longest)
            throw new LimitExceededException(
                $"A label has {label.Length} bytes, and the limit for a graph in stripes is {longest}.");
        var number = _table.NumberOf(label);
        if (number == known)
        {
            _labelWriter.WriteLabel(label);
            HasOnlyIntegers = HasOnlyIntegers && NumericOrder.Accepts(label);
        }

        return number;
    }
}
