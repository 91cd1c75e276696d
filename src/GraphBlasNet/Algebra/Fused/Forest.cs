using GraphBlasNet.Engines.Managed;

namespace GraphBlasNet.Algebra;

/// <summary>
/// Hooking and shortcutting, fused: trees of nodes that are joined along a matrix's entries, whatever their direction.
/// </summary>
internal sealed class Forest
{
    private const int Samples = 256;

    private readonly MatrixView<bool> _links;

    /// <summary>Starts from a couple of entries of each row.</summary>
    public Forest(MatrixView<bool> links)
    {
        var pattern = links.ToStoredCsr().Pattern;
        _links = links;
        Roots = Buffers.New<int>(pattern.RowCount);
        HookKernel.HookSample(pattern, Roots);
        HookKernel.Shortcut(Roots);
    }

    /// <summary>For each node, the least node of its tree.</summary>
    public int[] Roots { get; }

    /// <summary>The root of what is probably the largest tree.</summary>
    public int CommonestRoot()
    {
        var sample = new int[Math.Min(Samples, Roots.Length / 64 + 1)];
        for (var i = 0; i < sample.Length; i++)
            sample[i] = Roots[Workers.Share(Roots.Length, i, sample.Length).Start];
        Array.Sort(sample);
        var commonest = -1;
        var longestRun = 0;
        for (var i = 0; i < sample.Length; i++)
        {
            if (sample[i] == sample[i - longestRun])
            {
                commonest = sample[i];
                longestRun = longestRun + 1;
            }
        }

        return commonest;
    }

    /// <summary>
    /// Hooks along the entries with an end outside one tree. Returns true if no entry is left between two trees.
    /// </summary>
    public bool HookOutside(int settled)
    {
        var isDone = true;
        if (EnginePolicy.UsesGraphBlas)
            isDone = !HookToLeastNeighbours(Roots[settled]);
        else
            HookKernel.HookRest(_links.ToStoredCsr().Pattern, Roots, Roots[settled]);
        HookKernel.Shortcut(Roots);
        return isDone;
    }

    /// <summary>
    /// One round by products, least⟨outside⟩ = (A ∪ Aᵀ) min.second roots. Every two rounds at least halve the open trees.
    /// </summary>
    private bool HookToLeastNeighbours(int settled)
    {
        // The settled tree counts as least, so that its neighbours come to it and its own rows need no visit.
        var links = _links.Ones<int>();
        using var roots = SparseVector<int>.FromDense(Array.ConvertAll(Roots, root => root == settled ? -1 : root));
        using var outside = roots.Select(Selector<int>.GreaterOrEqual(0)).ToVector();
        using var least = new SparseVector<int>(Roots.Length);
        least[outside.Structure] = links.Multiply(roots, Semiring<int>.MinSecond);
        if (!_links.ToStoredCsr().Pattern.IsKnownSymmetric)
            least[outside.Structure, accumulate: Op<int>.Min] = roots.Multiply(links, Semiring<int>.MinFirst);

        var (nodes, targets) = least.ToTuples();
        var hasHooked = false;
        for (var i = 0; i < nodes.Length; i++)
            hasHooked |= HookKernel.Hook(Roots, (int)nodes[i], targets[i] < 0 ? settled : targets[i]);
        return hasHooked;
    }
}
