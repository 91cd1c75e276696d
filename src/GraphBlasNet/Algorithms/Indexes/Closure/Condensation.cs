using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// Closure by condensation (Purdom, 1970): strong components reach alike, and taken sinks first, each one's row is the union of
/// its successors and their rows. A component reaches none with a higher number, so the bit rows form a triangle.
/// </summary>
internal static class Condensation
{
    /// <summary>Up to here the triangle takes 17 MB at most, and is not worth compressing.</summary>
    private const int MostPlainRows = 1 << 14;

    private const int RowsBetweenReports = 1 << 10;

    public static ClosureRows Close(MatrixView<bool> links, BlockOrder components, long mostBytes, RunOptions options) =>
        components.Count <= MostPlainRows
            ? Triangle(links.Neighbours(), components, options)
            : CompressedCondensation.Close(links, components, mostBytes, options);

    /// <summary>The words of a component's bit row: whole cache lines, up to its own bit.</summary>
    [MethodImpl(Compile.Inline)]
    public static int RowWords(int component) => ((component >> 9) + 1) * Processor.LineWords;

    /// <summary>row |= other, both of them whole cache lines.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Unite(Span<ulong> row, ReadOnlySpan<ulong> other)
    {
        var from = MemoryMarshal.Cast<ulong, Vector<ulong>>(other);
        var into = MemoryMarshal.Cast<ulong, Vector<ulong>>(row)[..from.Length];
        for (var i = 0; i < from.Length; i++)
            into[i] |= from[i];
    }

    [MethodImpl(Compile.Optimized)]
    private static ClosureRows Triangle(Neighbours links, BlockOrder components, RunOptions options)
    {
        var count = components.Count;
        var componentOf = components.BlockOf;
        var offsets = new int[components.Count + 1];
        for (var component = 0; component < count; component++)
            offsets[component + 1] = offsets[component] + RowWords(component);
        var words = Buffers.New<ulong>(offsets[count]);
        for (var component = 0; component < count; component++)
        {
            if (component % RowsBetweenReports == 0)
                options.Step("Closing", component, (double)component / count);
            var row = words.AsSpan(offsets[component], RowWords(component));
            row.Clear();
            foreach (var member in components.Members(component))
            {
                foreach (var target in links.Of(member))
                {
                    // A successor that is already in the row came with all that it reaches.
                    var successor = componentOf[target];
                    if (Bits.Get(row, successor))
                        continue;
                    Unite(row, words.AsSpan(offsets[successor], RowWords(successor)));
                    Bits.Set(row, successor);
                }
            }
        }

        return new(componentOf, IsCondensed: true, offsets, new ulong[Bits.WordsFor(count)], words);
    }
}
