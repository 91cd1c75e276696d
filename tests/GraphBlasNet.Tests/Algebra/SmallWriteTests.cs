namespace GraphBlasNet.Tests;

public class SmallWriteTests
{
    private const int Size = 150;

    [Theory]
    [BothEngines(1L)]
    [BothEngines(1L << 30)]
    public void Small_writes_and_reads_match_the_model_without_a_merge(EngineKind engine, long spacing) =>
        Seeded.Check(engine, 1, random =>
        {
            using var dice = new Dice<double>(random);
            var length = Size * spacing;
            var cells = Dice<double>.All(Size, Size).Where(_ => random.Next(12) == 0);
            var model = Plain.From(length, length, cells.Select(at => (at.Item1 * spacing, at.Item2 * spacing, dice.Scalar())));
            var matrix = dice.Matrix(model);
            Places AnyPlaces(int count) => dice.Coin()
                ? new(random.Next(Size - count) * spacing, count)
                : new(0, count, [.. Enumerable.Range(0, Size).OrderBy(_ => random.Next()).Take(count).Select(i => i * spacing)]);

            foreach (var mode in WriteMode.All.Where(mode => !mode.Replaces).SelectMany(mode => Enumerable.Repeat(mode, 3)))
            {
                var rows = AnyPlaces(random.Next(1, 4));
                var columns = AnyPlaces(random.Next(1, 6));
                model = Write(dice, matrix, model, mode, rows, columns);

                Assert.Equal(model.Cells.Count, matrix.EntryCount);
                Assert.Equal(Row(model, rows[0]), dice.Own(matrix.Row(rows[0]).ToVector()));
                Assert.Equal(Row(model.Transposed, columns[0]), dice.Own(matrix.T.Row(columns[0]).ToVector()));
                var band = new Places(rows[0], 1);
                Assert.Equal(
                    model.Extract(band, columns).Entries, dice.Own(matrix.Extract(band.Indices, columns.Indices).ToMatrix()));
                Assert.True(matrix.State.HasChanges);
            }

            Assert.True(model.Entries.SequenceEqual(matrix));
        });

    [Theory]
    [BothEngines]
    public void A_few_entries_may_go_to_the_whole_matrix(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var matrix = new SparseMatrix<int>(100, 100) { [..50, ..] = 1 };
        using var few = SparseMatrix<int>.FromTuples(100, 100, [0, 3, 70], [5, 90, 1], [10, 0, 20]);

        matrix[.., .., accumulate: Op<int>.Plus] = few;
        matrix[few.T.NonZero] = 7;

        Assert.True(matrix.State.HasChanges);
        Assert.Equal((11, 20, 7, 7), (matrix[0, 5], matrix[70, 1], matrix[5, 0], matrix[1, 70]));
        Assert.Equal(5000 + 10 + 20 + 6 + 6, matrix.Reduce(Monoid<int>.Plus));
    }

    [Fact]
    public void A_small_write_that_overflows_changes_nothing()
    {
        using var matrix = new SparseMatrix<int>(100, 100) { [.., ..] = 1, [1, 1] = int.MaxValue };

        Assert.Throws<OverflowException>(() => matrix[..2, ..2, accumulate: Op<int>.Plus] = 5);

        Assert.Equal(1, matrix[0, 0]);
    }

    [Fact]
    public void Many_single_writes_are_merged_as_they_go()
    {
        var random = new Random(1);
        var model = new Dictionary<(long, long), int>();
        using var matrix = new SparseMatrix<int>(40, 3000);
        for (var step = 0; step < 60_000; step++)
        {
            var place = (Row: random.NextInt64(40), Column: random.NextInt64(3000));
            if (step % 4 > 0)
                model[place] = matrix[place.Row, place.Column] = step;
            else if (model.Remove(place) || step % 8 == 0)
                matrix.Remove(place.Row, place.Column);
        }

        Assert.True(model.Select(cell => (cell.Key.Item1, cell.Key.Item2, cell.Value)).Order().SequenceEqual(matrix));
    }

    private static IEnumerable<(long, double)> Row(Plain model, long row) =>
        model.Cells.Where(cell => cell.Key.Row == row).Select(cell => (cell.Key.Column, cell.Value)).Order();

    private static Plain Write(
        Dice<double> dice, SparseMatrix<double> matrix, Plain model, WriteMode mode, Places rows, Places columns)
    {
        var (view, block) = dice.View(rows.Count, columns.Count);
        var filled = block with { Cells = Dice<double>.All(rows.Count, columns.Count).ToDictionary(place => place, _ => 3.0) };
        var (value, expected) = dice.OneOf<(MatrixExpression<double>, Plain)>(
            (view, block), (3, filled), (view.Apply(Op<double>.Plus, 1), block.Map((_, _, x) => x + 1)));

        // The matrix's own transpose is the mask, so a write that went row by row would change it.
        var mask = !mode.HasMask ? default : mode.IsValued ? matrix.T.NonZero : matrix.T.Structure;
        var (accumulate, merge) = mode.Accumulates ? dice.Op() : default;
        matrix[rows.Indices, columns.Indices, mode.IsComplemented ? ~mask : mask, accumulate] = value;
        return model.Assign(rows, columns, expected, mode.Allows(model.Transposed), merge, replace: false);
    }
}
