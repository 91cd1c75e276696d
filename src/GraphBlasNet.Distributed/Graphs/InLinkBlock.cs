using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Distributed;

/// <summary>
/// This rank's rows of the transposed weights: the links into its nodes. A product first brings in the sources' values, either
/// the whole vector or by a <see cref="ColumnJoin"/> only those that it has links from, and then sums each row on the current
/// engine.
/// </summary>
internal sealed unsafe class InLinkBlock : IStripedMatrix, IDisposable
{
    private const int LongestVector = 1 << 30;

    private readonly Communicator _processes;
    private readonly Partition _nodes;
    private readonly ColumnJoin? _join;
    private readonly NativeArray<double> _answers;
    private readonly Csr<double> _links;
    private readonly SparseMatrix<double> _matrix;
    private readonly SparseVector<double> _sources;
    private readonly SparseVector<double> _sums;
    private readonly Semiring<double> _semiring;

    /// <summary>Takes over the links, and may change them.</summary>
    public InLinkBlock(Communicator processes, Partition nodes, Csr<double> links, bool holdsWholeVector, bool hasExtremeWeights)
    {
        _processes = processes;
        _nodes = nodes;
        _links = links;
        if (!holdsWholeVector)
        {
            var used = Compact(links);
            _join = new(processes, nodes, used);
            _links = new(used.Length, links.Offsets, links.Columns, links.Values);
        }

        if (Math.Max(_links.RowCount, _links.ColumnCount) > LongestVector)
            throw new LimitExceededException(
                $"A rank would hold more values than the limit of {LongestVector}. Use more ranks, and the vector in stripes.");
        _answers = new(_join?.Asked.Length ?? 0);
        if (hasExtremeWeights)
            DivideByLargest();
        _matrix = new(_links);
        _sources = new(_links.ColumnCount);
        _sums = new(_links.RowCount);
        _semiring = _links.Values is [1] ? Semiring<double>.PlusSecond : Semiring<double>.PlusTimes;
    }

    private int First => (int)_nodes.StartOf(_processes.Rank);

    public void MultiplyForward(Store vector, Store product)
    {
        using (new Access(_sources.State))
        {
            var sources = _sources.State.WriteManaged(overwrite: true);
            sources.ResetFull();
            Fetch(Stripe(vector), sources.Values.AsSpan(0, _links.ColumnCount));
        }

        _sums[..] = 0;
        _sums[.., accumulate: Op<double>.Plus] = _matrix.Multiply(_sources, _semiring);
        using (new Access(null, _sums.State))
        {
            var sums = _sums.State.Managed;
            (sums.IsDense ? sums.Values : sums.ToArray(0)).AsSpan(0, _links.RowCount).CopyTo(Stripe(product));
        }
    }

    // This scatters along the stored rows. An engine would transpose them, and so double the block's memory.
    [MethodImpl(Compile.Optimized)]
    public void MultiplyBackward(Store vector, Store product)
    {
        using var partial = new NativeArray<double>(_links.ColumnCount);
        Span<double> sums = partial.Span;
        Span<double> values = Stripe(vector);
        var links = _links;
        var columns = _links.Columns;
        sums.Clear();
        for (var row = 0; row < values.Length; row++)
        {
            for (int entry = links.Offsets[row], end = links.Offsets[row + 1]; entry < end; entry++)
                sums[columns[entry]] += links.ValueAt(entry) * values[row];
        }

        Return(partial, Stripe(product), static (sum, term) => sum + term);
    }

    public void Dispose()
    {
        _join?.Dispose();
        _answers.Dispose();
        _matrix.Dispose();
        _sources.Dispose();
        _sums.Dispose();
    }

    /// <summary>Renumbers the columns to leave out the empty ones, and returns what each was.</summary>
    [MethodImpl(Compile.Optimized)]
    private static long[] Compact(Csr<double> links)
    {
        using var arena = new Arena(NumberSet.BytesFor(links.ColumnCount) + 2 * Region.Alignment);
        var memory = arena.All;
        var numbers = new NumberSet(links.ColumnCount, ref memory);
        foreach (var column in links.Columns)
            numbers.Add(column);
        var used = new long[numbers.Seal()];
        var next = 0;
        for (var word = 0; word < numbers.Words.Length; word++)
        {
            for (var bits = numbers.Words[word]; bits != 0; bits &= bits - 1)
                used[next++] = word * 64L + BitOperations.TrailingZeroCount(bits);
        }

        foreach (ref var column in links.Columns.AsSpan())
            column = numbers.PositionOf(column);
        return used;
    }

    private Span<double> Stripe(Store vector) => ((RegionStore)vector).At<double>(0, _links.RowCount);

    /// <summary>Gets a value for each column from the ranks that own them.</summary>
    private void Fetch(ReadOnlySpan<double> stripe, Span<double> columns)
    {
        if (_join is not null)
        {
            _join.Fetch(stripe, _answers.Span, columns);
            return;
        }

        stripe.CopyTo(columns[First..]);
        _processes.GatherInPlace(columns, _nodes.Counts);
    }

    /// <summary>
    /// Sends a value for each column to the rank that owns it, which folds those that it gets, starting from zero.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    private void Return(NativeArray<double> columns, Span<double> stripe, Func<double, double, double> fold)
    {
        stripe.Clear();
        if (_join is not null)
        {
            _join.Return<double>(columns.Span, _answers.Span);
            var asked = _join.Asked;
            for (var i = 0; i < asked.Length; i++)
                stripe[(int)asked[i]] = fold(stripe[(int)asked[i]], _answers.Start[i]);
            return;
        }

        using var received = _processes.Exchange(columns.Start, _nodes.Counts, out _);
        for (var start = 0L; start < received.Count; start += stripe.Length)
        {
            for (var i = 0; i < stripe.Length; i++)
                stripe[i] = fold(stripe[i], received.Start[start + i]);
        }
    }

    /// <summary>Divides each weight by the largest that leaves its source, so that totals stay in range.</summary>
    private void DivideByLargest()
    {
        using NativeArray<double> columns = new(_links.ColumnCount);
        using NativeArray<double> stripe = new(_links.RowCount);
        var largest = columns.Span;
        largest.Clear();
        for (var entry = 0; entry < _links.Count; entry++)
            largest[_links.Columns[entry]] = Math.Max(largest[_links.Columns[entry]], _links.Values[entry]);
        Return(columns, stripe.Span, Math.Max);
        Fetch(stripe.Span, largest);
        for (var entry = 0; entry < _links.Count; entry++)
            _links.Values[entry] = _links.Values[entry] > 0 ? _links.Values[entry] / largest[_links.Columns[entry]] : 0;
    }
}
