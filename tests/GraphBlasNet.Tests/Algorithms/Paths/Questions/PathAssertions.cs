namespace GraphBlasNet.Tests;

internal static class PathAssertions
{
    /// <summary>
    /// The path is null if the distance is infinite, and otherwise follows edges, repeats no node and is that long.
    /// </summary>
    public static void AssertPath(
        this SmallGraph small, IReadOnlyList<(int Node, double Distance)>? path, int source, int target, double distance)
    {
        Assert.Equal(double.IsInfinity(distance), path is null);
        if (path is null)
            return;
        Assert.Equal((source, 0), path[0]);
        Assert.Equal((target, distance), path[^1]);
        Assert.Distinct(path.Select(step => step.Node));
        foreach (var (from, to) in path.Zip(path.Skip(1)))
            Assert.True(small.Edges.AsSpan().Contains((from.Node, to.Node, to.Distance - from.Distance)), $"No edge {from} {to}");
    }
}
