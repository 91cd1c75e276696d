namespace GraphBlasNet.Tests;

public class SelectionTests
{
    [Theory, BothEngines(63), BothEngines(64), BothEngines(128), BothEngines(100_001)]
    public void Each_comparison_keeps_what_the_operators_of_the_language_do(EngineKind engine, int count)
    {
        using var scope = Engine.Use(engine);
        var random = new Random(count);
        long[] places = [.. Enumerable.Range(0, count).Select(place => 3L * place)];
        var values = random.GetItems([double.NaN, -0.0, 0, 1, -1, double.PositiveInfinity], count);
        using var matrix = SparseMatrix<double>.FromTuples(
            count + 2, 7, Array.ConvertAll(places, place => place / 7), Array.ConvertAll(places, place => place % 7), values);
        (Selector<double> Selector, Func<double, bool> Keeps)[] tests =
        [
            (Selector<double>.Equal(0), value => value == 0),
            (Selector<double>.NotEqual(0), value => value != 0),
            (Selector<double>.Less(0), value => value < 0),
            (Selector<double>.LessOrEqual(0), value => value <= 0),
            (Selector<double>.Greater(0), value => value > 0),
            (Selector<double>.GreaterOrEqual(0), value => value >= 0),
            (Selector<double>.Where((_, _, value) => double.IsNaN(value)), double.IsNaN),
        ];

        foreach (var (selector, keeps) in tests)
        {
            using var kept = matrix.Select(selector).ToMatrix();
            Assert.True(matrix.Where(entry => keeps(entry.Value)).SequenceEqual(kept));
        }
    }
}
