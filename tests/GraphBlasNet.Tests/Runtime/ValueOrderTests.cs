namespace GraphBlasNet.Tests;

public sealed class ValueOrderTests
{
    [Theory]
    [InlineData(12_000)]
    [InlineData(int.MaxValue)]
    public void A_long_ranking_is_a_stable_sort(int count)
    {
        var random = new Random(3);
        double[] special =
            [0.0, -0.0, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon, -double.Epsilon, 0.5];
        var places = Enumerable.Range(0, 20_000).ToList();
        double[] values =
            [.. places.Select(i => i % 3 == 0 ? special[random.Next(special.Length)] : Math.Tan(random.NextDouble() * 7))];
        Assert.Equal(places.OrderByDescending(i => values[i]).Take(count), ValueOrder.Leading(values, count, largest: true));
        Assert.Equal(places.OrderBy(i => values[i]).Take(count), ValueOrder.Leading(values, count, largest: false));
    }
}
