using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Pushes labels along their rows, lowering distances in place and listing each one that it lowers.</summary>
internal static unsafe class RelaxKernel
{
    private const int Lookahead = 4;

    /// <summary>Relaxes a run of the frontier. With <paramref name="isShared"/>, other threads may be lowering the same distances.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Run(Csr<double> matrix, ReadOnlySpan<NodeLabel> frontier, double[] distances, LabelBag lowered, bool isShared)
    {
        var valueMask = matrix.ValueMask;
        fixed (int* offsets = matrix.Offsets, columns = matrix.Columns)
        fixed (double* weights = matrix.Values, distance = distances)
        {
            for (var i = 0; i < frontier.Length; i++)
            {
                if (i + 2 * Lookahead < frontier.Length)
                {
                    var coming = offsets[frontier[i + Lookahead].Node];
                    Prefetch.Line(offsets + frontier[i + 2 * Lookahead].Node);
                    Prefetch.Line(columns + coming);
                    Prefetch.Line(weights + (coming & valueMask));
                    Prefetch.Line(weights + (coming & valueMask) + 8);
                }

                var (node, start) = frontier[i];
                for (int entry = offsets[node], end = offsets[node + 1]; entry < end; entry++)
                {
                    var (column, offer) = (columns[entry], start + weights[entry & valueMask]);
                    if (offer < distance[column] && Lower(distance + column, offer, isShared))
                        lowered.Add(new(column, offer));
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static bool Lower(double* distance, double offer, bool isShared)
    {
        if (!isShared)
        {
            *distance = offer;
            return true;
        }

        // Doubles that are not negative are ordered as their bits are.
        var bits = BitConverter.DoubleToInt64Bits(offer);
        for (var seen = Volatile.Read(ref *(long*)distance); bits < seen;)
        {
            var found = Interlocked.CompareExchange(ref *(long*)distance, bits, seen);
            if (found == seen)
                return true;
            seen = found;
        }

        return false;
    }
}
