using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Solves X = B + A·X in integers of any size, for a strictly upper triangular pattern A and <see cref="Width"/> columns.
/// </summary>
internal static class Substitution
{
    public const int Width = DigitSubstitution.Width;

    /// <summary>The next digit of X, row by row. The carries start as B, and are left holding what exceeds the digit.</summary>
    public static ulong[] NextDigit(Neighbours links, ulong[] carries, int digitBits)
    {
        var digits = Buffers.New<ulong>(carries.Length);
        VectorWidth.Run<ulong, DigitSubstitution>(new(links.Pattern, digits, carries, digitBits));
        return digits;
    }
}
