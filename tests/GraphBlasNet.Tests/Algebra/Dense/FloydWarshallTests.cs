using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Tests;

public class FloydWarshallTests
{
    [Theory, BothEngines(512), BothEngines(256), BothEngines(128)]
    public void Each_semiring_agrees_with_the_textbook_loops(EngineKind engine, int bits) => Seeded.Check(engine, 5, random =>
    {
        using var width = VectorWidth.Use(bits);
        var n = random.Next(3) == 0 ? random.Next(30) : random.Next(100, 170);
        AssertClosure(random, n, Semiring<double>.MinPlus, () => random.Next(20), isAcyclic: false);
        AssertClosure(random, n, Semiring<float>.MinPlus, () => random.Next(-9, 20), isAcyclic: true);
        AssertClosure(random, n, Semiring<int>.MinPlus, () => random.Next(20), isAcyclic: false);
        AssertClosure(random, n, Semiring<double>.MaxPlus, () => random.Next(-9, 20), isAcyclic: true);
        AssertClosure(random, n, Semiring<double>.MaxMin, () => random.Next(20), isAcyclic: false);
        AssertClosure(random, n, Semiring<double>.PlusTimes, () => 1, isAcyclic: true);
        AssertClosure(random, n, Semiring<long>.PlusTimes, () => 1, isAcyclic: true);
        AssertClosure(random, n, Semiring<bool>.OrAnd, () => random.Next(2) == 0, isAcyclic: false);
    });

    [Theory, BothEngines]
    public void The_largest_blocks_agree_too(EngineKind engine) => Seeded.Check(engine, 1, random =>
    {
        AssertClosure(random, 701, Semiring<double>.MinPlus, () => random.Next(20), isAcyclic: false);
        AssertClosure(random, 701, Semiring<double>.PlusTimes, () => 1, isAcyclic: true);
        AssertClosure(random, 701, Semiring<bool>.OrAnd, () => random.Next(2) == 0, isAcyclic: false);
    });

    [Theory, BothEngines]
    public void A_cycle_that_changes_the_sum_is_reported(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        foreach (var (semiring, weight) in new[]
        {
            (Semiring<double>.MinPlus, -1.0),
            (Semiring<double>.MaxPlus, 1),
            (Semiring<double>.PlusTimes, 1),
        })
        {
            var matrix = new DenseMatrix<double>(200, 200, semiring.Add.Identity)
            {
                [3, 170] = weight,
                [170, 90] = weight,
                [90, 3] = weight,
            };
            Assert.Contains("row 170", Assert.Throws<NoAnswerException>(() => matrix.Closure(semiring)).Message);
        }
    }

    private static void AssertClosure<T>(Random random, int n, Semiring<T> semiring, Func<T> weight, bool isAcyclic)
        where T : unmanaged
    {
        var zero = semiring.Add.Identity;
        var rank = Enumerable.Range(0, n).ToArray();
        random.Shuffle(rank);
        var matrix = DenseMatrix<T>.FromValues(n, n,
            [.. Enumerable.Range(0, n * n)
                .Select(cell => random.Next(n) < 3 && (!isAcyclic || rank[cell / n] < rank[cell % n]) ? weight() : zero)]);
        var sums = matrix.Values.ToArray();
        var add = semiring.Add.Op;
        var multiply = semiring.Multiply;
        for (var k = 0; k < n; k++)
        {
            var onward = Enumerable.Range(0, n).Where(j => !sums[k * n + j].Equals(zero)).ToArray();
            foreach (var i in Enumerable.Range(0, n).Where(i => !sums[i * n + k].Equals(zero)))
            {
                foreach (var j in onward)
                    sums[i * n + j] = add.Invoke(sums[i * n + j], multiply.Invoke(sums[i * n + k], sums[k * n + j]));
            }
        }

        for (var i = 0; i < n; i++)
            sums[i * n + i] = multiply.Neutral!.Value;
        Assert.True(sums.SequenceEqual(matrix.Closure(semiring).Cells), $"{n} rows of {typeof(T).Name}");
    }
}
