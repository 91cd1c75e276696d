namespace GraphBlasNet.Distributed;

/// <summary>
/// C = AB as MapReduce in one pass or two (Leskovec, Rajaraman and Ullman, Mining of Massive Datasets), with a block in place of
/// each entry: the map is a local product on the current engine.
/// </summary>
internal sealed class MapReduceProduct<T>(DistributedMatrix<T> left,
    DistributedMatrix<T> right, Semiring<T> semiring, DistributedProductOptions options)
    where T : unmanaged
{
    private readonly Communicator _processes = left.Processes;
    private readonly MatrixStore<T> _rightRows = Entries.StoreOf(right.Local);

    public DistributedMatrix<T> Run()
    {
        if (!Enum.IsDefined(options.Method))
            throw new ArgumentException($"Unknown method {options.Method}.");
        var join = left.JoinWith(right.Rows);
        var traffic = EstimateTraffic(join);
        var method = options.Method != ProductMethod.Auto ? options.Method
            : traffic.OnePass <= traffic.TwoPass ? ProductMethod.OnePass
            : ProductMethod.TwoPass;
        return method == ProductMethod.OnePass ? InOnePass(join, traffic.MostReceived) : InTwoPasses();
    }

    /// <summary>
    /// The entries that each method sends between ranks. One pass is exact. Two passes send the entries of A that meet another
    /// rank's rows of B, and then partial sums: no more than there are terms, nor than a full row from each rank.
    /// </summary>
    private (double OnePass, double TwoPass, long MostReceived) EstimateTraffic(ColumnJoin join)
    {
        var answers = new int[join.Asked.Length];
        var lengths = new int[join.WantedCount];
        for (var i = 0; i < answers.Length; i++)
            answers[i] = RightRow(join.Asked[i]).End - RightRow(join.Asked[i]).Start;
        join.Answer<int>(answers, lengths);

        var (columns, counts) = left.Used;
        var fetched = 0.0;
        var moved = 0.0;
        var terms = 0.0;
        for (var i = 0; i < columns.Length; i++)
        {
            terms += (double)counts[i] * lengths[i];
            if (right.Rows.OwnerOf(columns[i]) != _processes.Rank)
            {
                fetched = fetched + lengths[i];
                moved = moved + counts[i];
            }
        }

        var pattern = Entries.StoreOf(left.Local).Csr.Pattern;
        var partials = Math.Min(terms, (double)(pattern.RowCount - pattern.EmptyRowCount) * right.ColumnCount * _processes.Size);
        return (_processes.Sum(fetched), _processes.Sum(moved + partials * (_processes.Size - 1) / _processes.Size),
            _processes.Greatest(lengths.Sum(length => (long)length)));
    }

    /// <summary>
    /// A stays where it is. The result comes a band of columns at a time, so that no rank is sent much more than its share of B
    /// at once.
    /// </summary>
    private DistributedMatrix<T> InOnePass(ColumnJoin join, long mostReceived)
    {
        var bandCount = (int)Math.Clamp(
            Math.Ceiling((double)mostReceived * _processes.Size / Math.Max(1, right.EntryCount)), 1, _processes.Size);
        var csr = _rightRows.Csr;
        var firstRow = right.FirstRow;
        var stripes = Partition.ByEntries(
            _processes, right.ColumnCount, csr.Count, entry => _rightRows.Columns[csr.Columns[entry]]);
        var block = new SparseMatrix<T>(left.Local.RowCount, right.ColumnCount);
        for (var band = 0; band < bandCount; band++)
        {
            var low = stripes.StartOf(_processes.Size * band / bandCount);
            var high = stripes.StartOf(_processes.Size * (band + 1) / bandCount);
            using var received = Shuffle<Entry<T>>.Run(_processes, shuffle =>
            {
                for (var rank = 0; rank < _processes.Size; rank++)
                {
                    foreach (var row in join.AskedBy(rank))
                    {
                        for (var (entry, end) = RightRow(row); entry < end; entry++)
                        {
                            if (_rightRows.Columns[csr.Columns[entry]] is var column && column >= low && column < high)
                                shuffle.Send(rank, new(firstRow + row, column, csr.ValueAt(entry)));
                        }
                    }
                }
            });
            using var needed = Entries.ToBlock(received.Span, default, right.RowCount, right.ColumnCount, Op<T>.First);
            block[.., .., accumulate: band == 0 ? null : Op<T>.First] = left.Local.Multiply(needed, semiring);
            options.Step("One pass", band + 1, (band + 1.0) / bandCount);
        }

        return new(_processes, left.Rows, block);
    }

    /// <summary>
    /// B stays where it is. Each column of A goes to the rank with that row of B, and their products are summed by cell.
    /// </summary>
    private DistributedMatrix<T> InTwoPasses()
    {
        using var received = Shuffle<Entry<T>>.Run(_processes, shuffle =>
        {
            foreach (var (row, column, value) in left.Local)
                shuffle.Send(right.Rows.OwnerOf(column), new(left.FirstRow + row, column, value));
        });
        using var columns = Entries.ToBlock(received.Span, (0, right.FirstRow), left.RowCount, right.Local.RowCount, Op<T>.First);
        using var partial = columns.Multiply(right.Local, semiring).ToMatrix();
        options.Step("Two passes", 1, 0.5);
        Entry<T>[] terms = [.. partial.Select(entry => new Entry<T>(entry.Row, entry.Column, entry.Value))];
        return DistributedMatrix<T>.SumByCell(_processes, left.RowCount, right.ColumnCount, terms, semiring.Add.Op);
    }

    private (int Start, int End) RightRow(long row) =>
        _rightRows.Rows.Find(row) is var place and >= 0
            ? (_rightRows.Csr.Offsets[place], _rightRows.Csr.Offsets[place + 1])
            : default;
}
