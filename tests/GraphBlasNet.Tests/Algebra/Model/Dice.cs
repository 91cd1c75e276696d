using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Tests;

/// <summary>
/// Random operands and operators, each beside its model. Values are small whole numbers, so every sum is exact.
/// </summary>
internal sealed class Dice<T>(Random random) : IDisposable
    where T : unmanaged
{
    public const long Huge = 1L << 40;

    private readonly List<IDisposable> _owned = [];

    public Random Random => random;

    public bool IsHypersparse { get; } = random.Next(6) == 0;

    public static T Value(double number) => (T)Convert.ChangeType(number, typeof(T), null);

    public static double Number(T value) => Convert.ToDouble(value, null);

    public TItem OneOf<TItem>(params TItem[] items) => items[random.Next(items.Length)];

    public bool Coin() => random.Next(2) == 0;

    public double Scalar() => Number(Value(random.Next(4)));

    public long Size() => IsHypersparse && random.Next(4) > 0 ? Huge : OneOf(0, 1, 2, 3, 5, 9, 9, 33, 70);

    public long Index(long length) =>
        length > 1000 ? Math.Min(random.Next(6) * (length / 5), length - 1) : random.NextInt64(length);

    /// <summary>Empty, with one entry, sparse, half full or full; and sometimes all of one value.</summary>
    public Plain Model(long height, long width)
    {
        var cells = (double)height * width;
        var places = cells == 0 ? [] : cells <= 1200 && random.Next(4) == 0 ? All(height, width)
            : Enumerable.Range(0, OneOf(0, 1, 4, 12, (int)Math.Min(cells, 300))).Select(_ => (Index(height), Index(width)))
                .Distinct();
        double? same = random.Next(4) == 0 ? Scalar() : null;
        return new(height, width, places.ToDictionary(place => place, _ => same ?? Scalar()));
    }

    public static IEnumerable<(long, long)> All(long height, long width) =>
        from i in Enumerable.Range(0, (int)height) from j in Enumerable.Range(0, (int)width) select ((long)i, (long)j);

    public SparseMatrix<T> Matrix(Plain model)
    {
        var entries = model.Entries.ToArray();
        random.Shuffle(entries);
        T[] values = [.. entries.Select(e => Value(e.Value))];
        var matrix = Own(SparseMatrix<T>.FromTuples(
            model.Height, model.Width, [.. entries.Select(e => e.Row)], [.. entries.Select(e => e.Column)],
            values.Distinct().Count() == 1 ? values[..1] : values));
        using var scope = AnyEngine();
        if (Coin())
            matrix[.., ..] = matrix;
        return matrix;
    }

    /// <summary>A matrix, or a transposed view, or a view of ones.</summary>
    public (MatrixView<T> View, Plain Model) View(long height, long width)
    {
        var model = Model(height, width);
        var view = Coin() ? Matrix(model) : Matrix(model.Transposed).T;
        return random.Next(6) > 0 ? (view, model) : (view.Ones<T>(), model.Map((_, _, _) => 1));
    }

    /// <summary>In each stored form: built at once or entry by entry, and last written by either engine.</summary>
    public SparseVector<T> Vector(Plain model)
    {
        var entries = model.Entries.ToArray();
        random.Shuffle(entries);
        var byEntry = Coin();
        var vector = Own(byEntry
            ? new(model.Height)
            : SparseVector<T>.FromTuples(
                model.Height, [.. entries.Select(e => e.Row)], [.. entries.Select(e => Value(e.Value))]));
        foreach (var (index, _, value) in byEntry ? entries : [])
            vector[index] = Value(value);
        using var scope = AnyEngine();
        if (Coin())
            vector[..] = vector;
        return vector;
    }

    /// <summary>Exactly <paramref name="count"/> distinct places, or any number that may repeat.</summary>
    public Places Places(long length, long? count = null)
    {
        if (count is null && (length == 0 || Coin()))
            return random.NextInt64(length / 2 + 1) is var start && Coin()
                ? new(start, random.NextInt64(length - start + 1))
                : new(0, length);
        if (count is { } exactly && (exactly > 1000 || Coin()))
            return new(random.NextInt64(length - exactly + 1), exactly);
        var list = count is null
            ? Enumerable.Range(0, random.Next(8)).Select(_ => Index(length))
            : Enumerable.Range(0, int.MaxValue).Select(_ => Coin() ? Index(length) : random.NextInt64(length)).Distinct()
                .Take((int)count);
        long[] places = [.. list];
        return new(0, places.Length, places);
    }

    public (Op<T> Op, Func<double, double, double> Model) Op() => Typed(OneOf<(Op<T>, Func<double, double, double>)>(
        (Op<T>.Plus, (x, y) => x + y), (Op<T>.WrappingPlus, (x, y) => x + y), (Op<T>.WrappingTimes, (x, y) => x * y),
        (Op<T>.Times, (x, y) => x * y),
        (Op<T>.Min, Math.Min), (Op<T>.Max, Math.Max), (Op<T>.First, (x, _) => x), (Op<T>.Second, (_, y) => y),
        (Op<T>.Pair, (_, _) => 1),
        (Op<T>.WrappingMinus, (x, y) => x - y), (Op<T>.AbsoluteDifference, (x, y) => Math.Abs(x - y)), (Op<T>.Or, Or),
        (Op<T>.And, And),
        (Op<T>.IsLess, (x, y) => x < y ? 1 : 0), (Op<T>.IsLessOrEqual, (x, y) => x <= y ? 1 : 0),
        (Op<T>.IsEqual, (x, y) => x == y ? 1 : 0),
        (Op<T>.IsNotEqual, (x, y) => x != y ? 1 : 0),
        (Op<T>.Create((x, y) => Value(Number(x) + 2 * Number(y))), (x, y) => x + 2 * y)));

    public (Monoid<T> Monoid, Func<double, double, double> Model) Monoid() => Typed(
        OneOf<(Monoid<T>, Func<double, double, double>)>(
        (Monoid<T>.Plus, (x, y) => x + y), (Monoid<T>.WrappingPlus, (x, y) => x + y), (Monoid<T>.Min, Math.Min),
        (Monoid<T>.Max, Math.Max)));

    public (Semiring<T> Semiring, Func<double, double, double> Add, Func<double, double, double> Multiply) Semiring()
    {
        Func<double, double, double> plus = (x, y) => Number(Value(x + y));
        Func<double, double, double> times = (x, y) => x * y;
        Func<double, double, double> first = (x, _) => x;
        Func<double, double, double> second = (_, y) => y;
        Func<double, double, double> one = (_, _) => 1;
        return OneOf<(Semiring<T>, Func<double, double, double>, Func<double, double, double>)>(
            (Semiring<T>.PlusTimes, plus, times), (Semiring<T>.WrappingPlusTimes, plus, times),
            (Semiring<T>.MinPlus, Math.Min, plus),
            (Semiring<T>.MaxPlus, Math.Max, plus), (Semiring<T>.MaxTimes, Math.Max, times),
            (Semiring<T>.MaxMin, Math.Max, Math.Min),
            (Semiring<T>.MinMax, Math.Min, Math.Max), (Semiring<T>.OrAnd, Or, And), (Semiring<T>.AnyPair, first, one),
            (Semiring<T>.PlusPair, plus, one),
            (Semiring<T>.PlusFirst, plus, first), (Semiring<T>.PlusSecond, plus, second), (Semiring<T>.MinFirst, Math.Min, first),
            (Semiring<T>.MinSecond, Math.Min, second), (Semiring<T>.MaxFirst, Math.Max, first),
            (Semiring<T>.MaxSecond, Math.Max, second),
            (Semiring<T>.Create<Max<T>, Lopsided>(), Math.Max, (x, y) => Number(Value(x + 2 * y))));
    }

    public (Selector<T> Selector, Func<long, long, double, bool> Model) Selector()
    {
        var k = random.Next(-2, 3);
        var bound = Scalar();
        return OneOf<(Selector<T>, Func<long, long, double, bool>)>(
            (Selector<T>.Diagonal(k), (i, j, _) => j == i + k), (Selector<T>.OffDiagonal(k), (i, j, _) => j != i + k),
            (Selector<T>.LowerTriangle(k), (i, j, _) => j <= i + k), (Selector<T>.UpperTriangle(k), (i, j, _) => j >= i + k),
            (Selector<T>.Equal(Value(bound)), (_, _, x) => x == bound),
            (Selector<T>.NotEqual(Value(bound)), (_, _, x) => x != bound),
            (Selector<T>.Less(Value(bound)), (_, _, x) => x < bound),
            (Selector<T>.LessOrEqual(Value(bound)), (_, _, x) => x <= bound),
            (Selector<T>.Greater(Value(bound)), (_, _, x) => x > bound),
            (Selector<T>.GreaterOrEqual(Value(bound)), (_, _, x) => x >= bound),
            (Selector<T>.Where((i, j, x) => (i + 2 * j) % 3 == Number(x)), (i, j, x) => (i + 2 * j) % 3 == x));
    }

    public (UnaryOp<T> Op, Func<double, double> Model) Unary() => OneOf<(UnaryOp<T>, Func<double, double>)>(
        (UnaryOp<T>.Abs, Math.Abs), (UnaryOp<T>.Negate, x => Number(Value(-x))), (UnaryOp<T>.Not, x => x == 0 ? 1 : 0),
        (UnaryOp<T>.Create(x => Value(Number(x) + 1)), x => Number(Value(x + 1))));

    public TOwned Own<TOwned>(TOwned owned)
        where TOwned : IDisposable
    {
        _owned.Add(owned);
        return owned;
    }

    public void Dispose() => _owned.ForEach(owned => owned.Dispose());

    private static double Or(double x, double y) => x != 0 || y != 0 ? 1 : 0;

    private static double And(double x, double y) => x != 0 && y != 0 ? 1 : 0;

    private static (TOp, Func<double, double, double>) Typed<TOp>((TOp Op, Func<double, double, double> Model) pair) =>
        (pair.Op, (x, y) => Number(Value(pair.Model(x, y))));

    private IDisposable AnyEngine() => Engine.Use(OneOf(EngineKind.Native, EngineKind.Managed));

    private readonly struct Lopsided : IBinaryOperator<T>
    {
        public static T Invoke(T left, T right) => Value(Number(left) + 2 * Number(right));
    }
}

/// <summary>One of the twenty ways to write: five masks, with or without an accumulator and replace.</summary>
internal sealed record WriteMode(bool HasMask, bool IsValued, bool IsComplemented, bool Accumulates, bool Replaces)
{
    public static WriteMode[] All { get; } =
    [
        .. from mask in Enumerable.Range(0, 5)
           from rest in Enumerable.Range(0, 4)
           select new WriteMode(mask > 0, mask is 2 or 4, mask > 2, rest % 2 == 1, rest > 1),
    ];

    public Func<long, long, bool> Allows(Plain mask) =>
        (i, j) => !HasMask || (mask.Cells.TryGetValue((i, j), out var x) && (!IsValued || x != 0)) != IsComplemented;
}
