using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Algebra;

/// <summary>The arithmetic of a factorisation, on doubles or on <see cref="Wide"/> numbers.</summary>
internal static class Scalars
{
    /// <summary>Two such numbers can be multiplied, and divided by a third, within the range of doubles.</summary>
    private const double SafeRange = 1e100;

    [MethodImpl(Compile.Inline)]
    public static T From<T>(double value)
        where T : unmanaged => typeof(T) == typeof(double) ? (T)(object)value : (T)(object)(Wide)value;

    [MethodImpl(Compile.Inline)]
    public static Wide Widen<T>(T value)
        where T : unmanaged => typeof(T) == typeof(double) ? (double)(object)value : (Wide)(object)value;

    [MethodImpl(Compile.Inline)]
    public static bool IsPositive<T>(T value)
        where T : unmanaged => (typeof(T) == typeof(double) ? (double)(object)value : ((Wide)(object)value).Mantissa) > 0;

    [MethodImpl(Compile.Inline)]
    public static T Add<T>(T left, T right)
        where T : unmanaged => typeof(T) == typeof(double)
        ? (T)(object)((double)(object)left + (double)(object)right)
        : (T)(object)((Wide)(object)left + (Wide)(object)right);

    [MethodImpl(Compile.Inline)]
    public static T Divide<T>(T left, T right)
        where T : unmanaged => typeof(T) == typeof(double)
        ? (T)(object)((double)(object)left / (double)(object)right)
        : (T)(object)((Wide)(object)left / (Wide)(object)right);

    [MethodImpl(Compile.Inline)]
    public static T AddProduct<T>(T sum, T left, T right)
        where T : unmanaged => typeof(T) == typeof(double)
        ? (T)(object)((double)(object)sum + (double)(object)left * (double)(object)right)
        : (T)(object)((Wide)(object)sum).PlusProduct((Wide)(object)left, (Wide)(object)right);

    /// <summary>target += factor · source. Most rows are short, so this is inlined where a library call would not pay.</summary>
    [MethodImpl(Compile.Inline)]
    public static void AddScaled<T>(Span<T> target, T factor, ReadOnlySpan<T> source)
        where T : unmanaged
    {
        var i = 0;
        if (typeof(T) == typeof(double))
        {
            var targets = MemoryMarshal.Cast<T, Vector<double>>(target);
            var sources = MemoryMarshal.Cast<T, Vector<double>>(source);
            for (var vector = 0; vector < targets.Length; vector++)
                targets[vector] += (double)(object)factor * sources[vector];
            i = targets.Length * Vector<double>.Count;
        }

        for (; i < target.Length; i++)
            target[i] = AddProduct(target[i], factor, source[i]);
    }

    [MethodImpl(Compile.Inline)]
    public static T Dot<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
        where T : unmanaged
    {
        if (typeof(T) == typeof(double) && left.Length >= 16)
            return (T)(object)FullVectors.Dot(MemoryMarshal.Cast<T, double>(left), MemoryMarshal.Cast<T, double>(right));
        var sum = default(T);
        for (var i = 0; i < left.Length; i++)
            sum = AddProduct(sum, left[i], right[i]);
        return sum;
    }

    /// <summary>False if arithmetic on these values could overflow or lose digits to underflow.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool AreSafe<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        if (typeof(T) != typeof(double))
            return true;
        foreach (var value in MemoryMarshal.Cast<T, double>(values))
        {
            if (!IsSafe(value))
                return false;
        }

        return true;
    }

    [MethodImpl(Compile.Inline)]
    public static bool IsSafe(double value) => (value < SafeRange) & ((value > 1 / SafeRange) | (value == 0));
}
