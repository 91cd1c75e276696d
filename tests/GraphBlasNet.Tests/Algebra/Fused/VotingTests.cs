namespace GraphBlasNet.Tests;

public class VotingTests
{
    [Theory, BothEngines(1L, 1), BothEngines(1L, 500_000_000), BothEngines(1L << 40, 1)]
    public void The_commonest_label_agrees_with_a_tally(
        EngineKind engine, long spacing, int labelStep) => Seeded.Check(engine, 80, random =>
    {
        var height = random.Next(1, 20);
        var width = random.Next(1, 20);
        var heaviest = random.GetItems([1, 3, int.MaxValue], 1)[0];
        var entries = (from row in Enumerable.Range(0, height)
                       from column in Enumerable.Range(0, width)
                       where random.Next(3) == 0
                       select (Row: row * spacing, Column: column * spacing,
                           Votes: heaviest - random.Next(Math.Min(heaviest, 3)))).ToArray();
        var labelOf = Enumerable.Range(0, width).Where(_ => random.Next(4) > 0)
            .ToDictionary(column => column * spacing, _ => random.Next(5) * labelStep);
        using var stored = SparseMatrix<int>.FromTuples(
            width * spacing, height * spacing, [.. entries.Select(e => e.Column)], [.. entries.Select(e => e.Row)],
            [.. entries.Select(e => e.Votes)]);
        using var labels = SparseVector<int>.FromTuples(width * spacing, [.. labelOf.Keys], [.. labelOf.Values]);

        using var winners = stored.T.FindCommonest(labels);
        var expected = entries.Where(e => labelOf.ContainsKey(e.Column)).GroupBy(e => e.Row).Select(row =>
            (row.Key, row.GroupBy(e => labelOf[e.Column]).MinBy(same => (-same.Sum(e => (long)e.Votes), same.Key))!.Key));
        Assert.Equal(expected, winners);
    });

    [Theory, BothEngines]
    public void Bad_votes_and_labels_are_refused(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var votes = SparseMatrix<int>.FromTuples(1, 2, [0, 0], [0, 1], [1, 0]);
        using SparseVector<int> good = SparseVector<int>.FromDense([0, 1]);
        using SparseVector<int> negative = SparseVector<int>.FromDense([0, -1]);
        Assert.Contains("one vote", Assert.Throws<ArgumentException>(() => votes.FindCommonest(good)).Message);
        Assert.Contains("negative", Assert.Throws<ArgumentException>(() => votes.Ones<int>().FindCommonest(negative)).Message);
        Assert.Contains("2 by 1", Assert.Throws<ArgumentException>(() => votes.T.FindCommonest(good)).Message);
    }
}
