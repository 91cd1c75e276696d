using System.Text;
using GraphBlasNet.Scale;

namespace GraphBlasNet;

/// <summary>
/// Each node's rank, kept in order on disk or across MPI ranks, to be read as a stream. It stays valid after the graph is
/// disposed.
/// </summary>
public sealed class StreamedRanks : IDisposable
{
    private readonly ProcessGroup _processes;
    private readonly Store _sorted;
    private bool _isDisposed;

    internal StreamedRanks(ProcessGroup processes, Store sorted, int count, IterationState end, int resumedAfter)
    {
        _processes = processes;
        _sorted = sorted;
        Count = count;
        Iterations = end.Steps;
        Residual = end.Residual;
        ResumedAfter = resumedAfter;
    }

    /// <summary>The number of nodes.</summary>
    public int Count { get; }

    /// <summary>The steps taken, with those before a checkpoint.</summary>
    public int Iterations { get; }

    /// <summary>The L1 change in the last step.</summary>
    public double Residual { get; }

    /// <summary>The steps that a checkpoint supplied; 0 if the run started afresh.</summary>
    public int ResumedAfter { get; }

    /// <summary>The nodes with the largest ranks, largest first and ties in label order. By default, all of them.</summary>
    /// <remarks>Under MPI every rank must enumerate this: rank 0 gets the nodes, and the others get none.</remarks>
    public IEnumerable<KeyValuePair<string, double>> Top(int count = int.MaxValue) =>
        count >= 0 ? Stream(count) : throw new ArgumentOutOfRangeException(nameof(count), "The count must not be negative.");

    /// <summary>Frees the scratch file or memory.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _sorted.Dispose();
    }

    /// <summary>Sorts this process's nodes by falling rank into one store.</summary>
    internal static Store Sort(Store ranks, Store labels, Workspace workspace, Region memory)
    {
        var buffers = memory;
        var rankReader = new StoreReader(ranks, buffers.TakeBuffer());
        var labelReader = new StoreReader(labels, buffers.TakeBuffer());
        var sorter = new LabelSorter<ArrivalOrder>(workspace, buffers);

        // The bits of a double that is not negative rise with it.
        while (labelReader.HasMore)
            sorter.Add(~BitConverter.DoubleToUInt64Bits(rankReader.Read<double>() + 0.0), 0, labelReader.ReadLabel());
        return sorter.Finish().Collapse(memory);
    }

    private static unsafe KeyValuePair<string, double> Current(RunMerger<LabelFormat<ArrivalOrder>> nodes) =>
        new(Encoding.UTF8.GetString(LabelRecord.LabelAt(nodes.Current)),
            BitConverter.UInt64BitsToDouble(~LabelRecord.At(nodes.Current).Key));

    private IEnumerable<KeyValuePair<string, double>> Stream(int count)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        using var loan = _processes.Lend(_sorted);
        using var arena = new Arena((loan.Parts.Length + 1L) * Arena.LargestBuffer);
        var memory = arena.All;
        var nodes =
            new RunMerger<LabelFormat<ArrivalOrder>>(
                [.. loan.Parts.Select(part => new StoreReader(part, memory.Take(Arena.LargestBuffer)))]);
        for (var done = 0; done < count && nodes.MoveNext(); done++)
        {
            yield return Current(nodes);
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (_processes == ProcessGroup.Alone)
                MemoryBudget.SweepGarbage();
        }
    }
}
