namespace GraphBlasNet.Tests;

public class VectorOperationTests
{
    public static TheoryData<EngineKind, string> Operations => new MatrixTheoryData<EngineKind, string>(
        [EngineKind.Native, EngineKind.Managed],
        ["scalar", "copy", "vxm", "mxv", "union", "intersect", "apply", "bind", "positions", "convert", "select", "extract",
            "row", "diagonal", "reduce"]);

    [Theory, MemberData(nameof(Operations))]
    public void Every_way_of_writing_matches_the_model(EngineKind engine, string operation) => Seeded.Check(engine, 16, random =>
    {
        foreach (var mode in WriteMode.All)
        {
            Action<Random, string, WriteMode>[] types =
                [Check<double>, Check<double>, Check<long>, Check<bool>, Check<int>, Check<float>, Check<short>];
            types[random.Next(types.Length)](random, operation, mode);
        }
    });

    [Theory, BothEngines]
    public void Sums_and_dot_products_match_the_model(EngineKind engine) => Seeded.Check(engine, 300, random =>
    {
        using var dice = new Dice<double>(random);
        var length = dice.Size();
        var u = dice.Model(length, 1);
        var v = dice.Model(length, 1);
        var (monoid, add) = dice.Monoid();
        var semiring = dice.Semiring();
        Assert.Equal(u.Cells.Values.Aggregate(monoid.Identity, add), dice.Vector(u).Reduce(monoid));
        Assert.Equal(
            u.Transposed.Multiply(v, semiring.Add, semiring.Multiply).Cells.GetValueOrDefault(
                (0, 0), semiring.Semiring.Add.Identity),
            dice.Vector(u).Dot(dice.Vector(v), semiring.Semiring));
    });

    [Theory, BothEngines]
    public void Element_writes_match_the_model(EngineKind engine) => Seeded.Check(engine, 60, random =>
    {
        using var dice = new Dice<long>(random);
        var model = dice.Model(dice.OneOf(1, 70, 900, Dice<long>.Huge), 1);
        var vector = dice.Vector(model);
        for (var step = 0; step < 40; step++)
        {
            var index = dice.Index(model.Height);
            Assert.Equal(model.Cells.GetValueOrDefault((index, 0), -1), vector.TryGetValue(index, out var found) ? found : -1);
            if (dice.Coin())
                model.Cells[(index, 0)] = vector[index] = step;
            else if (model.Cells.Remove((index, 0)) || dice.Coin())
                vector.Remove(index);
            Assert.Equal(model.Cells.Count, vector.EntryCount);
        }

        AssertSame(model, vector);
    });

    private static void AssertSame<T>(Plain expected, VectorView<T> actual)
        where T : unmanaged
    {
        Assert.Equal(expected.Cells.Count, actual.EntryCount);
        Assert.Equal(
            expected.Entries.Select(e => (e.Row, e.Value + 0)), actual.Select(e => (e.Index, Dice<T>.Number(e.Value) + 0)));
    }

    private static void Check<T>(Random random, string operation, WriteMode mode)
        where T : unmanaged
    {
        using var dice = new Dice<T>(random);
        var length = operation == "positions" && typeof(T) != typeof(long) ? random.Next(70) : dice.Size();
        var old = dice.Model(length, 1);
        var target = dice.Vector(old);

        // Operands and the mask are sometimes the target, or each other.
        List<(SparseVector<T> Vector, Plain Model)> made = [(target, old)];
        (SparseVector<T> Vector, Plain Model) Operand(long size)
        {
            if (made.Where(pair => pair.Model.Height == size).ToArray() is [_, ..] same && random.Next(4) == 0)
                return dice.OneOf(same);
            var model = dice.Model(size, 1);
            made.Add((dice.Vector(model), model));
            return made[^1];
        }

        var count = operation == "scalar" && length > 1000 ? random.Next(9)
            : random.Next(4) == 0 ? random.NextInt64(Math.Min(length, 40) + 1)
            : length;
        var (value, expected) = Expression(dice, operation, count, Operand);
        var region = count == length && (length > 1000 || random.Next(5) > 0) ? new(0, length) : dice.Places(length, count);
        var (maskVector, maskModel) = Operand(length);
        var mask = !mode.HasMask ? default : mode.IsValued ? maskVector.NonZero : maskVector.Structure;
        var (accumulate, merge) = mode.Accumulates ? dice.Op() : default;

        target[region.Indices, mode.IsComplemented ? ~mask : mask, accumulate, mode.Replaces] = value;
        AssertSame(old.Assign(region, new(0, 1), expected, mode.Allows(maskModel), merge, mode.Replaces), target);
        made.Skip(1).ToList().ForEach(pair => AssertSame(pair.Model, pair.Vector));
    }

    private static (VectorExpression<T>, Plain) Expression<T>(
        Dice<T> dice, string operation, long n, Func<long, (SparseVector<T>, Plain)> operand)
        where T : unmanaged
    {
        var (u, x) = operand(n);
        var (v, y) = operand(n);
        var (op, combine) = dice.Op();
        var scalar = dice.Scalar();
        var inner = dice.Coin() ? n : dice.Size();
        var (semiring, add, multiply) = dice.Semiring();
        switch (operation)
        {
            case "scalar": return (Dice<T>.Value(scalar), new(n, 1, Dice<T>.All(n, 1).ToDictionary(place => place, _ => scalar)));
            case "copy": return (u, x);
            case "union": return (u.Union(v, op), x.Union(y, combine));
            case "intersect": return (u.Intersect(v, op), x.Intersect(y, combine));
            case "bind" when dice.Coin():
                return (u.Apply(op, Dice<T>.Value(scalar)),
                x.Map((_, _, value) => combine(value, scalar)));
            case "bind": return (u.Apply(Dice<T>.Value(scalar), op), x.Map((_, _, value) => combine(scalar, value)));
            case "positions": return (u.Positions(), x.Map((i, _, _) => Dice<T>.Number(Dice<T>.Value(i))));
            case "convert": return (dice.Own(u.Convert<byte>().ToVector()).Convert<T>(), x);
            case "apply" when dice.Unary() is var (unary, function):
                return (u.Apply(unary),
                x.Map((_, _, value) => function(value)));
            case "select" when dice.Selector() is var (selector, test): return (u.Select(selector), x.Where(test));
            case "vxm" when (operand(inner), dice.View(inner, n)) is var ((w, z), (matrix, model)):
                return (w.Multiply(matrix, semiring), z.Transposed.Multiply(model, add, multiply).Transposed);
            case "mxv" when (operand(inner), dice.View(n, inner)) is var ((w, z), (matrix, model)):
                return (matrix.Multiply(w, semiring), model.Multiply(z, add, multiply));
            case "extract" when operand(Math.Max(n, inner)) is var (w, z) && dice.Places(z.Height, n) is var places:
                return (w.Extract(places.Indices), z.Extract(places, new(0, 1)));
            case "row" when dice.View(inner + 1, n) is var (matrix, model) && dice.Index(inner + 1) is var row:
                return (matrix.Row(row), model.Extract(new(row, 1), new(0, n)).Transposed);
            case "diagonal" when dice.Random.Next(-2, 3) is var k
                && dice.View(n + Math.Max(-k, 0), n + Math.Max(k, 0)) is var (matrix, model):
                return (matrix.Diagonal(k), Plain.From(
                    n, 1, model.Entries.Where(e => e.Column == e.Row + k).Select(e => (Math.Min(e.Row, e.Column), 0L, e.Value))));
            case "reduce" when (dice.View(n, inner), dice.Monoid()) is var ((matrix, model), (monoid, sum)):
                return (matrix.ReduceRows(monoid), Plain.From(
                    n, 1, model.Entries.GroupBy(e => e.Row, e => e.Value).Select(row => (row.Key, 0L, row.Aggregate(sum)))));
            default: throw new ArgumentException(operation);
        }
    }
}
