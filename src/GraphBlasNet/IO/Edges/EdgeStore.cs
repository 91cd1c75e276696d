namespace GraphBlasNet.IO;

/// <summary>
/// Holds a file's edges until all the labels are known, and then builds compressed rows from them. Edges that came sorted are
/// moved straight into place; others go through <see cref="BucketSort{T}"/>.
/// </summary>
internal sealed class EdgeStore : IDisposable
{
    private readonly Slabs _slabs = new();
    private readonly List<EdgeChunk> _chunks = [];

    public long Count { get; private set; }

    /// <summary>After <see cref="Build"/>: whether an edge with no weight was listed again, and counted once.</summary>
    public bool HasMergedRepeats { get; private set; }

    /// <summary>Any thread may call it, with the batches in any order.</summary>
    public void Add(EdgeBatch batch)
    {
        if (batch.Count == 0)
            return;
        var chunk = new EdgeChunk(batch, _slabs);
        lock (_chunks)
        {
            _chunks.Add(chunk);
            Count += chunk.Count;
        }
    }

    /// <summary>Uses up the store.</summary>
    public EdgeSet Build(NodeNumbering numbering, GraphOptions options)
    {
        _chunks.Sort((left, right) => left.Number.CompareTo(right.Number));
        var nodes = numbering.Nodes;
        var isWeighted = _chunks.Exists(chunk => !chunk.Weights.IsEmpty);
        Limits.RequireMemory(Count * (isWeighted ? 12 : 4) + 4L * nodes.Count, "The graph");
        var leastStep = Translate(numbering, Mirroring.NeedsOneDirection(options));
        options.Step("Building", 1);
        var sorted = leastStep >= 0 ? Concatenate(nodes.Count, isWeighted) : Sort(nodes.Count, isWeighted, options);
        options.Step("Building", 2);
        var isDistinct = leastStep > 0;
        if (!isDistinct && !isWeighted && options.Duplicates == DuplicateRule.Auto)
        {
            HasMergedRepeats = MatrixBuilder.FindDuplicate(sorted.Pattern) is not null;
            isDistinct = !HasMergedRepeats;
        }

        return EdgeSet.FromSorted(sorted, isWeighted, options, position => nodes[position], isDistinct);
    }

    public void Dispose() => _slabs.Dispose();

    private long Translate(NodeNumbering numbering, bool pointsUpwards)
    {
        var steps = new long[_chunks.Count + 1];
        var parts = Math.Min(Workers.PartsFor(Count), _chunks.Count);
        Workers.For(parts, part =>
        {
            var scratch = Array.Empty<int>();
            var (start, end) = Workers.Share(_chunks.Count, part, parts);
            for (var i = start; i < end; i++)
                steps[i] = _chunks[i].Translate(numbering, ref scratch);
        });
        steps[^1] = pointsUpwards ? -1 : 1;
        for (var i = 1; i < _chunks.Count; i++)
            steps[i] = Math.Min(steps[i], _chunks[i].First - _chunks[i - 1].Last);
        return steps.Min();
    }

    private Csr<double> Concatenate(int nodeCount, bool isWeighted)
    {
        var offsets = Buffers.New<int>(nodeCount + 1);
        var columns = Buffers.New<int>((int)Count);
        var weights = isWeighted ? Buffers.New<double>((int)Count) : [1];
        var places = new (int PreviousRow, int Start)[_chunks.Count + 1];
        places[0].PreviousRow = -1;
        for (var i = 0; i < _chunks.Count; i++)
            places[i + 1] = ((int)(_chunks[i].Last >> 32), places[i].Start + _chunks[i].Count);
        offsets.AsSpan(places[^1].PreviousRow + 1).Fill((int)Count);

        // Small parts taken in order free the slabs as fast as the rows fill.
        var parts = (_chunks.Count + 31) / 32;
        Workers.For(parts, part =>
        {
            for (var (i, end) = Workers.Share(_chunks.Count, part, parts); i < end; i++)
            {
                var chunk = _chunks[i];
                var (previousRow, start) = places[i];
                chunk.SetOffsets(offsets, previousRow, start);
                chunk.Targets.CopyTo(columns.AsSpan(start));
                if (isWeighted && chunk.Weights.IsEmpty)
                    weights.AsSpan(start, chunk.Count).Fill(1);
                else if (isWeighted)
                    chunk.Weights.CopyTo(weights.AsSpan(start));
                chunk.Release();
            }
        });
        return new(nodeCount, offsets, columns, weights);
    }

    private Csr<double> Sort(int nodeCount, bool isWeighted, GraphOptions options)
    {
        Limits.RequireMemory(Count * (isWeighted ? 28 : 12), "Sorting the edges");
        var pointsUpwards = Mirroring.NeedsOneDirection(options);
        return BucketSort<double>.Sort(nodeCount, nodeCount, (int)Count, isWeighted ? null : 1, (part, parts, isLast, take) =>
        {
            var scratch = Array.Empty<int>();
            var ones = Array.Empty<double>();
            for (var (i, end) = Workers.Share(_chunks.Count, part, parts); i < end; i++)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                var chunk = _chunks[i];
                Span<int> sources = chunk.Sources(ref scratch);
                Span<int> targets = chunk.Targets;
                if (pointsUpwards)
                    Mirroring.PointUpwards(sources = sources.ToArray(), targets = targets.ToArray());
                if (isWeighted && ones.Length < chunk.Count && chunk.Weights.IsEmpty)
                    Array.Fill(ones = new double[2 * chunk.Count], 1);
                take(sources, targets, !isWeighted || !chunk.Weights.IsEmpty ? chunk.Weights : ones.AsSpan(0, chunk.Count));
                if (isLast)
                    chunk.Release();
            }
        });
    }
}
