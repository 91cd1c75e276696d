using System.Numerics;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>The rows of a narrow Boolean matrix as bits, in panels of four vectors. Rows that are empty share one row of zeros.</summary>
internal sealed unsafe class BitPanels
{
    public const int Vectors = 4;

    private const int MostPanels = 4;
    private const int CacheLineWords = 8;

    // Pinned, so that rows can start on a cache line.
    private readonly ulong[] _words;
    private readonly int _slotCount;

    [MethodImpl(Hot.Kernel)]
    public BitPanels(CsrPattern matrix)
    {
        (ColumnCount, Starts, _slotCount) = (matrix.ColumnCount, new int[matrix.RowCount], matrix.RowCount - matrix.EmptyRowCount + 1);
        _words = GC.AllocateArray<ulong>((Count * _slotCount * Words) + CacheLineWords, pinned: true);
        for (int row = 0, slot = 0; row < matrix.RowCount; row++)
        {
            if (matrix.RowLength(row) > 0)
                Starts[row] = ++slot * Words;
            foreach (var column in matrix.Row(row))
                Panel(column / Width)[Starts[row] + (column % Width / 64)] |= 1UL << column;
        }
    }

    public static int Words => Vectors * Vector<ulong>.Count;

    public static int Width => Words * 64;

    public int ColumnCount { get; }

    public int Count => (ColumnCount + Width - 1) / Width;

    /// <summary>The word at which each row starts in every panel.</summary>
    public int[] Starts { get; }

    /// <summary>Whether the panels are few, and smaller than the work that they would speed up.</summary>
    public static bool Suit(CsrPattern matrix, long rowsRead) =>
        matrix.ColumnCount <= MostPanels * Width && matrix.RowCount - matrix.EmptyRowCount <= Math.Min(rowsRead, 1 << 16);

    public ulong* Panel(int panel) =>
        (ulong*)(((nuint)Unsafe.AsPointer(ref _words[0]) + 63) & ~(nuint)63) + ((long)panel * _slotCount * Words);
}
