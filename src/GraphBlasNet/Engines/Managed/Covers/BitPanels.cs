using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// The rows of a narrow Boolean matrix as bits, in panels of four vectors. Rows that are empty share one row of zeros.
/// </summary>
internal sealed unsafe class BitPanels : IDisposable
{
    public const int Vectors = 4;

    private const int MostPanels = 4;
    private const int CacheLine = 64;

    private readonly ulong* _words;
    private readonly int _slotCount;

    [MethodImpl(Compile.Optimized)]
    public BitPanels(CsrPattern matrix)
    {
        ColumnCount = matrix.ColumnCount;
        Starts = new int[matrix.RowCount];
        _slotCount = matrix.RowCount - matrix.EmptyRowCount + 1;
        var bytes = (nuint)Count * (nuint)_slotCount * (nuint)Words * sizeof(ulong);
        _words = (ulong*)NativeMemory.AlignedAlloc(bytes, CacheLine);
        NativeMemory.Clear(_words, bytes);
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

    public ulong* Panel(int panel) => _words + ((long)panel * _slotCount * Words);

    public void Dispose() => NativeMemory.AlignedFree(_words);
}
