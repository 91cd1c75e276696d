namespace GraphBlasNet.Tests;

public class CompositeOperationTests
{
    [Theory]
    [BothEngines]
    public void Products_over_mixed_types_and_indices_match_the_model(EngineKind engine) => Seeded.Check(engine, 60, random =>
    {
        using var dice = new Dice<double>(random);
        using var integers = new Dice<int>(random);
        var inner = dice.Size();
        var (a, x) = dice.View(dice.Size(), inner);
        var (b, y) = integers.View(inner, dice.Size());
        var u = dice.Model(inner, 1);
        var v = integers.Model(inner, 1);
        Func<double, int, long, long, long, long> term = (left, right, i, k, j) => (long)left + 5 * right + i + 2 * k + 3 * j;
        var (semiring, add, multiply) =
            dice.OneOf<(Semiring<double, int, long>, Func<long, long, long>, Func<double, int, long, long, long, long>)>(
            (Semiring<double, int, long>.MinIndex, Math.Min, (_, _, _, k, _) => k),
            (Semiring<double, int, long>.MaxIndex, Math.Max, (_, _, _, k, _) => k),
            (Semiring<double, int, long>.Create(Monoid<long>.Plus, term), (p, q) => p + q, term),
            (Semiring<double, int, long>.Create(Monoid<long>.Max, (p, q) => (long)p - q), Math.Max, (p, q, _, _, _) =>
                (long)p - q));
        IEnumerable<(long Row, long Column, long Value)> Product(Plain left, Plain right) =>
            from p in left.Entries
            join q in right.Entries on p.Column equals q.Row
            group multiply(p.Value, (int)q.Value, p.Row, p.Column, q.Column) by (p.Row, q.Column) into cell
            orderby cell.Key
            select (cell.Key.Row, cell.Key.Column, cell.Aggregate(add));

        Assert.Equal(Product(x, y), dice.Own(a.Multiply(b, semiring).ToMatrix()));
        Assert.Equal(Product(x, v).Select(e => (e.Row, e.Value)), dice.Own(a.Multiply(integers.Vector(v), semiring).ToVector()));
        Assert.Equal(
            Product(u.Transposed, y).Select(e => (e.Column, e.Value)), dice.Own(dice.Vector(u).Multiply(b, semiring).ToVector()));
    });

    [Theory]
    [BothEngines]
    public void Union_with_defaults_indexed_apply_and_resize_match_the_model(
        EngineKind engine) => Seeded.Check(engine, 60, random =>
    {
        using var dice = new Dice<double>(random);
        var (a, x) = dice.View(dice.Size(), dice.Size());
        var (b, y) = dice.View(x.Height, x.Width);
        var u = dice.Model(x.Height, 1);
        var v = dice.Model(x.Height, 1);
        var height = dice.Size();
        var width = dice.Size();
        static Plain Difference(Plain left, Plain right) => left.Union(right, (_, _) => 0)
            .Map((i, j, _) => left.Cells.GetValueOrDefault((i, j), 10) - right.Cells.GetValueOrDefault((i, j), 20));

        AssertSame(Difference(x, y), a.Union(b, Op<double>.Minus, 10, 20));
        AssertSame(Difference(u, v), dice.Vector(u).Union(dice.Vector(v), Op<double>.Minus, 10, 20));
        AssertSame(x.Map((i, j, value) => i - 2 * j + value), a.Apply((i, j, value) => i - 2 * j + value));
        AssertSame(u.Map((i, _, value) => i + value), dice.Vector(u).Apply((i, value) => i + value));
        AssertSame(
            x.Where((i, j, _) => i < height && j < width) with { Height = height, Width = width }, a.Resize(height, width));
        AssertSame(u.Where((i, _, _) => i < height) with { Height = height }, dice.Vector(u).Resize(height));
    });

    [Theory]
    [BothEngines]
    public void Repeated_indices_accumulate_one_after_another(EngineKind engine) => Seeded.Check(engine, 80, random =>
    {
        using var dice = new Dice<double>(random);
        var old = dice.Model(dice.Size() + 1, dice.Size() + 1);
        var oldVector = dice.Model(old.Height, 1);
        long[] rows = [.. Enumerable.Range(0, 9).Select(_ => dice.Index(old.Height))];
        long[] columns = [.. Enumerable.Range(0, 4).Select(_ => dice.Index(old.Width))];
        var (block, values) = dice.View(rows.Length, columns.Length);
        var list = dice.Model(rows.Length, 1);
        var mask = dice.Model(old.Height, 1);
        var matrix = dice.Matrix(old);
        var vector = dice.Vector(oldVector);
        Plain Scattered(Plain target, Plain source, long[] columnOf) => source.Entries.Aggregate(target, (sums, e) =>
            sums.Union(Plain.From(0, 0, [(rows[e.Row], columnOf[e.Column], e.Value)]), (p, q) => p - q));

        matrix[Indices.Of(rows), Indices.Of(columns), accumulate: Op<double>.Minus] = block;
        vector[Indices.Of(rows), ~dice.Vector(mask).Structure, Op<double>.Minus, replace: true] = dice.Vector(list);

        AssertSame(Scattered(old, values, columns), matrix);
        AssertSame(Scattered(oldVector, list, [0]).Where((i, j, _) => !mask.Cells.ContainsKey((i, j))), vector);
    });

    [Theory]
    [BothEngines]
    public void Tiles_and_sorted_rows_match_the_model(EngineKind engine) => Seeded.Check(engine, 60, random =>
    {
        using var dice = new Dice<double>(random);
        var (a, x) = dice.View(dice.Size(), dice.Size());
        var top = random.NextInt64(x.Height + 1);
        var left = random.NextInt64(x.Width + 1);
        var descending = dice.Coin();
        var ranked = x.Entries.GroupBy(e => e.Row).SelectMany(row => row.OrderBy(e => descending ? -e.Value : e.Value).Index());

        var tiles = a.Split([top, x.Height - top], [left, x.Width - left]);
        var (values, columns) = a.SortRows(descending);

        AssertSame(x.Extract(new(top, x.Height - top), new(0, left)), tiles[1][0]);
        AssertSame(x, SparseMatrix<double>.Concatenate(tiles));
        Assert.Equal(ranked.Select(e => (e.Item.Row, (long)e.Index, e.Item.Value)), values);
        Assert.Equal(ranked.Select(e => (e.Item.Row, (long)e.Index, e.Item.Column)), columns);
        AssertSame(
            Plain.From(x.Height, x.Width, ranked.Where(e => e.Index < 2).Select(e => e.Item)), a.TopInRows(2, !descending));
    });

    [Fact]
    public void Tiles_that_do_not_fit_are_refused()
    {
        using var square = new SparseMatrix<int>(2, 2);
        using var wide = new SparseMatrix<int>(2, 3);

        Assert.Contains(
            "2 by 3", Assert.Throws<ArgumentException>(() => SparseMatrix<int>.Concatenate([[square], [wide]])).Message);
        Assert.Throws<ArgumentException>(() => SparseMatrix<int>.Concatenate([[square, wide], [square]]));
        Assert.Contains("add up to 2, not 3", Assert.Throws<ArgumentException>(() => wide.Split([2], [1, 1])).Message);
        Assert.Equal([(1, 9), (3, 7)], SparseVector<int>.FromDense([4, 9, 1, 7, 7]).Top(2).ToVector());
    }

    [Theory]
    [BothEngines]
    public void A_saved_matrix_comes_back_whole(EngineKind engine) => Seeded.Check(engine, 40, random =>
    {
        using var dice = new Dice<double>(random);
        var (view, model) = dice.View(dice.Size(), dice.Size());
        using var stream = new MemoryStream();
        view.Save(stream);
        stream.Position = 0;

        AssertSame(model, SparseMatrix<double>.Load(stream));
    });

    [Fact]
    public void A_damaged_matrix_file_or_one_of_another_type_is_refused()
    {
        using var sandbox = new Sandbox();
        using var matrix = SparseMatrix<long>.FromTuples(3, 1L << 40, [0, 2], [1L << 39, 5], [long.MaxValue, -1]);
        matrix.Save(sandbox.PathOf("m.gbm"));
        var bytes = File.ReadAllBytes(sandbox.PathOf("m.gbm"));
        using var unsorted = new MemoryStream();
        new SparseMatrix<long>(new Csr<long>(2, [0, 2], [1, 0], [1])).Save(unsorted);

        Assert.Equal(matrix.ToArray(), SparseMatrix<long>.Load(sandbox.PathOf("m.gbm")));
        Assert.Contains("INT64", Assert.Throws<InputException>(() => SparseMatrix<double>.Load(sandbox.PathOf("m.gbm"))).Message);
        Assert.Throws<InputException>(() => SparseMatrix<long>.Load(new MemoryStream(unsorted.ToArray())));
        for (var place = 0; place < bytes.Length; place++)
        {
            byte[] damaged = [.. bytes];
            damaged[place] ^= 4;
            Assert.Throws<InputException>(() => SparseMatrix<long>.Load(new MemoryStream(damaged)));
            Assert.Throws<InputException>(() => SparseMatrix<long>.Load(new MemoryStream(bytes[..place])));
        }
    }

    private static void AssertSame(Plain expected, MatrixExpression<double> value)
    {
        using var actual = value.ToMatrix();
        Assert.Equal((expected.Height, expected.Width), (actual.RowCount, actual.ColumnCount));
        Assert.Equal(expected.Entries, actual);
    }

    private static void AssertSame(Plain expected, VectorExpression<double> value)
    {
        using var actual = value.ToVector();
        AssertSame(expected, actual.AsColumn());
    }
}
