namespace GraphBlasNet.Tests;

public class CountdownTests
{
    [Theory, BothEngines]
    public void Counts_and_arrivals_agree_with_a_loop_over_the_edges(EngineKind engine) => Seeded.Check(engine, 150, random =>
    {
        var n = random.Next(1, 30);
        var floor = random.GetItems([0, 2, int.MaxValue], 1)[0];
        var isFull = random.Next(2) == 0;
        long[] Some(int outOfFour) =>
            [.. Enumerable.Range(0, n).Where(_ => random.Next(4) < outOfFour).Select(node => (long)node)];
        var edges = Some(4).SelectMany(from => Some(1).Select(to => (From: from, To: to))).ToArray();
        var before = Some(isFull ? 4 : 3)
            .ToDictionary(node => node, _ => random.GetItems([int.MinValue, 0, 1, 2, 3, 4, 6, int.MaxValue], 1)[0]);
        var leaving = Some(2);
        using var stored = SparseMatrix<bool>.FromTuples(
            n, n, [.. edges.Select(edge => edge.To)], [.. edges.Select(edge => edge.From)], [false]);
        using var counts = isFull
            ? SparseVector<int>.FromDense([.. before.Values])
            : SparseVector<int>.FromTuples(n, [.. before.Keys], [.. before.Values]);
        using var frontier = SparseVector<int>.FromTuples(n, leaving, [0]);

        counts.CountDown(frontier, stored.T, floor);
        var after = new SortedDictionary<long, int>(before);
        foreach (var (_, to) in edges.Where(edge => leaving.Contains(edge.From) && after.GetValueOrDefault(edge.To) > floor))
            after[to]--;
        Assert.Equal(after.Select(pair => (pair.Key, pair.Value)), counts);
        Assert.Equal(
            after.Where(pair => pair.Value == floor && before[pair.Key] > floor).Select(pair => (pair.Key, floor)), frontier);
    });

    [Fact]
    public void Operands_that_do_not_fit_are_refused()
    {
        using SparseVector<int> counts = new(2);
        using SparseVector<int> frontier = new(2);
        using SparseVector<int> longer = new(3);
        using var links = new SparseMatrix<bool>(2, 2);
        Assert.Contains("frontier of 3", Assert.Throws<ArgumentException>(() => counts.CountDown(longer, links, 0)).Message);
        Assert.Contains("different", Assert.Throws<ArgumentException>(() => counts.CountDown(counts, links, 0)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => counts.CountDown(frontier, links, -1));
    }
}
