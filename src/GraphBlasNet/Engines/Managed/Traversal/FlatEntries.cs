using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// Lists the entries of some rows in flat batches. A loop over each row's entries mispredicts its end, which on a graph of low
/// degree costs more than the entries do. Here a short row is one vector store, and a kernel's loop over a batch needs no branch.
/// </summary>
/// <param name="offsets">Where each row of the matrix starts.</param>
/// <param name="columns">Its columns, which are fetched ahead of the kernel.</param>
/// <param name="rows">The rows, <paramref name="stride"/> integers apart.</param>
/// <param name="rowCount">How many there are.</param>
/// <param name="scratch">Room for <see cref="ScratchLength"/> integers.</param>
/// <param name="stride">Above 1 where the rows are fields of larger records.</param>
internal unsafe ref struct FlatEntries(int* offsets, int* columns, int* rows, int rowCount, int* scratch, int stride = 1)
{
    public const int Capacity = 512;
    public const int ScratchLength = 2 * Padded;

    // A vector store may overhang the batch.
    private const int Padded = Capacity + 16;

    private int _place;

    // How many entries of the row at that place earlier batches held.
    private int _taken;

    /// <summary>The batch's entries. A kernel may overwrite them.</summary>
    public readonly int* Entries => scratch;

    /// <summary>For each entry, the place of its row in the list. A kernel may overwrite them.</summary>
    public readonly int* Places => scratch + Padded;

    /// <summary>Fills the next batch and returns its size, which is 0 at the end.</summary>
    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    public int Next()
    {
        var entries = scratch;
        var starts = offsets;
        var targets = columns;
        nint count = 0;
        nint taken = _taken;
        nint place = _place;
        for (; place < rowCount && count < Capacity; place++)
        {
            var bounds = starts + rows[place * stride];
            var first = bounds[0] + taken;
            var length = bounds[1] - first;
            Prefetch.Row(targets, bounds);
            Store(entries + count, first, place);
            if (length > Vector<int>.Count)
            {
                var fitting = Math.Min(length, Capacity - count);
                for (nint done = Vector<int>.Count; done < fitting; done += Vector<int>.Count)
                    Store(entries + count + done, first + done, place);
                if (fitting < length)
                {
                    taken += fitting;
                    count += fitting;
                    break;
                }
            }

            taken = 0;
            count += length;
        }

        _taken = (int)taken;
        _place = (int)place;
        return (int)count;
    }

    [MethodImpl(Compile.Inline)]
    private static void Store(int* slot, nint firstEntry, nint place)
    {
        (new Vector<int>((int)firstEntry) + Vector<int>.Indices).Store(slot);
        new Vector<int>((int)place).Store(slot + Padded);
    }
}
