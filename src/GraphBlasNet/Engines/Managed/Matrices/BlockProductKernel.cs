using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GraphBlasNet.Engines.Managed;

/// <summary>A sparse matrix times a block of vectors: each entry gathers one cache line.</summary>
internal readonly unsafe struct BlockProductKernel(Csr<double> matrix, double* vectors, double* sums, int parts) : IJob
{
    public const int Width = 8;

    private const int Lookahead = 24;

    public static void Multiply(Csr<double> matrix, ReadOnlySpan<double> block, Span<double> result)
    {
        var parts = Workers.PartsFor(4L * matrix.Count + matrix.RowCount);
        fixed (double* vectors = block, sums = result)
        {
            var job = new BlockProductKernel(matrix, vectors, sums, parts);
            Workers.For(parts, ref job);
        }
    }

    [MethodImpl(Compile.Optimized)]
    public void Run(int part)
    {
        var first = matrix.Pattern.SplitRow(part, parts);
        var end = matrix.Pattern.SplitRow(part + 1, parts);
        var mask = matrix.ValueMask;
        var lastAhead = matrix.Count - Lookahead;
        fixed (int* offsets = matrix.Offsets, columns = matrix.Columns)
        fixed (double* values = matrix.Values)
        {
            for (var row = first; row < end; row++)
            {
                Vector256<double> low = default;
                Vector256<double> high = default;
                for (int entry = offsets[row], stop = offsets[row + 1]; entry < stop; entry++)
                {
                    if (Sse.IsSupported && entry < lastAhead)
                        Sse.Prefetch0(vectors + (nint)columns[entry + Lookahead] * Width);
                    var line = vectors + (nint)columns[entry] * Width;
                    var weight = Vector256.Create(values[entry & mask]);
                    low += Vector256.Load(line) * weight;
                    high += Vector256.Load(line + 4) * weight;
                }

                low.Store(sums + (nint)row * Width);
                high.Store(sums + (nint)row * Width + 4);
            }
        }
    }
}
