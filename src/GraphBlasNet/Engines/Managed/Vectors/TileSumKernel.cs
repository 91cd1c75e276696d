using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// y += xA for full vectors and an unweighted matrix in tiles. Each part is a band, so no sum is shared by threads.
/// </summary>
internal readonly unsafe struct TileSumKernel(ColumnTiles tiles, double[] vector, double[] sums) : IJob
{
    public static void Run(ColumnTiles tiles, double[] vector, double[] sums)
    {
        var job = new TileSumKernel(tiles, vector, sums);
        Workers.For(tiles.BandStarts.Length, ref job);
    }

    [MethodImpl(Compile.Optimized)]
    public void Run(int part)
    {
        fixed (double* x = vector, y = sums)
        {
            for (var strip = 0; strip < tiles.StripCount; strip++)
                Add(tiles.Tile(part, strip), x + tiles.StripStarts[strip], y + tiles.BandStarts[part]);
        }
    }

    [MethodImpl(Compile.Optimized | MethodImplOptions.NoInlining)]
    private static void Add(ReadOnlySpan<uint> tile, double* x, double* y)
    {
        fixed (uint* first = tile)
        {
            var entry = (ushort*)first;
            var end = (ushort*)(first + tile.Length);
            for (; entry + 8 <= end; entry += 8)
            {
                y[entry[0]] += x[entry[1]];
                y[entry[2]] += x[entry[3]];
                y[entry[4]] += x[entry[5]];
                y[entry[6]] += x[entry[7]];
            }

            for (; entry < end; entry += 2)
                y[entry[0]] += x[entry[1]];
        }
    }
}
