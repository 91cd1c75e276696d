namespace GraphBlasNet.Samples;

/// <summary>Which pages of a small shop matter most, and which can a visitor never find?</summary>
internal static class RankPages
{
    public static void Run()
    {
        using var site = Graph.Load(Path.Combine(AppContext.BaseDirectory, "links.csv"));

        var clicks = site.Hops("home");
        foreach (var (page, rank) in site.PageRank().Top(5))
            Console.WriteLine($"{page}: {rank:P1} of visits, {clicks[page]} clicks from home");

        Console.WriteLine($"No link leads to: {string.Join(", ", site.Nodes.Except(clicks.Keys))}");
    }
}
