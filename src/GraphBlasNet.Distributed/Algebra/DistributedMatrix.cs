using System.Runtime.CompilerServices;

namespace GraphBlasNet.Distributed;

/// <summary>
/// A sparse matrix of which each rank holds one block of whole rows, with about as many entries as the others. It never changes.
/// </summary>
public sealed class DistributedMatrix<T> : IDisposable
    where T : unmanaged
{
    private readonly SparseMatrix<T> _block;
    private ColumnJoin? _join;

    internal DistributedMatrix(Communicator processes, Partition rows, SparseMatrix<T> block)
    {
        Processes = processes;
        Rows = rows;
        _block = block;
        EntryCount = processes.Total(block.EntryCount);
    }

    /// <summary>The number of rows in the whole matrix.</summary>
    public long RowCount => Rows.Length;

    /// <summary>The number of columns.</summary>
    public long ColumnCount => _block.ColumnCount;

    /// <summary>The number of entries on all ranks.</summary>
    public long EntryCount { get; }

    /// <summary>The row of the whole matrix that is the first of <see cref="Local"/>.</summary>
    public long FirstRow => Rows.StartOf(Processes.Rank);

    /// <summary>This rank's rows.</summary>
    public MatrixView<T> Local => _block;

    internal Communicator Processes { get; }

    internal Partition Rows { get; }

    /// <summary>The columns in which this rank has entries, and how many.</summary>
    internal (long[] Columns, int[] Counts) Used => field.Columns is null ? field = Entries.ColumnsOf(_block) : field;

    private string Shape => $"{RowCount} by {ColumnCount}";

    /// <summary>Builds a matrix from the entries that the ranks hold between them, in any order.</summary>
    /// <param name="world">The ranks.</param>
    /// <param name="rowCount">The number of rows.</param>
    /// <param name="columnCount">The number of columns.</param>
    /// <param name="entries">This rank's.</param>
    /// <param name="duplicates">
    /// Merges entries of one place, by rank and then in the order given. Without it they are an error.
    /// </param>
    public static DistributedMatrix<T> FromEntries(
        MpiWorld world, long rowCount, long columnCount, IEnumerable<(long Row, long Column, T Value)> entries,
        Op<T>? duplicates = null) =>
        Require.NotNull(world).Processes.Run(() =>
        {
            if (world.Processes.Gather((Require.Dimension(rowCount), Require.Dimension(columnCount))).Distinct().Count() > 1)
                throw new ArgumentException("Every rank must give the same dimensions.");
            Entry<T>[] own = [.. Require.NotNull(entries)
                .Select(entry =>
                    new Entry<T>(Require.Index(entry.Row, rowCount), Require.Index(entry.Column, columnCount), entry.Value))];
            return SumByCell(world.Processes, rowCount, columnCount, own, duplicates);
        });

    /// <summary>The product with a column vector that every rank holds whole. Every rank gets the whole result.</summary>
    public SparseVector<T> Multiply(VectorView<T> vector, Semiring<T> semiring) => Processes.Run(() =>
    {
        RequireLength(Require.NotNull(vector).Length);
        using var product = new DistributedVector<T>(Processes, Rows, _block.Multiply(vector, semiring).ToVector());
        return product.Gather();
    });

    /// <summary>
    /// The product with a column vector in stripes. Each rank is sent only the entries that meet its own, and sums its rows.
    /// </summary>
    public DistributedVector<T> Multiply(DistributedVector<T> vector, Semiring<T> semiring) => Processes.Run(() =>
    {
        RequireLength(Require.NotNull(vector).Length);
        var join = JoinWith(vector.Stripes);
        var answers = new (bool IsPresent, T Value)[join.Asked.Length];
        var wanted = new (bool IsPresent, T Value)[join.WantedCount];
        for (var i = 0; i < answers.Length; i++)
            answers[i].IsPresent = vector.Local.TryGetValue(join.Asked[i], out answers[i].Value);
        join.Answer<(bool, T)>(answers, wanted);
        using var joined = SparseVector<T>.FromTuples(
            ColumnCount, [.. Used.Columns.Where((_, i) => wanted[i].IsPresent)],
                [.. wanted.Where(place => place.IsPresent).Select(place => place.Value)]);
        return new DistributedVector<T>(Processes, Rows, _block.Multiply(joined, semiring).ToVector());
    });

    /// <summary>The matrix product, by the method that is estimated to send fewer entries unless the options name one.</summary>
    public DistributedMatrix<T> Multiply(
        DistributedMatrix<T> other, Semiring<T> semiring, DistributedProductOptions? options = null) =>
        Processes.Run(() =>
        ColumnCount == Require.NotNull(other).RowCount
            ? new MapReduceProduct<T>(this, other, Require.NotNull(semiring), options ?? new()).Run()
            : throw new ArgumentException($"Cannot multiply a {Shape} matrix by a {other.Shape} matrix."));

    /// <summary>
    /// Streams the entries to rank 0, by row and then by column. Every rank must enumerate this; the others get none.
    /// </summary>
    public IEnumerable<(long Row, long Column, T Value)> StreamEntries()
    {
        using var own = Processes.Run(() => Entries.Of(_block, FirstRow));
        using var loan = Processes.Lend(own);
        var buffer = new Entry<T>[1 << 13];
        var size = Unsafe.SizeOf<Entry<T>>();
        foreach (var part in loan.Parts)
        {
            for (var done = 0L; done < part.Length / size; done += buffer.Length)
            {
                var count = (int)Math.Min(buffer.Length, part.Length / size - done);
                part.Read(done, buffer.AsSpan(0, count));
                for (var i = 0; i < count; i++)
                    yield return (buffer[i].Row, buffer[i].Column, buffer[i].Value);
            }
        }
    }

    /// <summary>Frees this rank's rows.</summary>
    public void Dispose()
    {
        _block.Dispose();
        _join?.Dispose();
    }

    /// <summary>
    /// The shuffle and the reduce: sends each entry to the rank that owns its row, and merges those of one cell.
    /// </summary>
    internal static DistributedMatrix<T> SumByCell(Communicator processes, long rowCount,
        long columnCount, ReadOnlyMemory<Entry<T>> entries, Op<T>? duplicates)
    {
        var rows = Partition.ByEntries(processes, rowCount, entries.Length, entry => entries.Span[(int)entry].Row);
        using var received = Entries.SendByRow(processes, rows, entries);
        var block =
            Entries.ToBlock(received.Span, (rows.StartOf(processes.Rank), 0), rows.Counts[processes.Rank], columnCount, duplicates
                ?? Op<T>.First);
        if (duplicates is null && block.EntryCount < received.Count)
        {
            var (row, column) = received.Span.ToArray().CountBy(entry => (entry.Row, entry.Column))
                .First(cell => cell.Value > 1).Key;
            throw new ArgumentException(
                $"The entry at ({row}, {column}) is given more than once. Pass an operator to merge duplicates.");
        }

        return new(processes, rows, block);
    }

    internal DistributedMatrix<T> Transpose() =>
        SumByCell(Processes, ColumnCount, RowCount,
            _block.Select(entry => new Entry<T>(entry.Column, FirstRow + entry.Row, entry.Value)).ToArray(), null);

    /// <summary>
    /// The join of this matrix's columns with something in these stripes. The last one is kept, for iterations.
    /// </summary>
    internal ColumnJoin JoinWith(Partition stripes)
    {
        if (!Processes.Any(_join is null || !_join.Stripes.Matches(stripes)))
            return _join!;
        _join?.Dispose();
        _join = null;
        return _join = new(Processes, stripes, Used.Columns);
    }

    private void RequireLength(long length)
    {
        if (length != ColumnCount)
            throw new ArgumentException($"Cannot multiply a {Shape} matrix by a vector of length {length}.");
    }
}
