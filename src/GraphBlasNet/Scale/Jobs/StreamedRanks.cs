namespace GraphBlasNet;

/// <summary>
/// Each node's rank, kept in order on disk or across MPI ranks, to be read as a stream. It stays valid after the graph is
/// disposed.
/// </summary>
public sealed class StreamedRanks : IDisposable
{
    private readonly StreamedValues<double> _ranks;

    internal StreamedRanks(StreamedValues<double> ranks, double residual)
    {
        _ranks = ranks;
        Residual = residual;
    }

    /// <summary>The number of nodes.</summary>
    public int Count => _ranks.Count;

    /// <summary>The steps taken, with those before a checkpoint.</summary>
    public int Iterations => _ranks.Iterations;

    /// <summary>The L1 change in the last step.</summary>
    public double Residual { get; }

    /// <summary>The steps that a checkpoint supplied; 0 if the run started afresh.</summary>
    public int ResumedAfter => _ranks.ResumedAfter;

    /// <summary>The nodes with the largest ranks, largest first and ties in label order. By default, all of them.</summary>
    /// <remarks>Under MPI every rank must enumerate this: rank 0 gets the nodes, and the others get none.</remarks>
    public IEnumerable<KeyValuePair<string, double>> Top(int count = int.MaxValue) =>
        count >= 0
            ? _ranks.Stream(count)
            : throw new ArgumentOutOfRangeException(nameof(count), "The count must not be negative.");

    /// <summary>Frees the scratch file or memory.</summary>
    public void Dispose() => _ranks.Dispose();
}
