using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GraphBlasNet;

/// <summary>
/// Counts the pairs of a closure without storing it. It takes 512 target nodes at a time, one to a bit, and passes the bits up to
/// the components that reach them.
/// </summary>
/// <param name="predecessors">Of each strong component. None has a lower number, and a loop marks a cycle.</param>
/// <param name="starts">The number of nodes in the components before each one, and last in all.</param>
internal sealed class PairSweep(Neighbours predecessors, int[] starts)
{
    private const int Width = 512;
    private const int MostThreads = 4;

    private readonly Vector512<ulong>[] _reached = new Vector512<ulong>[predecessors.NodeCount];
    private readonly ulong[] _pending = new ulong[Bits.WordsFor(predecessors.NodeCount)];

    public static long Count(Neighbours predecessors, int[] starts)
    {
        var totals = new long[Math.Min(Workers.Count, MostThreads)];
        Workers.For(totals.Length, part =>
        {
            var sweep = new PairSweep(predecessors, starts);
            for (long first = part * Width; first < starts[^1]; first += totals.Length * Width)
                totals[part] += sweep.CountPairsEndingIn((int)first, (int)Math.Min(first + Width, starts[^1]));
        });
        return totals.Sum();
    }

    [MethodImpl(Compile.Optimized)]
    private long CountPairsEndingIn(int first, int end)
    {
        var found = Array.BinarySearch(starts, first);
        var lowest = found >= 0 ? found : ~found - 1;
        for (var group = lowest; starts[group] < end; group++)
        {
            var members = default(Vector512<ulong>);
            var run = Runs.Of(Math.Max(starts[group], first) - first, Math.Min(starts[group + 1], end) - first);
            Runs.Paint([run], MemoryMarshal.Cast<Vector512<ulong>, ulong>(new Span<Vector512<ulong>>(ref members)));
            PassUp(group, members);
        }

        var pairs = 0L;
        for (var word = lowest >> 6; word < _pending.Length; word++)
        {
            while (_pending[word] != 0)
            {
                var group = 64 * word + BitOperations.TrailingZeroCount(_pending[word]);
                PassUp(group, _reached[group]);
                pairs += (long)(starts[group + 1] - starts[group]) * CountBits(group);
                _reached[group] = default;
                Bits.Clear(_pending, group);
            }
        }

        return pairs;
    }

    [MethodImpl(Compile.Inline)]
    private void PassUp(int group, Vector512<ulong> targets)
    {
        foreach (var previous in predecessors.Of(group))
        {
            _reached[previous] |= targets;
            Bits.Set(_pending, previous);
        }
    }

    private int CountBits(int group) => Bits.Count(MemoryMarshal.Cast<Vector512<ulong>, ulong>(_reached.AsSpan(group, 1)));
}
