using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>
/// A few columns of an upper triangular matrix of unbounded counts. Plane p holds digit p of each, so a large count costs more
/// passes of the same vector kernel, and no object of its own.
/// </summary>
internal sealed class CountStripe(List<ulong[]> planes, int digitBits)
{
    public const int Width = Substitution.Width;

    /// <summary>The count in a row, and in a column of the whole matrix that lies in this stripe.</summary>
    public BigInteger this[int row, int column]
    {
        get
        {
            var cell = row * Width + column % Width;
            var digits = row > column ? 0 : planes.Count;
            while (digits > 0 && planes[digits - 1][cell] == 0)
                digits--;
            if (digits <= 1)
                return digits == 0 ? 0 : planes[0][cell];
            var words = new ulong[digits + 1];
            for (var digit = 0; digit < digits; digit++)
            {
                var (word, shift) = Math.DivRem(digit * digitBits, 64);
                var placed = (UInt128)planes[digit][cell] << shift;
                words[word] = words[word] | (ulong)placed;
                words[word + 1] = (ulong)(placed >> 64);
            }

            return new(MemoryMarshal.AsBytes(words.AsSpan()), isUnsigned: true);
        }
    }

    /// <summary>
    /// Solves C = I + AC for the columns from <paramref name="first"/> on. I is the carry into the lowest digit.
    /// </summary>
    public static CountStripe Solve(Neighbours links, int first, int digitBits, CancellationToken cancellation)
    {
        var rows = Math.Min(first + Width, links.NodeCount);
        var planes = new List<ulong[]>();
        var carries = new ulong[rows * Width];
        for (var node = first; node < rows; node++)
            carries[node * Width + node - first] = 1;
        while (carries.AsSpan().ContainsAnyExcept(0UL))
        {
            cancellation.ThrowIfCancellationRequested();
            planes.Add(Substitution.NextDigit(links, carries, digitBits));
        }

        return new(planes, digitBits);
    }

    /// <summary>Takes the columns from <paramref name="first"/> on out of counts that are exact doubles.</summary>
    [MethodImpl(Compile.Optimized)]
    public static CountStripe Copy(DenseMatrix<double> counts, int first)
    {
        var rows = Math.Min(first + Width, counts.RowCount);
        var plane = new ulong[rows * Width];
        for (var row = 0; row < rows; row++)
        {
            var cells = counts.Row(row)[first..rows];
            for (var i = 0; i < cells.Length; i++)
                plane[row * Width + i] = (ulong)cells[i];
        }

        return new([plane], 64);
    }
}
