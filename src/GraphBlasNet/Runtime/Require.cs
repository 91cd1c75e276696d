using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>Argument checks that return what they checked.</summary>
internal static class Require
{
    public static T NotNull<T>([NotNull] T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);

    public static long Index(long index, long length, [CallerArgumentExpression(nameof(index))] string? name = null) =>
        (ulong)index < (ulong)length ? index : throw OutOfRange(index, length, name);

    public static long Dimension(Int128 size) =>
        size >= 0 && size <= Limits.MaxDimension
            ? (long)size
            : throw new ArgumentOutOfRangeException(null, $"A dimension must lie between 0 and 2^60, not {size}.");

    public static InvalidOperationException NoMaskToComplement() => new("The default mask has no complement.");

    private static ArgumentOutOfRangeException OutOfRange(long index, long length, string? name) =>
        new(name, $"Index {index} is outside a dimension of {length}.");
}
