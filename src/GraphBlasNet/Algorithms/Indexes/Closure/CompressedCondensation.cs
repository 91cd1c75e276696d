using System.Runtime.CompilerServices;

namespace GraphBlasNet;

/// <summary>
/// <see cref="Condensation"/> where the triangle of bits would be large. In depth-first order, what a component reaches is mostly
/// a few runs of numbers (Agrawal, Borgida and Jagadish, 1989): one on a chain or a tree. Each row is kept as runs where that at
/// least halves it, and as bits otherwise.
/// </summary>
internal sealed class CompressedCondensation
{
    private const int RowsBetweenReports = 1 << 10;
    private const int FewRuns = 8;
    private const int Samples = 48;
    private const long WordsBeforeEstimate = 1 << 21;

    private readonly MatrixView<bool> _links;
    private readonly BlockOrder _components;
    private readonly RunOptions _options;
    private readonly long _mostWords;
    private readonly int[] _offsets;
    private readonly ulong[] _hasRuns;
    private readonly ulong[] _bits;
    private ulong[] _words;
    private ulong[] _runs;
    private ulong[] _spareRuns;
    private bool _isEstimated;

    private CompressedCondensation(MatrixView<bool> links, BlockOrder components, long mostBytes, RunOptions options)
    {
        var count = components.Count;
        var widest = Condensation.RowWords(components.Count);
        _links = links;
        _components = components;
        _options = options;
        _mostWords = Math.Min(mostBytes / sizeof(ulong), Array.MaxLength);
        _offsets = new int[count + 1];
        _hasRuns = new ulong[Bits.WordsFor(count)];
        _bits = new ulong[widest];
        _words = Buffers.New<ulong>(count);
        _runs = new ulong[widest + FewRuns];
        _spareRuns = new ulong[widest + FewRuns];
    }

    public static ClosureRows Close(MatrixView<bool> links, BlockOrder components, long mostBytes, RunOptions options) =>
        new CompressedCondensation(links, Renumber(links, components, options), mostBytes, options).Close();

    /// <summary>Searches again: from the largest component, so that all below it is one run, and then from each source.</summary>
    private static BlockOrder Renumber(MatrixView<bool> links, BlockOrder components, RunOptions options)
    {
        var count = components.Count;
        var roots = new int[components.Count + 1];
        var largest = count - 1;
        for (var component = count - 1; component >= 0; component--)
        {
            roots[count - component] = components.Members(component)[0];
            largest = components.Members(component).Length > components.Members(largest).Length ? component : largest;
        }

        roots[0] = components.Members(largest)[0];
        return BlockOrder.Of(links, roots, options);
    }

    private static int MostRuns(int component) => Math.Max(FewRuns, Condensation.RowWords(component) / 2);

    [MethodImpl(Compile.Optimized)]
    private ClosureRows Close()
    {
        var count = _components.Count;
        var componentOf = _components.BlockOf;
        var links = _links.Neighbours();
        var successors = Buffers.New<int>(count);
        var lastSeenBy = new int[count];
        for (var component = 0; component < count; component++)
        {
            if (component % RowsBetweenReports == 0)
                _options.Step("Closing", component, (double)component / count);
            var degree = 0;
            foreach (var member in _components.Members(component))
            {
                foreach (var target in links.Of(member))
                {
                    if (lastSeenBy[componentOf[target]] != component + 1)
                        lastSeenBy[successors[degree++] = componentOf[target]] = component + 1;
                }
            }

            // The row is empty until it is stored, so a component on a cycle can be its own successor.
            _offsets[component + 1] = _offsets[component];
            Bits.Set(_hasRuns, component);
            AddRow(component, successors.AsSpan(0, degree));
        }

        var used = _offsets[count];
        return new(componentOf, IsCondensed: true, _offsets, _hasRuns, used < _words.Length / 2 ? _words[..used] : _words);
    }

    [MethodImpl(Compile.Optimized)]
    private void AddRow(int component, Span<int> successors)
    {
        if (TryUniteRuns(component, successors) is var united and >= 0)
        {
            Store(component, _runs.AsSpan(0, united));
            return;
        }

        // Highest first, since a successor that is already in the row came with all that it reaches.
        var bits = _bits.AsSpan(0, Condensation.RowWords(component));
        bits.Clear();
        successors.Sort();
        for (var i = successors.Length - 1; i >= 0; i--)
        {
            if (Bits.Get(bits, successors[i]))
                continue;
            if (Bits.Get(_hasRuns, successors[i]))
                Runs.Paint(Row(successors[i]), bits);
            else
                Condensation.Unite(bits, Row(successors[i]));
            Bits.Set(bits, successors[i]);
        }

        var count = Runs.FromBits(bits, _runs.AsSpan(0, MostRuns(component)));
        if (count < 0)
            Bits.Clear(_hasRuns, component);
        Store(component, count < 0 ? bits : _runs.AsSpan(0, count));
    }

    /// <summary>The number of runs in the row, or -1 if a pass over its bits would be quicker than merging.</summary>
    [MethodImpl(Compile.Optimized)]
    private int TryUniteRuns(int component, ReadOnlySpan<int> successors)
    {
        var total = 0L;
        foreach (var successor in successors)
            total += Bits.Get(_hasRuns, successor) ? Row(successor).Length + 1 : int.MaxValue;
        if (total > MostRuns(component) || total * (successors.Length - 1) > MostRuns(component))
            return -1;
        var count = 0;
        foreach (var successor in successors)
        {
            count = Runs.Unite(_runs.AsSpan(0, count), [Runs.Of(successor, successor + 1)], _spareRuns);
            count = Runs.Unite(_spareRuns.AsSpan(0, count), Row(successor), _runs);
        }

        return count;
    }

    [MethodImpl(Compile.Inline)]
    private ReadOnlySpan<ulong> Row(int component) => _words.AsSpan(_offsets[component].._offsets[component + 1]);

    [MethodImpl(Compile.Inline)]
    private void Store(int component, ReadOnlySpan<ulong> row)
    {
        var used = _offsets[component];
        if (row.Length > _words.Length - used)
            Grow(used, (long)used + row.Length);
        row.CopyTo(_words.AsSpan(used));
        _offsets[component + 1] = used + row.Length;
    }

    private void Grow(int used, long needed)
    {
        var length = 2 * needed;
        if (!_isEstimated && length > Math.Min(WordsBeforeEstimate, _mostWords))
        {
            var estimate = EstimateWords();
            length = estimate <= _mostWords ? Math.Max(length, estimate + estimate / 4) : throw Refusal("about", estimate);
            _isEstimated = true;
        }

        var larger = Buffers.New<ulong>(needed <= _mostWords
            ? (int)Math.Min(length, _mostWords)
            : throw Refusal("more than", needed));
        _words.AsSpan(0, used).CopyTo(larger);
        _words = larger;
    }

    /// <summary>
    /// Measures evenly spaced rows by searching, so that an index that cannot fit is refused long before memory runs out.
    /// </summary>
    private long EstimateWords()
    {
        var sizes = new long[Samples];
        var links = _links.Neighbours();
        Workers.For(Samples, sample =>
        {
            var component = (int)((2L * sample + 1) * _components.Count / (2 * Samples));
            _options.CancellationToken.ThrowIfCancellationRequested();
            using var reached = Visits.Rent(links.NodeCount);
            reached.Add(_components.Members(component));
            while (!reached.Level.IsEmpty)
                reached.Advance(links);
            var bits = new ulong[Condensation.RowWords(component)];
            foreach (var node in reached.Nodes)
                Bits.Set(bits, _components.BlockOf[node]);
            sizes[sample] = Runs.FromBits(bits, new ulong[MostRuns(component)]) is var count and >= 0 ? count : bits.Length;
        });
        return sizes.Sum() * _components.Count / Samples;
    }

    private LimitExceededException Refusal(string roughly, long words) => new(
        $"The closure of {_components.Count} strong components needs {roughly} {Limits.Size(8.0 * words)} of memory, "
        + $"and may take {Limits.Size(8.0 * _mostWords)}. The method 'labels' needs far less.");
}
