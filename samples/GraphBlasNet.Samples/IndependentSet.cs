using GraphBlasNet.Algebra;

namespace GraphBlasNet.Samples;

/// <summary>
/// A maximal independent set by Luby's method (1986). Every candidate draws a number, those that beat all their neighbours join
/// the set, and they and their neighbours stop being candidates.
/// </summary>
public static class IndependentSet
{
    /// <summary>Nodes of an undirected graph, no two of them neighbours, to which none can be added. Loops are ignored.</summary>
    public static SparseVector<bool> Find(Graph graph, Random random)
    {
        using var links = graph.Adjacency.Select(Selector<bool>.OffDiagonal()).ToMatrix();
        var members = new SparseVector<bool>(graph.NodeCount);
        using var candidates = new SparseVector<double>(graph.NodeCount) { [..] = 0 };
        using var rival = new SparseVector<double>(graph.NodeCount);
        using var winners = new SparseVector<double>(graph.NodeCount);
        while (candidates.EntryCount > 0)
        {
            candidates[..] = candidates.Apply((_, _) => random.NextDouble());
            rival[candidates.Structure, replace: true] = links.Ones<double>().Multiply(candidates, Semiring<double>.MaxSecond);

            // A candidate with no rival left beats the default.
            winners[..] = candidates.Union(rival, Op<double>.Minus, leftDefault: 0, rightDefault: -1);
            winners[..] = winners.Select(Selector<double>.Greater(0));
            members[winners.Structure] = true;

            winners[.., accumulate: Op<double>.First] = winners.Multiply(links.Ones<double>(), Semiring<double>.AnyPair);
            candidates[~winners.Structure, replace: true] = candidates;
        }

        return members;
    }

    internal static void Run()
    {
        (string, string)[] clashes = [("algebra", "biology"), ("biology", "chemistry"), ("chemistry", "algebra")];
        using var exams = Graph.FromEdges(clashes, new() { Undirected = true }, nodes: ["drawing"]);
        using var together = Find(exams, new Random(1));
        Console.WriteLine($"{together.EntryCount} exams can be held at once:");
        Console.WriteLine(string.Join(", ", exams.Nodes.Label(together).Keys));
    }
}
