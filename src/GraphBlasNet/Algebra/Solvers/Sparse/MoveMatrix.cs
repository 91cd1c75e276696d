namespace GraphBlasNet.Algebra;

/// <summary>
/// A square matrix A = D - W, given by the moves W between different nodes and by the sum of each row, which is the weight of the
/// node's exits. The diagonal D is then a sum and never a difference. Entries on the diagonal of the moves are ignored.
/// </summary>
internal sealed record MoveMatrix(Neighbours<double> Moves, double[] Exits, bool IsSymmetric)
{
    public int Size => Exits.Length;

    /// <summary>The moves into each node.</summary>
    public Neighbours<double> Arrivals => IsSymmetric ? Moves : Moves.Reversed;

    /// <summary>The pattern of the moves, with direction ignored.</summary>
    public Neighbours Links()
    {
        if (IsSymmetric)
            return Moves.Unweighted;
        using var pattern = Moves.Unweighted.ToMatrix();
        using var both = pattern.Union(pattern.T, Op<bool>.Or).ToMatrix();
        return both.Neighbours();
    }

    /// <summary>True if elimination in doubles can start from these weights.</summary>
    public bool IsSafe()
    {
        using var moves = Moves.ToMatrix();
        return Scalars.AreSafe<double>(Exits) && Scalars.AreSafe<double>(moves.ToStoredCsr().Values);
    }

    /// <summary>
    /// True if a few steps lead from the busiest node to all that it reaches. Then an iteration is likely to be quick, and a
    /// factor to be dense.
    /// </summary>
    public bool IsSmallWorld()
    {
        const int MostHops = 40;
        var links = Links();
        var hub = Enumerable.Range(0, Size).MaxBy(links.Degree);
        var hops = new int[Size];
        var queue = new List<int> { hub };
        hops[hub] = 1;
        for (var place = 0; place < queue.Count && hops[queue[place]] <= MostHops; place++)
        {
            foreach (var next in links.Of(queue[place]))
            {
                if (hops[next] != 0)
                    continue;
                hops[next] = hops[queue[place]] + 1;
                queue.Add(next);
            }
        }

        return hops[queue[^1]] <= MostHops;
    }
}
