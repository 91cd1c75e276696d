using System.Numerics;

namespace GraphBlasNet.Tests;

public class PathCountingTests
{
    [Theory, BothEngines]
    public void Counts_agree_with_listing_every_path(
        EngineKind engine) => Seeded.Check(engine, SmallGraph.Any(maxNodes: 14), 200, any =>
    {
        foreach (var small in (SmallGraph[])[any, any.Acyclic()])
        {
            using var graph = small.Build();
            var leads = TextbookPaths.Closure(small.NodeCount, small.Edges);
            bool Reaches(int from, int to) => from == to || leads[from, to];
            bool IsEndless(int target) => graph.Nodes.Any(node => leads[node, node] && Reaches(0, node) && Reaches(node, target));
            BigInteger Listed(int from, int to) => small.Edges.Where(edge => edge.From == from && Reaches(edge.To, to))
                .Aggregate(from == to ? BigInteger.One : 0, (sum, edge) => sum + Listed(edge.To, to));

            foreach (var target in graph.Nodes)
            {
                if (!IsEndless(target))
                {
                    Assert.Equal(Listed(0, target), graph.PathCount(0, target));
                    continue;
                }

                var cycle = Assert.Throws<CycleException>(() => graph.PathCount(0, target)).Cycle.Cast<int>().ToArray();
                small.WeightOfCycle(cycle);
                Assert.True(Reaches(0, cycle[0]) && Reaches(cycle[0], target));
            }

            if (graph.Nodes.Any(IsEndless))
                Assert.Throws<CycleException>(() => graph.PathCounts(0));
            else
                Assert.Equal(
                    graph.Nodes.Where(node => Reaches(0, node)).Select(node => KeyValuePair.Create(node, Listed(0, node))),
                    graph.PathCounts(0).ToList());
        }
    });

    [Theory, BothEngines]
    public void The_command_stays_exact_past_64_bits(EngineKind engine)
    {
        using var box = new Sandbox(engine)
            .With("g.txt", string.Concat(Enumerable.Range(0, 100).Select(node => $"{node} {node + 1}\n{node} {node + 2}\n")));
        Assert.Equal(["100 573147844013817084101"], box.Run("count-paths g.txt --from 0 --to 100").Lines);
        Assert.Equal(["0 0"], box.Run("count-paths g.txt --from 1 --to 0").Lines);
        Assert.Equal(["99 1", "100 1", "101 1"], box.Run("count-paths g.txt --from 99").Lines);
        Assert.Contains("0 100 573147844013817084101", box.Run("count-paths g.txt").Lines);
        box.Run("count-paths g.txt --to 3").AssertFails(2, "--from");
    }
}
