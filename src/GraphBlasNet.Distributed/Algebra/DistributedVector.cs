namespace GraphBlasNet.Distributed;

/// <summary>A sparse vector of which each rank holds one stripe.</summary>
public sealed class DistributedVector<T> : IDisposable
    where T : unmanaged
{
    private readonly SparseVector<T> _stripe;

    internal DistributedVector(Communicator processes, Partition stripes, SparseVector<T> stripe)
    {
        Processes = processes;
        Stripes = stripes;
        _stripe = stripe;
    }

    /// <summary>The number of places in the whole vector.</summary>
    public long Length => Stripes.Length;

    /// <summary>The index in the whole vector of the first place of <see cref="Local"/>.</summary>
    public long FirstIndex => Stripes.StartOf(Processes.Rank);

    /// <summary>This rank's stripe.</summary>
    public VectorView<T> Local => _stripe;

    internal Communicator Processes { get; }

    internal Partition Stripes { get; }

    /// <summary>Builds a vector from the entries that the ranks hold between them, in any order.</summary>
    /// <param name="world">The ranks.</param>
    /// <param name="length">The number of places.</param>
    /// <param name="entries">This rank's.</param>
    /// <param name="duplicates">
    /// Merges entries of one place, by rank and then in the order given. Without it they are an error.
    /// </param>
    public static DistributedVector<T> FromEntries(MpiWorld world, long length,
        IEnumerable<(long Index, T Value)> entries, Op<T>? duplicates = null) =>
        Require.NotNull(world).Processes.Run(() =>
        {
            using var column = DistributedMatrix<T>.FromEntries(
                world, length, 1, Require.NotNull(entries).Select(entry => (entry.Index, 0L, entry.Value)), duplicates);
            var (indices, _, values) = column.Local.ToTuples();
            return new DistributedVector<T>(
                world.Processes, column.Rows, SparseVector<T>.FromTuples(column.Local.RowCount, indices, values));
        });

    /// <summary>Copies the whole vector to every rank.</summary>
    public SparseVector<T> Gather() => Processes.Run(() =>
    {
        var (indices, values) = _stripe.ToTuples();
        return SparseVector<T>.FromTuples(
            Length, Processes.Concatenate<long>(Array.ConvertAll(indices, index => index + FirstIndex)),
            Processes.Concatenate<T>(values));
    });

    /// <summary>Frees this rank's stripe.</summary>
    public void Dispose() => _stripe.Dispose();
}
