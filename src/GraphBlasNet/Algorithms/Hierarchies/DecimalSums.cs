using System.Numerics;

namespace GraphBlasNet;

/// <summary>
/// An exact sum for each node, as digits in base 10^9 whose carries are put off to the end. The digits are a matrix of integers
/// with a row for each place, so any engine adds them exactly, and 0.1 + 0.2 - 0.3 is 0.
/// </summary>
internal sealed class DecimalSums(int nodeCount)
{
    private const int DigitsPerPlace = 9;
    private const long Base = 1_000_000_000;

    // The places run from 10^-360 to beyond 10^308, which covers the digits of every double.
    private const int LowestExponent = -40 * DigitsPerPlace;
    private const int PlaceCount = 80;

    private static readonly long[] PowersOfTen = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    private readonly long[]?[] _places = new long[]?[PlaceCount];

    /// <summary>The doubles nearest to the columns of such a matrix.</summary>
    public static double[] Round(MatrixView<long> digits)
    {
        var byNode = digits.T.WeightedNeighbours();
        var sums = new double[digits.ColumnCount];
        for (var node = 0; node < sums.Length; node++)
        {
            var sum = BigInteger.Zero;
            var lowest = byNode.Of(node).Targets is [var first, ..] ? first : 0;
            foreach (var (place, digit) in byNode.Of(node))
                sum += digit * BigInteger.Pow(Base, place - lowest);
            sums[node] = sum.IsZero ? 0 : Ratio.OfDecimal(sum, LowestExponent + (lowest * DigitsPerPlace)).ToDouble();
        }

        return sums;
    }

    /// <summary>Adds a finite amount, taken as the decimal that it prints as.</summary>
    public void Add(int node, double amount)
    {
        var (digits, exponent) = Ratio.ShortestDecimal(amount);
        var (place, shift) = Math.DivRem(exponent - LowestExponent, DigitsPerPlace);
        for (var carry = 0L; digits != 0 || carry != 0; place++, digits /= Base)
        {
            (carry, var digit) = Math.DivRem((digits % Base * PowersOfTen[shift]) + carry, Base);
            var sums = _places[place] ??= new long[nodeCount];
            sums[node] += digit;
        }
    }

    public SparseMatrix<long> ToMatrix()
    {
        var digits = new RowByRow<long>(nodeCount);
        foreach (var place in _places)
        {
            foreach (var (node, digit) in (place ?? []).Index().Where(entry => entry.Item != 0))
                digits.Add(node, digit);
            digits.EndRow();
        }

        return digits.ToMatrix();
    }
}
