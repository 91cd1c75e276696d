namespace GraphBlasNet.Tests;

/// <summary>Slow and obvious versions to compare with.</summary>
internal static class TextbookPaths
{
    /// <summary>True at [i, j] if a walk of one edge or more leads from i to j.</summary>
    public static bool[,] Closure(int n, IEnumerable<(int From, int To, double Weight)> edges)
    {
        var leads = new bool[n, n];
        foreach (var (from, to, _) in edges)
            leads[from, to] = true;
        for (var k = 0; k < n; k++)
        {
            for (var i = 0; i < n; i++)
            {
                for (var j = 0; j < n; j++)
                    leads[i, j] |= leads[i, k] && leads[k, j];
            }
        }

        return leads;
    }

    /// <summary>Bellman-Ford: infinity where no path leads, and minus infinity behind a negative cycle.</summary>
    public static double[] Distances(int n, (int From, int To, double Weight)[] edges, params int[] sources)
    {
        var distances = Enumerable.Range(0, n).Select(node => sources.Contains(node) ? 0 : double.PositiveInfinity).ToArray();
        var hasChanged = true;
        for (var round = 0; hasChanged; round++)
        {
            hasChanged = false;
            foreach (var (from, to, weight) in edges)
            {
                if (distances[from] + weight < distances[to])
                {
                    distances[to] = round >= n ? double.NegativeInfinity : distances[from] + weight;
                    hasChanged = true;
                }
            }
        }

        return distances;
    }

    /// <summary>Only the edges that lead forward in a scrambled order.</summary>
    public static SmallGraph Acyclic(this SmallGraph small) =>
        small with { Edges = [.. small.Edges.Where(edge => edge.From * 37 % 211 < edge.To * 37 % 211)], IsDirected = true };

    /// <summary>The weight of a cycle, after checking that it is one.</summary>
    public static double WeightOfCycle(this SmallGraph small, IEnumerable<int> nodes)
    {
        var cycle = nodes.ToArray();
        Assert.Distinct(cycle);
        return cycle.Select((node, i) =>
            small.Edges.Single(edge => edge.From == node && edge.To == cycle[(i + 1) % cycle.Length]).Weight).Sum();
    }
}
