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

    /// <summary>
    /// The edges of the k-truss, each once with its first label first, in label order. Direction and self-loops are ignored.
    /// </summary>
    public static IReadOnlyList<(TNode From, TNode To)> TrussEdges<TNode>(
        this Graph<TNode> graph, int k, RunOptions? options = null)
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
        using var support = new SparseMatrix<int>(links.RowCount, links.RowCount);
        using var strong = new SparseMatrix<int>(links.RowCount, links.RowCount);
        for (var round = 0; ; round++)
        {
            options.Step("Counting support", round);
            CountSupport(links, support);
            strong[.., ..] = support.Select(Selector<int>.GreaterOrEqual(needed));
            var failing = support.EntryCount - strong.EntryCount;
            var fewFail = failing <= support.EntryCount / LookupCost;
            if (fewFail && failing > 0)
            {
                using var left = TrussUnravelling.SupportLeft(support, needed, options);
                strong[.., ..] = left.Select(Selector<int>.GreaterOrEqual(needed));
            }

            links[.., ..] = strong.Ones<bool>().Union(strong.Ones<bool>().T, Op<bool>.Or);
            if (fewFail)
                return;
        }
    }

    /// <summary>support⟨upper triangle of A⟩ = A plus.pair Aᵀ.</summary>
    private static void CountSupport(MatrixView<bool> links, SparseMatrix<int> support)
    {
        using var upper = links.Select(Selector<bool>.UpperTriangle()).ToMatrix();
        var ones = links.Ones<int>();
        support[upper.Structure, replace: true] = ones.Multiply(ones.T, Semiring<int>.PlusPair);
    }
}
