namespace GraphBlasNet.Tests;

public class MatrixOperationTests
{
    public static TheoryData<EngineKind, string> Operations => new MatrixTheoryData<EngineKind, string>(
        [EngineKind.Native, EngineKind.Managed],
        ["scalar", "copy", "mxm", "power", "kronecker", "union", "intersect", "apply", "bind", "positions", "convert", "select",
            "extract", "vector"]);

    [Theory, MemberData(nameof(Operations))]
    public void Every_way_of_writing_matches_the_model(
        EngineKind engine, string operation) => Seeded.Check(engine, operation == "mxm" ? 24 : 8, random =>
    {
        foreach (var mode in WriteMode.All)
        {
            Action<Random, string, WriteMode>[] types =
                [Check<double>, Check<double>, Check<long>, Check<bool>, Check<int>, Check<float>];
            types[random.Next(types.Length)](random, operation, mode);
        }
    });

    [Theory, BothEngines]
    public void Sums_and_element_writes_match_the_model(EngineKind engine) => Seeded.Check(engine, 100, random =>
    {
        using var dice = new Dice<double>(random);
        var model = dice.Model(dice.Size() + 1, dice.Size() + 1);
        var matrix = dice.Matrix(model);
        var (monoid, add) = dice.Monoid();
        for (var step = 0; step < 12; step++)
        {
            var i = dice.Index(model.Height);
            var j = dice.Index(model.Width);
            Assert.Equal(model.Cells.GetValueOrDefault((i, j), -1), matrix.T.TryGetValue(j, i, out var found) ? found : -1);
            if (dice.Coin())
                model.Cells[(i, j)] = matrix[i, j] = step;
            else if (model.Cells.Remove((i, j)) || dice.Coin())
                matrix.Remove(i, j);
            if (step % 4 == 0)
                Assert.Equal(model.Cells.Values.Aggregate(monoid.Identity, add), matrix.Reduce(monoid));
        }

        AssertSame(model, matrix);
    });

    private static void AssertSame<T>(Plain expected, MatrixView<T> actual)
        where T : unmanaged
    {
        Assert.Equal(expected.Cells.Count, actual.EntryCount);
        Assert.Equal(expected.Entries.Select(e => (e.Row, e.Column, e.Value + 0)),
            actual.Select(e => (e.Row, e.Column, Dice<T>.Number(e.Value) + 0)));
    }

    private static void Check<T>(Random random, string operation, WriteMode mode)
        where T : unmanaged
    {
        using var dice = new Dice<T>(random);
        var isSmall = operation is "scalar" or "power" || (operation == "positions" && typeof(T) != typeof(long));
        long Size() => isSmall ? random.Next(12) : dice.Size();
        var m = Size();
        var n = operation == "power" || dice.Coin() ? m : Size();
        List<(MatrixView<T> View, Plain Model)> made = [];

        // The target and the mask are sometimes an operand, or its transpose.
        (MatrixView<T> View, Plain Model) Operand(long height, long width)
        {
            var same = made.Concat(made.Select(pair => (View: pair.View.T, Model: pair.Model.Transposed)))
                .Where(pair => (pair.Model.Height, pair.Model.Width) == (height, width)).ToArray();
            made.Add(same.Length > 0 && random.Next(4) == 0 ? dice.OneOf(same) : dice.View(height, width));
            return made[^1];
        }

        var (value, expected) = Expression(dice, operation, m, n, Operand);
        var margin = random.Next(4) > 0 ? 0 : dice.IsHypersparse ? Dice<T>.Huge : 3;
        var height = expected.Height + margin;
        var width = expected.Width + (dice.Coin() ? margin : 0);
        var (rows, columns) = margin == 0
            ? (new(0, height), new(0, width))
            : (dice.Places(height, expected.Height), dice.Places(width, expected.Width));
        var (maskView, maskModel) = Operand(height, width);
        var (alias, old) = made.Find(pair =>
            pair.View is SparseMatrix<T> && (pair.Model.Height, pair.Model.Width) == (height, width) && dice.Coin());
        var target = (SparseMatrix<T>)alias ?? dice.Matrix(old = dice.Model(height, width));
        var mask = !mode.HasMask ? default : mode.IsValued ? maskView.NonZero : maskView.Structure;
        var (accumulate, merge) = mode.Accumulates ? dice.Op() : default;

        target[rows.Indices, columns.Indices, mode.IsComplemented ? ~mask : mask, accumulate, mode.Replaces] = value;
        AssertSame(old.Assign(rows, columns, expected, mode.Allows(maskModel), merge, mode.Replaces), target);
        made.Where(pair => pair.View.Operand.State != target.State).ToList().ForEach(pair => AssertSame(pair.Model, pair.View));
    }

    private static (MatrixExpression<T>, Plain) Expression<T>(
        Dice<T> dice, string operation, long m, long n, Func<long, long, (MatrixView<T>, Plain)> operand)
        where T : unmanaged
    {
        var (a, x) = operand(m, n);
        var (op, combine) = dice.Op();
        var scalar = dice.Scalar();
        var (semiring, add, multiply) = dice.Semiring();
        switch (operation)
        {
            case "scalar": return (Dice<T>.Value(scalar), new(m, n, Dice<T>.All(m, n).ToDictionary(place => place, _ => scalar)));
            case "copy": return (a, x);
            case "bind" when dice.Coin():
                return (a.Apply(op, Dice<T>.Value(scalar)),
                x.Map((_, _, value) => combine(value, scalar)));
            case "bind": return (a.Apply(Dice<T>.Value(scalar), op), x.Map((_, _, value) => combine(scalar, value)));
            case "positions" when dice.Coin(): return (a.RowPositions(), x.Map((i, _, _) => Dice<T>.Number(Dice<T>.Value(i))));
            case "positions": return (a.ColumnPositions(), x.Map((_, j, _) => Dice<T>.Number(Dice<T>.Value(j))));
            case "convert": return (dice.Own(a.T.Convert<ushort>().ToMatrix()).T.Convert<T>(), x);
            case "apply" when dice.Unary() is var (unary, function):
                return (a.Apply(unary),
                x.Map((_, _, value) => function(value)));
            case "select" when dice.Selector() is var (selector, test): return (a.Select(selector), x.Where(test));
            case "union" when operand(m, n) is var (b, y): return (a.Union(b, op), x.Union(y, combine));
            case "intersect" when operand(m, n) is var (b, y): return (a.Intersect(b, op), x.Intersect(y, combine));
            case "mxm" when operand(
                n, dice.Coin() ? n : dice.Size()) is var (b, y):
                return (a.Multiply(b, semiring), x.Multiply(y, add, multiply));
            case "kronecker" when operand(
                dice.Random.Next(4), dice.Random.Next(4)) is var (b, y):
                return (a.Kronecker(b, op), x.Kronecker(y, combine));
            case "power" when dice.Random.Next(1, 6) is var exponent:
                return (a.Power(exponent, Semiring<T>.MaxPlus),
                    Enumerable.Repeat(x, exponent)
                        .Aggregate((p, q) => p.Multiply(q, Math.Max, (s, t) => Dice<T>.Number(Dice<T>.Value(s + t)))));
            case "extract" when (dice.Places(m), dice.Places(n)) is var (rows, columns):
                return (a.Extract(
                rows.Indices, columns.Indices), x.Extract(rows, columns));
            case "vector" when (dice.Model(m, 1), dice.Random.Next(-2, 3)) is var (u, k):
                var diagonal = Plain.From(m + Math.Abs(k), m + Math.Abs(k),
                    u.Entries.Select(e => (e.Row + Math.Max(-k, 0), e.Row + Math.Max(k, 0), e.Value)));
                return dice.OneOf((dice.Vector(u).AsRow(), u.Transposed), (dice.Vector(u).AsColumn(), u),
                    (dice.Vector(u).AsDiagonal(k), diagonal));
            default: throw new ArgumentException(operation);
        }
    }
}
