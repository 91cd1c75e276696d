namespace GraphBlasNet;

/// <summary>
/// The k-truss (Cohen, 2008): what is left once every edge in fewer than k - 2 triangles has gone. An edge's support is its entry
/// of A·Aᵀ over plus-pair. While many edges fail, that product is simply taken again; then only the triangles of those that
/// fail are looked up, so a collapse that creeps along a chain stays linear.
/// </summary>
public static class TrussDecomposition
{
    // Looking up one edge's triangles costs about as much as this many edges of the product.
    private const int LookupCost = 64;
    private const int MostLookups = 4096;

    /// <summary>The edges of the k-truss, each once with its first label first, in label order. Direction and self-loops are ignored.</summary>
    public static IReadOnlyList<(TNode From, TNode To)> TrussEdges<TNode>(this Graph<TNode> graph, int k, RunOptions? options = null)
        where TNode : notnull
    {
        if (k < 2)
            throw new ArgumentOutOfRangeException(null, $"A truss needs k of 2 or more, not {k}.");
        var order = new DegreeOrder(Require.NotNull(graph).SymmetricAdjacency);
        using var links = order.Sort(graph.SymmetricAdjacency);
        if (k > 2)
            Prune(links, k - 2, options ?? RunOptions.None);
        links[.., ..] = order.Restore(links);
        links[.., ..] = links.Select(Selector<bool>.UpperTriangle());
        var (from, to, _) = links.ToTuples();
        return new NodePairs<TNode>(graph.Nodes, from, to);
    }

    private static void Prune(SparseMatrix<bool> links, int needed, RunOptions options)
    {
        using SparseMatrix<int> support = new(links.RowCount, links.RowCount), strong = new(links.RowCount, links.RowCount);
        for (var (round, isDone) = (0, false); !isDone; round++)
        {
            options.Step("Counting support", round);
            using var upper = links.Select(Selector<bool>.UpperTriangle()).ToMatrix();
            support[upper.Structure, replace: true] = links.Ones<int>().Multiply(links.Ones<int>().T, Semiring<int>.PlusPair);
            strong[.., ..] = support.Select(Selector<int>.GreaterOrEqual(needed));
            var failing = support.EntryCount - strong.EntryCount;
            isDone = failing <= support.EntryCount / LookupCost;
            if (isDone && failing > 0)
                Unravel(support, needed, strong, options);
            links[.., ..] = strong.Ones<bool>().Union(strong.Ones<bool>().T, Op<bool>.Or);
        }
    }

    /// <summary>Takes away failing edges, and with each of their triangles one support from its other two sides.</summary>
    private static void Unravel(MatrixView<int> support, int needed, SparseMatrix<int> survivors, RunOptions options)
    {
        var (n, (hubEnds, otherEnds, counts)) = (support.RowCount, support.ToTuples());
        int[] edges = [.. Enumerable.Range(0, counts.Length)];
        using var numbers = SparseMatrix<int>.FromTuples(n, n, hubEnds, otherEnds, edges);
        numbers[.., .., accumulate: Op<int>.First] = numbers.T;
        using var ones = new SparseVector<int>(n) { [..] = 1 };
        using var identity = ones.AsDiagonal().ToMatrix();
        var (failing, isGone) = (new Queue<int>(edges.Where(edge => counts[edge] < needed)), new bool[edges.Length]);
        for (var removed = 0L; failing.Count > 0;)
        {
            int[] batch = [.. Enumerable.Range(0, Math.Min(failing.Count, MostLookups)).Select(_ => failing.Dequeue())];
            options.Step("Removing edges", removed += batch.Length);

            // Row r of each has the number of one more side of each triangle on edge r of the batch.
            using var near = numbers.Extract(Indices.Of(Array.ConvertAll(batch, edge => otherEnds[edge])), ..).ToMatrix();
            using var far = identity.Extract(Indices.Of(Array.ConvertAll(batch, edge => hubEnds[edge])), ..).ToMatrix();
            far[near.Structure, replace: true] = far.Multiply(numbers, Semiring<int>.AnySecond);
            near[.., ..] = near.Intersect(far, Op<int>.First);
            var ((starts, _, nearSides), (_, _, farSides)) = (near.ToCsr(), far.ToCsr());
            for (var row = 0; row < batch.Length; isGone[batch[row++]] = true)
            {
                for (var triangle = starts[row]; triangle < starts[row + 1]; triangle++)
                {
                    if (isGone[nearSides[triangle]] || isGone[farSides[triangle]])
                        continue;
                    Weaken(nearSides[triangle]);
                    Weaken(farSides[triangle]);
                }
            }
        }

        using var left = SparseMatrix<int>.FromTuples(n, n, hubEnds, otherEnds, counts);
        survivors[.., ..] = left.Select(Selector<int>.GreaterOrEqual(needed));

        void Weaken(int edge)
        {
            if (counts[edge]-- == needed)
                failing.Enqueue(edge);
        }
    }
}
