namespace GraphBlasNet;

/// <summary>Chooses the index that suits a graph, and builds it.</summary>
internal static class OracleChoice
{
    /// <summary>One node in this many of a hierarchy is labelled. A larger core answers sooner, and takes more memory.</summary>
    private const int CoreShare = 8;

    private const int Samples = 16;
    private const int SampledNodes = 4096;
    private const int GreatestRoadDegree = 32;

    /// <summary>Null if the graph suits no index.</summary>
    public static DistanceOracle? Build(SearchGraph graph, BuildBudget budget)
    {
        if (!graph.SuitsSearch)
            return null;
        budget.KeptBytes = RankedGraph.BytesOf(graph.Edges);
        budget.RequireRoomFor(RankedGraph.BytesOf(graph.Edges));
        return IsRoadLike(graph.Edges.Unweighted) ? Contract(graph, budget) : Label(graph, budget);
    }

    public static DistanceOracle? Contract(SearchGraph graph, BuildBudget budget, int coreShare = CoreShare)
    {
        var nodeCount = graph.Edges.NodeCount;
        var isSymmetric = IsSymmetric(graph);
        var contraction = Contraction.Run(graph.Edges, isSymmetric, budget);
        var ranked = RankedGraph.Of(nodeCount, contraction.Arcs, contraction.Order);
        budget.RequireRoomFor(ranked.Bytes);
        budget.KeptBytes += ranked.Bytes;

        // The core must hold all that was not contracted. Beyond that it shrinks until its labels are short and fit.
        var smallest = nodeCount - contraction.Order.Count;
        for (var size = nodeCount / coreShare; size > smallest && !budget.IsSpent; size /= CoreShare)
        {
            try
            {
                if (LabelCore(size) is { } oracle)
                    return oracle;
            }
            catch (LimitExceededException)
            {
                continue;
            }
        }

        return LabelCore(smallest);

        DistanceOracle? LabelCore(int size) =>
            LandmarkLabelling.Run(ranked.Core(size), isUniform: false, isSymmetric, budget) is var (outward, inward)
                ? new(ranked, outward, inward)
                : null;
    }

    public static DistanceOracle? Label(SearchGraph graph, BuildBudget budget)
    {
        var nodeCount = graph.Edges.NodeCount;
        var ranked = RankedGraph.Of(nodeCount, RankedGraph.ArcsOf(graph.Edges, nodeCount), contracted: []);
        var orderAlone = ranked with { Up = ranked.Middles, Down = ranked.Middles };
        budget.KeptBytes += orderAlone.Bytes;
        return LandmarkLabelling.Run(ranked.Core(nodeCount), graph.IsUniform, IsSymmetric(graph), budget) is var (outward, inward)
            ? new(orderAlone, outward, inward)
            : null;
    }

    /// <summary>Roads have no hubs, and a search on them takes many levels to reach few nodes, as it would in a plane.</summary>
    private static bool IsRoadLike(Neighbours links)
    {
        if (links.EdgeCount == 0 || Math.Max(DegreeAtAnEdge(links), DegreeAtAnEdge(links.Reversed)) > GreatestRoadDegree)
            return false;
        var random = new SplitMix(1);
        var squaredLevels = 0L;
        var reached = 0L;
        for (var sample = 0; sample < Samples; sample++)
        {
            using var visits = Visits.Rent(links.NodeCount);
            visits.Add((int)random.Below(links.NodeCount));
            var levels = 0;
            for (; !visits.Level.IsEmpty && visits.Count < SampledNodes; levels++)
                visits.Advance(links);
            squaredLevels += levels * levels;
            reached += visits.Count;
        }

        return 16 * squaredLevels >= reached;
    }

    private static double DegreeAtAnEdge(Neighbours links) =>
        Enumerable.Range(0, links.NodeCount).Sum(node => Math.Pow(links.Degree(node), 2)) / links.EdgeCount;

    private static bool IsSymmetric(SearchGraph graph)
    {
        using var weights = graph.Edges.ToMatrix();
        return weights.IsSymmetric();
    }
}
