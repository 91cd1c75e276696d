using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.Unsafe;

namespace GraphBlasNet.Algebra.Operators;

/// <summary>
/// Arithmetic on the eleven built-in element types. bool is no <see cref="INumber{TSelf}"/>, so a constraint cannot
/// serve; the JIT folds each chain of type tests down to its one live branch.
/// </summary>
internal static class Numeric
{
    [MethodImpl(Compile.Inline)]
    public static bool IsFloatingPoint<T>() => typeof(T) == typeof(double) || typeof(T) == typeof(float);

    public static bool IsInteger<T>() => Element<T>.IsBuiltIn && !IsFloatingPoint<T>() && typeof(T) != typeof(bool);

    [MethodImpl(Compile.Inline)]
    public static T Apply<T, TFormula>(T left, T right)
        where TFormula : struct, IFormula
    {
        if (typeof(T) == typeof(double)) return As<T, double, TFormula>(left, right);
        if (typeof(T) == typeof(long)) return As<T, long, TFormula>(left, right);
        if (typeof(T) == typeof(int)) return As<T, int, TFormula>(left, right);
        if (typeof(T) == typeof(float)) return As<T, float, TFormula>(left, right);
        if (typeof(T)
            == typeof(bool)) return BitCast<bool, T>(TFormula.OnBooleans(BitCast<T, bool>(left), BitCast<T, bool>(right)));
        return ApplyToRarerTypes<T, TFormula>(left, right);
    }

    [MethodImpl(Compile.Inline)]
    public static T One<T>() => Apply<T, UnitFormula>(default!, default!);

    [MethodImpl(Compile.Inline)]
    public static bool IsTruthy<T>(T value)
        where T : unmanaged
    {
        // Equals would take NaN for itself, but never for zero; and it takes -0.0 for zero, as C does.
        return typeof(T) == typeof(bool) ? BitCast<T, bool>(value) : !EqualityComparer<T>.Default.Equals(value, default);
    }

    public static T Largest<T>() => Apply<T, LargestFormula>(default!, default!);

    public static T Smallest<T>() => Apply<T, SmallestFormula>(default!, default!);

    /// <summary>A row or column index as a value.</summary>
    [MethodImpl(Compile.Inline)]
    public static T FromIndex<T>(long index)
        where T : unmanaged
    {
        if (typeof(T) == typeof(long)) return BitCast<long, T>(index);
        if (typeof(T) == typeof(int)) return BitCast<int, T>(checked((int)index));
        return Convert<long, T>(index);
    }

    /// <summary>The same value in another type, or <see cref="OverflowException"/>. Whatever is not zero becomes true.</summary>
    public static TResult Convert<T, TResult>(T value)
        where T : unmanaged
        where TResult : unmanaged
    {
        if (typeof(T) == typeof(TResult)) return BitCast<T, TResult>(value);
        if (typeof(TResult) == typeof(bool)) return BitCast<bool, TResult>(IsTruthy(value));
        if (typeof(T) == typeof(bool)) return IsTruthy(value) ? One<TResult>() : default;
        if (typeof(T) == typeof(double)) return ConvertNumber<double, TResult>(BitCast<T, double>(value));
        if (typeof(T) == typeof(float)) return ConvertNumber<double, TResult>(BitCast<T, float>(value));
        if (typeof(T) == typeof(ulong)) return ConvertNumber<ulong, TResult>(BitCast<T, ulong>(value));
        return ConvertNumber<long, TResult>(value switch
        {
            long number => number,
            int number => number,
            uint number => number,
            short number => number,
            ushort number => number,
            sbyte number => number,
            byte number => number,
            _ => throw NotBuiltIn<T>(),
        });
    }

    public static NotSupportedException NotBuiltIn<T>() =>
        new($"{typeof(T).Name} has no built-in arithmetic. Use bool, an integer type, float or double, "
            + $"or define the operator yourself.");

    private static TResult ConvertNumber<TNumber, TResult>(TNumber value)
        where TNumber : INumber<TNumber>
    {
        if (typeof(TResult) == typeof(double)) return Exactly<TNumber, double, TResult>(value);
        if (typeof(TResult) == typeof(float)) return Exactly<TNumber, float, TResult>(value);
        if (typeof(TResult) == typeof(long)) return Exactly<TNumber, long, TResult>(value);
        if (typeof(TResult) == typeof(ulong)) return Exactly<TNumber, ulong, TResult>(value);
        if (typeof(TResult) == typeof(int)) return Exactly<TNumber, int, TResult>(value);
        if (typeof(TResult) == typeof(uint)) return Exactly<TNumber, uint, TResult>(value);
        if (typeof(TResult) == typeof(short)) return Exactly<TNumber, short, TResult>(value);
        if (typeof(TResult) == typeof(ushort)) return Exactly<TNumber, ushort, TResult>(value);
        if (typeof(TResult) == typeof(sbyte)) return Exactly<TNumber, sbyte, TResult>(value);
        if (typeof(TResult) == typeof(byte)) return Exactly<TNumber, byte, TResult>(value);
        throw NotBuiltIn<TResult>();
    }

    private static TResult Exactly<TNumber, TTarget, TResult>(TNumber value)
        where TNumber : INumber<TNumber>
        where TTarget : INumber<TTarget>
    {
        var converted = TTarget.CreateSaturating(value);

        // The way back saturates too, so 2^63 and long.MaxValue would pass for each other without the wider test.
        var exact = TNumber.CreateSaturating(converted).Equals(value)
            && Int128.CreateSaturating(converted) == Int128.CreateSaturating(value);
        return exact
            ? BitCast<TTarget, TResult>(converted)
            : throw new OverflowException(FormattableString.Invariant($"{value} has no exact {typeof(TTarget).Name} form."));
    }

    [MethodImpl(Compile.Inline)]
    private static T ApplyToRarerTypes<T, TFormula>(T left, T right)
        where TFormula : struct, IFormula
    {
        if (typeof(T) == typeof(ulong)) return As<T, ulong, TFormula>(left, right);
        if (typeof(T) == typeof(uint)) return As<T, uint, TFormula>(left, right);
        if (typeof(T) == typeof(short)) return As<T, short, TFormula>(left, right);
        if (typeof(T) == typeof(ushort)) return As<T, ushort, TFormula>(left, right);
        if (typeof(T) == typeof(sbyte)) return As<T, sbyte, TFormula>(left, right);
        if (typeof(T) == typeof(byte)) return As<T, byte, TFormula>(left, right);
        throw NotBuiltIn<T>();
    }

    [MethodImpl(Compile.Inline)]
    private static T As<T, TNumber, TFormula>(T left, T right)
        where TNumber : INumber<TNumber>
        where TFormula : struct, IFormula =>
        BitCast<TNumber, T>(TFormula.OnNumbers(BitCast<T, TNumber>(left), BitCast<T, TNumber>(right)));

    private readonly struct UnitFormula : IFormula
    {
        public string? NativeName => null;

        public static TNumber OnNumbers<TNumber>(TNumber left, TNumber right)
            where TNumber : INumber<TNumber> => TNumber.One;

        public static bool OnBooleans(bool left, bool right) => true;
    }

    private readonly struct LargestFormula : IFormula
    {
        public string? NativeName => null;

        public static TNumber OnNumbers<TNumber>(TNumber left, TNumber right)
            where TNumber : INumber<TNumber> => TNumber.CreateSaturating(double.PositiveInfinity);

        public static bool OnBooleans(bool left, bool right) => true;
    }

    private readonly struct SmallestFormula : IFormula
    {
        public string? NativeName => null;

        public static TNumber OnNumbers<TNumber>(TNumber left, TNumber right)
            where TNumber : INumber<TNumber> => TNumber.CreateSaturating(double.NegativeInfinity);

        public static bool OnBooleans(bool left, bool right) => false;
    }
}
