using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// One digit of the solution of X = carries + A·X, for a strictly upper triangular pattern A and <see cref="Width"/> columns.
/// What exceeds the digit is left in the carries for the next one. Rows past the end of the digits count as zero.
/// </summary>
internal readonly unsafe struct DigitSubstitution(CsrPattern links, ulong[] digits, ulong[] carries, int digitBits)
    : IVectorKernel<ulong>
{
    public const int Width = 32;

    [MethodImpl(Compile.Optimized)]
    public void Run<TVector, TLanes>()
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        var rows = digits.Length / Width;
        var shift = digitBits;
        var mask = (1UL << digitBits) - 1;
        fixed (ulong* digit = digits, carry = carries)
        {
            for (var row = rows - 1; row >= 0; row--)
            {
                var sum = carry + row * Width;
                for (var column = 0; column < Width; column += 4 * TLanes.Count)
                    AddRows<TVector, TLanes>(links.Row(row), rows, digit + column, sum + column);
                for (var column = 0; column < Width; column++)
                {
                    digit[row * Width + column] = sum[column] & mask;
                    sum[column] = sum[column] >> shift;
                }
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void AddRows<TVector, TLanes>(ReadOnlySpan<int> successors, int rows, ulong* digits, ulong* sum)
        where TVector : struct
        where TLanes : struct, ILanes<TVector, ulong>
    {
        var a = TLanes.Load(sum);
        var b = TLanes.Load(sum + TLanes.Count);
        var c = TLanes.Load(sum + 2 * TLanes.Count);
        var d = TLanes.Load(sum + 3 * TLanes.Count);
        foreach (var successor in successors)
        {
            if (successor >= rows)
                break;
            var row = digits + successor * Width;
            a = TLanes.Add(a, TLanes.Load(row));
            b = TLanes.Add(b, TLanes.Load(row + TLanes.Count));
            c = TLanes.Add(c, TLanes.Load(row + 2 * TLanes.Count));
            d = TLanes.Add(d, TLanes.Load(row + 3 * TLanes.Count));
        }

        TLanes.Store(a, sum);
        TLanes.Store(b, sum + TLanes.Count);
        TLanes.Store(c, sum + 2 * TLanes.Count);
        TLanes.Store(d, sum + 3 * TLanes.Count);
    }
}
