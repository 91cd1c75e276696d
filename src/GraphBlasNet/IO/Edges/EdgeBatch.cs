using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.IO;

/// <summary>
/// Some consecutive edges of a file. Their ends are keys of a <see cref="LabelTable"/>, which <see cref="NodeNumbering"/> turns
/// into positions.
/// </summary>
internal sealed class EdgeBatch
{
    private int[] _sources = [];
    private int[] _targets = [];
    private double[] _weights = [];

    // The weights written so far. Those that are skipped are set to 1 when a later one comes.
    private int _weightCount;

    /// <summary>Its place among the file's batches.</summary>
    public long Number { get; private set; }

    public int Count { get; private set; }

    public Span<int> Sources => _sources.AsSpan(0, Count);

    public Span<int> Targets => _targets.AsSpan(0, Count);

    /// <summary>One for each edge; or empty if all are 1 by default, which another batch's may not be.</summary>
    public Span<double> Weights => _weights.AsSpan(0, _weightCount);

    /// <summary>How many edges came with a weight.</summary>
    public int WeightsGiven { get; private set; }

    /// <summary>Until <see cref="Resolve"/>, a negative key is the complement of a place here.</summary>
    public LabelBatch Texts { get; } = new();

    /// <summary>Nodes that are named without an edge.</summary>
    public List<int> Lone { get; } = [];

    public int LargestKey { get; private set; }

    public void Start(long number)
    {
        Number = number;
        Count = 0;
        _weightCount = 0;
        WeightsGiven = 0;
        LargestKey = -1;
        Texts.Clear();
        Lone.Clear();
    }

    [MethodImpl(Compile.Inline)]
    public void Add(int source, int target)
    {
        if (Count == _sources.Length)
            Reserve(Math.Max(Count, 16));
        _sources[Count] = source;
        _targets[Count] = target;
        Count++;
    }

    [MethodImpl(Compile.Inline)]
    public void Add(int source, int target, double weight)
    {
        Add(source, target);
        Weigh(Count - 1, weight);
    }

    public void Add(int source, int target, double? weight)
    {
        Add(source, target);
        if (weight is { } given)
            Weigh(Count - 1, given);
    }

    /// <summary>Sets the weight of an edge after all that have one.</summary>
    [MethodImpl(Compile.Inline)]
    public void Weigh(int edge, double weight)
    {
        if (edge != _weightCount || edge >= _weights.Length)
            PadWeights(edge);
        _weights[_weightCount++] = weight;
        WeightsGiven++;
    }

    /// <summary>Room for a fast loop to write edges in, before it calls <see cref="Advance"/>.</summary>
    public void GetRoom(out Span<int> sources, out Span<int> targets)
    {
        if (Count == _sources.Length)
            Reserve(Math.Max(Count, 16));
        sources = _sources.AsSpan(Count);
        targets = _targets.AsSpan(Count);
    }

    public void Advance(int edges) => Count += edges;

    /// <summary>Turns every edge round.</summary>
    public void Transpose() => (_sources, _targets) = (_targets, _sources);

    /// <summary>Makes room for this many more edges.</summary>
    public void Reserve(int more)
    {
        if (Count + more <= _sources.Length)
            return;
        Array.Resize(ref _sources, Count + more + more / 8);
        Array.Resize(ref _targets, _sources.Length);
    }

    /// <summary>Ends the parsing, and looks up the labels that are known.</summary>
    public void Seal(LabelTable labels)
    {
        if (_weightCount > 0)
            PadWeights(Count);
        LargestKey = Math.Max(Math.Max(Largest(Sources), Largest(Targets)), Lone.Count == 0 ? -1 : Lone.Max());
        labels.Find(Texts);
    }

    /// <summary>Puts in the keys of the text labels, once the table has them all, and marks the integers.</summary>
    public void Resolve(LabelTable labels)
    {
        if (Texts.Count > 0)
        {
            Replace(Sources, Texts.Keys);
            Replace(Targets, Texts.Keys);
        }

        if (LargestKey < 0)
            return;
        labels.Mark(Sources);
        labels.Mark(Targets);
        labels.Mark(CollectionsMarshal.AsSpan(Lone));
    }

    [MethodImpl(Compile.Optimized)]
    private static void Replace(Span<int> keys, int[] found)
    {
        foreach (ref var key in keys)
            key = key < 0 ? found[~key] : key;
    }

    [MethodImpl(Compile.Optimized)]
    private static int Largest(ReadOnlySpan<int> keys)
    {
        var lanes = new Vector<int>(-1);
        var largest = -1;
        for (; keys.Length >= Vector<int>.Count; keys = keys[Vector<int>.Count..])
            lanes = Vector.Max(lanes, new(keys));
        for (var lane = 0; lane < Vector<int>.Count; lane++)
            largest = Math.Max(largest, Math.Max(lanes[lane], lane < keys.Length ? keys[lane] : -1));
        return largest;
    }

    private void PadWeights(int count)
    {
        if (_weights.Length < _sources.Length)
            Array.Resize(ref _weights, _sources.Length);
        _weights.AsSpan(_weightCount..count).Fill(1);
        _weightCount = count;
    }
}
