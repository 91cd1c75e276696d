namespace GraphBlasNet.Tests;

/// <summary>
/// Checks that a graph in stripes gives the hops, distances, components, HITS scores and facts of the same graph in memory.
/// Under MPI every rank runs them, and only the first gets rows.
/// </summary>
internal sealed class StripedChecks(Graph<string> whole, StripedGraph graph, bool getsRows)
{
    public void All(Random random)
    {
        string[] sources = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => whole.Nodes[random.Next(whole.NodeCount)])];
        var limit = random.Next(3) == 0 ? random.Next(4) : (int?)null;
        Facts();
        Components();
        Hops(sources, new() { MaxDepth = limit ?? int.MaxValue });
        if (whole.WeightsMergedBy(DuplicateRule.Min).Any(edge => edge.Value < 0))
        {
            var refusal = Assert.Throws<InputException>(() => graph.DistancesFromNearest(sources));
            Assert.Contains("negative", refusal.Message, StringComparison.Ordinal);
            Assert.Throws<InputException>(() => graph.Hits());
            return;
        }

        Distances(sources, new() { MaxDistance = limit ?? double.PositiveInfinity });
        Hits();
    }

    private void Hops(string[] sources, SearchOptions options) =>
        SameRows(whole.HopsFromNearest(sources, options), graph.HopsFromNearest(sources, options));

    private void Distances(string[] sources, DistanceOptions options) =>
        SameRows(whole.DistancesFromNearest(sources, options), graph.DistancesFromNearest(sources, options));

    private void Components()
    {
        var expected = whole.WeakComponents();
        Assert.Equal(expected.Count, graph.CountWeakComponents());
        SameRows(expected.Membership, graph.WeakComponents());
    }

    private void Hits()
    {
        if (whole.DeadEndCount == whole.NodeCount)
        {
            Assert.Throws<NoAnswerException>(() => graph.Hits());
            return;
        }

        var expected = whole.Hits();
        using var scores = graph.Hits();
        var rows = scores.ToArray();
        Assert.Equal(getsRows ? whole.NodeCount : 0, rows.DistinctBy(row => row.Key).Count());
        Assert.All(rows, row => Assert.Equal(expected.Hubs[row.Key], row.Value.Hub, 1e-9));
        Assert.All(rows, row => Assert.Equal(expected.Authorities[row.Key], row.Value.Authority, 1e-9));
        Assert.Equal(rows.OrderByDescending(row => row.Value.Authority).ThenBy(row => whole.Nodes.IndexOf(row.Key)), rows);
    }

    private void Facts()
    {
        var degrees = graph.SummarizeDegrees();
        Assert.Equal((whole.IsDirected, whole.IsWeighted), (graph.IsDirected, graph.IsWeighted));
        Assert.Equal((whole.SelfLoopCount, whole.DeadEndCount), (degrees.SelfLoopCount, degrees.DeadEndCount));
        Assert.Equal(whole.OutDegrees.ToArray(0).Max(), degrees.MaxOutDegree);
        Assert.Equal(whole.InDegrees.ToArray(0).Max(), degrees.MaxInDegree);
    }

    private void SameRows<T>(NodeValues<string, T> expected, StreamedValues<T> actual)
    {
        using (actual)
        {
            Assert.Equal(expected.Count, actual.Count);
            Assert.Equal(getsRows ? expected.ToArray() : [], actual.ToArray());
        }
    }
}
