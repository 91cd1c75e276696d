using static GraphBlasNet.Tests.ExactChain;

namespace GraphBlasNet.Tests;

public class LinkAnalysisTests
{
    [Theory, BothEngines]
    public void Hubs_and_authorities_are_the_limit_of_the_iteration(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 12), 40, small =>
    {
        using var graph = small.Build();
        if (small.Edges.All(edge => edge.Weight == 0))
        {
            Assert.Throws<NoAnswerException>(() => graph.Hits());
            return;
        }

        double[] hubs = [.. Enumerable.Repeat(1.0, small.NodeCount)];
        double[] authorities = [];
        for (var step = 0; step < 30_000; step++)
        {
            authorities = Spread(hubs, forwards: true);
            hubs = Spread(authorities, forwards: false);
        }

        var scores = graph.Hits(new() { MaxIterations = 30_000 });
        AssertClose(hubs, scores.Hubs.Values, absolute: 2e-9);
        AssertClose(authorities, scores.Authorities.Values, absolute: 2e-9);

        double[] Spread(double[] scores, bool forwards)
        {
            var next = new double[scores.Length];
            foreach (var (from, to, weight) in small.Edges)
                next[forwards ? to : from] += weight * scores[forwards ? from : to];
            var total = next.Sum();
            return Array.ConvertAll(next, score => score / total);
        }
    });

    [Theory, BothEngines]
    public void A_slow_drift_is_not_taken_for_convergence(EngineKind engine)
    {
        // The heavier edge takes all in the end, but gains only 1e-10 a step.
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges([(0, 1, 1), (2, 3, 1 + 1e-10)]);
        AssertClose([0, 0, 1, 0], graph.Hits().Hubs.Values, absolute: 1e-9);
    }

    [Theory, BothEngines(1999, 1.0), BothEngines(2000, 0.5)]
    public void The_larger_of_two_hubs_takes_all_and_equal_ones_share(EngineKind engine, int rival, double share)
    {
        using var scope = Engine.Use(engine);
        using var graph = Graph.FromEdges(Enumerable.Range(2, 2000 + rival).Select(i => (i < 2002 ? 0 : 1, i)));
        AssertClose([share, 1 - share], graph.Hits().Hubs.Values.Take(2), absolute: 1e-9);
    }

    [Theory, BothEngines(41, 41), BothEngines(1, 4000)]
    public void The_hubs_of_a_grid_follow_a_sine_on_each_colour(EngineKind engine, int rows, int columns)
    {
        // The two colours tie, and each keeps the part of the uniform start that lies along its own half of the sine.
        using var scope = Engine.Use(engine);
        using var grid = GraphGenerator.Grid(rows, columns);
        var cells = (from i in Enumerable.Range(1, rows)
                     from j in Enumerable.Range(1, columns)
                     select (Colour: (i + j) % 2,
                         Sine: Math.Sin(Math.PI * i / (rows + 1)) * Math.Sin(Math.PI * j / (columns + 1))))
            .ToArray();
        double[] sums = [.. cells.GroupBy(cell => cell.Colour).Select(colour => colour.Sum(cell => cell.Sine))];
        var total = sums.Sum(sum => sum * sum);
        AssertClose(cells.Select(cell => cell.Sine * sums[cell.Colour] / total), grid.Hits().Hubs.Values, absolute: 1e-11);
    }

    [Theory, BothEngines]
    public void The_bow_tie_follows_its_definition(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 16, minWeight: 1), 80, small =>
    {
        using var graph = small.Build();
        var exact = new ExactChain(small);
        var joined = new ExactChain(
            small with { Edges = [.. small.Edges, .. small.Edges.Select(edge => (edge.To, edge.From, 1.0))] });
        var reached = Array.ConvertAll(exact.Nodes, node => exact.Reached(node));
        var centre = exact.Classes.MaxBy(members => members.Length)![0];
        Assert.All(graph.BowTie(), pair => Assert.Equal(
            reached[centre].Contains(pair.Key) ? reached[pair.Key].Contains(centre) ? BowTiePart.Core : BowTiePart.Out
            : reached[pair.Key].Contains(centre) ? BowTiePart.In
            : reached.Any(set => set.Contains(centre) && set.Contains(pair.Key)) && reached[pair.Key].Overlaps(reached[centre])
                ? BowTiePart.Tube
            : joined.Reached(centre).Contains(pair.Key) ? BowTiePart.Tendril : BowTiePart.Disconnected,
            pair.Value));
    });

    [Theory, BothEngines]
    public void The_commands_print_parts_traps_and_scores(EngineKind engine)
    {
        using var box = new Sandbox(engine).With(
            "g.txt", "c1 c2\nc2 c1\ni c1\nc2 o\ni tube\ntube o\ni t\nx y\ny x\n").With("ring.txt", "a b\nb a\n");
        Assert.Equal(
            ["c1 core", "c2 core", "i in", "o out", "t tendril", "tube tube", "x disconnected", "y disconnected"],
            box.Run("bowtie g.txt").Lines);
        Assert.Equal(["o dead-end o", "t dead-end t", "x spider-trap x", "y spider-trap x"], box.Run("traps g.txt").Lines);
        Assert.Empty(box.Run("traps ring.txt").Lines);
        Assert.Equal(["a 0.5 0.5", "b 0.5 0.5"], box.Run("hits ring.txt").Lines);
        box.Run("hits g.txt --max-iterations 2").AssertFails(1, "did not converge");
    }
}
