using System.Collections;
using GraphBlasNet.Scale;

namespace GraphBlasNet;

/// <summary>
/// A value for some or all nodes, kept on disk or across MPI ranks, to be read as a stream. It stays valid after the graph is
/// disposed.
/// </summary>
/// <remarks>Under MPI every rank must enumerate it: rank 0 gets the nodes, and the others get none.</remarks>
public sealed class StreamedValues<T> : IEnumerable<KeyValuePair<string, T>>, IDisposable
{
    private readonly ProcessGroup _processes;
    private readonly Store _rows;
    private readonly RowDecoder<T> _decode;
    private bool _isDisposed;

    internal StreamedValues(ProcessGroup processes, Store rows, int count, Outcome outcome, RowDecoder<T> decode)
    {
        _processes = processes;
        _rows = rows;
        _decode = decode;
        Count = count;
        Iterations = outcome.End.Steps;
        ResumedAfter = outcome.ResumedAfter;
    }

    /// <summary>The number of nodes that have a value.</summary>
    public int Count { get; }

    /// <summary>The steps taken, with those before a checkpoint.</summary>
    public int Iterations { get; }

    /// <summary>The steps that a checkpoint supplied; 0 if the run started afresh.</summary>
    public int ResumedAfter { get; }

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, T>> GetEnumerator() => Stream(int.MaxValue).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Frees the scratch file or memory.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _rows.Dispose();
    }

    internal IEnumerable<KeyValuePair<string, T>> Stream(int count)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        using var loan = _processes.Lend(_rows);
        using var arena = new Arena((loan.Parts.Length + 1L) * Arena.LargestBuffer);
        var memory = arena.All;
        var rows = new RunMerger<LabelFormat<ArrivalOrder>>(
            [.. loan.Parts.Select(part => new StoreReader(part, memory.Take(Arena.LargestBuffer)))]);
        for (var done = 0; done < count && rows.MoveNext(); done++)
        {
            yield return Current(rows);
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            MemoryBudget.SweepGarbage();
        }
    }

    private unsafe KeyValuePair<string, T> Current(RunMerger<LabelFormat<ArrivalOrder>> rows) =>
        _decode(LabelRecord.At(rows.Current), LabelRecord.LabelAt(rows.Current));
}
