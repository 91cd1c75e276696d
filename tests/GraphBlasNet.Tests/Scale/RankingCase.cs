using System.Globalization;
using System.IO.Compression;

namespace GraphBlasNet.Tests;

/// <summary>
/// A random edge list and options, and the check that a graph in stripes answers as the graph in memory does, errors included.
/// </summary>
internal sealed record RankingCase(string Text, GraphReadOptions Reading, PageRankOptions<string> Ranking)
{
    public static RankingCase Create(Random random, int mostNodes)
    {
        var n = random.Next(1, random.Next(3) == 0 ? 6 : mostNodes);
        var labelStyle = random.Next(7);
        var weightStyle = random.Next(8);
        string Label(int node) => labelStyle switch
        {
            0 or 1 => $"{node * 3}",
            2 => $"{node * 1_000_003L % 2_000_000_011}",
            3 => node % 3 == 0 ? $"{-node - 1}" : node % 3 == 1 ? $"{node}00000000000000000000" : $"{node}0000000000",
            4 => node == n - 1 ? "007" : $"{node}",
            5 => $"https://example.org/{node}",
            _ => $"{(node % 4) switch { 0 => "é", 1 => "\uFB01", 2 => "\U0001F600", _ => "z" }}{node}",
        };
        string Weight(int source) => weightStyle switch
        {
            < 4 => "",
            4 => " 1",
            5 => $" {random.Next(4)}",
            6 => $" {(random.Next(6 * n) == 0 ? -1 : random.Next(1, 4))}",
            _ => $" {random.Next(1, 4)}e{(source % 2 == 0 ? 306 : -310)}",
        };

        // Targets crowd at one end, and many edges come again or come back.
        var edges = new List<(int From, int To)>();
        var isUndirected = weightStyle < 7 && random.Next(3) == 0;
        for (var count = random.Next(1, 4 * n + 2); edges.Count < count;)
        {
            var earlier = edges.Count == 0 ? default : edges[random.Next(edges.Count)];
            edges.Add(random.Next(8) switch
            {
                0 => earlier,
                1 => (earlier.To, earlier.From),
                _ =>
                (random.Next(n), random.Next(random.Next(n) + 1))
            });
        }

        var reading = new GraphReadOptions
        {
            Format = GraphFormat.Edges,
            Text = new() { HasHeader = false },
            Undirected = isUndirected,
            Unweighted = random.Next(8) == 0,
            Duplicates = random.Next(2) == 0 ? DuplicateRule.Auto : (DuplicateRule)random.Next(7),
            Nodes = random.Next(4) == 0 ? [Label(n), Label(0)] : null,
        };
        var ranking = new PageRankOptions<string>
        {
            Damping = random.GetItems([0.85, 0.5, 1], 1)[0],
            Iterations = random.Next(6),
            DeadEnds = (DeadEndRule)random.Next(3),
            Seeds = random.Next(3) > 0
                ? null
                : random.GetItems([.. edges], 3).Select(edge => Label(edge.From)).Distinct()
                    .ToDictionary(seed => seed, _ => random.Next(1, 4) / 3.0),
        };
        var text = string.Concat(
            edges.Select(edge =>
                string.Create(CultureInfo.InvariantCulture, $"{Label(edge.From)} {Label(edge.To)}{Weight(edge.From)}\n")));
        return new(text, reading, ranking.Damping == 0.5 ? ranking with { Iterations = null, Tolerance = 1e-3 } : ranking);
    }

    /// <summary>Files of every form, with a case for each. Of several processes, one writes them.</summary>
    public static (string Name, RankingCase Sample)[] InEveryForm(string folder, bool writes)
    {
        // Long enough for several blocks, with repeats far apart whose order matters.
        var rows = string.Concat(Enumerable.Range(0, 20_000).Select(edge => $"{edge % 97 * 5} {edge % 89 * 5} {edge % 7 + 1}\n"));
        var names =
            string.Concat(Enumerable.Range(0, 3000)
                .Select(node => $"{new string('n', 100)}{node} {new string('n', 100)}{node / 2}\n"));
        (string Name, string Text, GraphReadOptions Reading)[] files =
        [
            ("table.csv", "source,target,weight\n\"a, b\",c,2\nc,d,1\nd,c,1\nd,\"a, b\",4\n", new()),
            ("lists.txt", "a: b c\nb: a\nlonely:\n7:\n", new() { Format = GraphFormat.Adjacency }),
            ("dense.txt", "0 2 0 1\n1 0 0 3\n0 0 0 0\n1 0 0 0\n", new() { Format = GraphFormat.Dense }),
            ("half.mtx", "%%MatrixMarket matrix coordinate real symmetric\n6 6 4\n2 1 1.5\n3 1 2\n3 3 1\n5 2 1\n", new()),
            ("some.txt", "1 2 5\n2 3 1\n3 1\n1 3\n", new()),
            ("last.txt", rows, new() { Duplicates = DuplicateRule.Last, Undirected = true }),
            ("last.txt.gz", rows, new() { Duplicates = DuplicateRule.Last }),
            ("sum.txt.gz", rows, new()),
            ("repeats.gbn", rows, new() { Undirected = true }),
            ("names.gbn", names, new()),
            ("run.gbn", "3 4\n4 5\n5 3\n5 6\n", new() { Undirected = true }),
        ];
        foreach (var (name, text, reading) in writes ? files : [])
            Write(Path.Combine(folder, name), System.Text.Encoding.UTF8.GetBytes(text), reading);
        return [.. files.Select(file => (file.Name, new RankingCase(file.Name, file.Reading, new() { Iterations = 4 })))];
    }

    /// <summary>
    /// True if there were ranks to compare. <paramref name="getsRows"/> is false on the MPI ranks after the first.
    /// </summary>
    public bool Check(string path, Func<StripedGraph> load, bool getsRows = true)
    {
        var whole = default(Graph<string>);
        var expected = default(PageRankResult<string>);
        var refusal = Record(() => expected = (whole = Graph.Load(path, Reading)).PageRank(Ranking));
        using var owned = whole;
        if (refusal is not null)
        {
            var failure = Record(() =>
            {
                using var refused = load();
                if (whole is not null)
                    new StripedChecks(whole, refused, getsRows).All(new(Text.Length));
                refused.PageRank(Ranking).Dispose();
            });
            Assert.Equal(refusal.GetType(), failure?.GetType());
            Assert.Contains(failure.Message, refusal.Message, StringComparison.Ordinal);
            return false;
        }

        using var graph = load();
        new StripedChecks(whole, graph, getsRows).All(new(Text.Length));
        using var ranks = graph.PageRank(Ranking);
        Assert.Equal((whole.NodeCount, whole.EdgeCount, whole.RepeatedWeightCount),
            (graph.NodeCount, graph.EdgeCount, graph.RepeatedWeightCount));
        Assert.Equal(whole.Notes, graph.Notes);
        Assert.Equal(expected.Iterations, ranks.Iterations);
        Assert.Equal(expected.Residual, ranks.Residual, 1e-12);
        var rows = ranks.Top().ToArray();
        Assert.Equal(getsRows ? expected.Count : 0, rows.DistinctBy(row => row.Key).Count());
        Assert.All(rows, row => Assert.Equal(expected[row.Key], row.Value, 1e-13));
        Assert.Equal(rows.OrderByDescending(row => row.Value).ThenBy(row => whole.Nodes.IndexOf(row.Key)), rows);
        return true;
    }

    private static void Write(string path, byte[] text, GraphReadOptions reading)
    {
        if (path.EndsWith(".gbn", StringComparison.Ordinal))
        {
            using var graph = Graph.Load(new MemoryStream(text), reading with { Undirected = text.Length < 100 });
            graph.Save(path);
            return;
        }

        using Stream file = path.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(File.Create(path), CompressionLevel.Fastest)
            : File.Create(path);
        file.Write(text);
    }

    private static Exception? Record(Action call)
    {
        try
        {
            call();
            return null;
        }
        catch (Exception failure) when (failure is InputException or NoAnswerException)
        {
            return failure;
        }
    }
}
