using System.Numerics;

namespace GraphBlasNet;

/// <summary>An entry of a sparse row of exact counts.</summary>
internal readonly record struct NodeCount(int Node, BigInteger Count);

/// <summary>Adds up one sparse row of counts at a time.</summary>
internal sealed class CountAccumulator(int length)
{
    private readonly BigInteger[] _sums = new BigInteger[length];
    private readonly List<int> _touched = [];

    public void Add(int node, BigInteger count)
    {
        if (_sums[node].IsZero)
            _touched.Add(node);
        _sums[node] = _sums[node].IsZero ? count : _sums[node] + count;
    }

    public void AddProduct(IEnumerable<NodeCount> row, NodeCount[][] matrix)
    {
        foreach (var (middle, left) in row)
        {
            foreach (var (node, right) in matrix[middle])
                Add(node, right.IsOne ? left : left * right);
        }
    }

    /// <summary>The row in order of node. The accumulator is left empty.</summary>
    public NodeCount[] Take()
    {
        _touched.Sort();
        var row = new NodeCount[_touched.Count];
        for (var i = 0; i < row.Length; i++)
        {
            row[i] = new(_touched[i], _sums[_touched[i]]);
            _sums[_touched[i]] = default;
        }

        _touched.Clear();
        return row;
    }
}

/// <summary>Square sparse matrices of exact counts, as arrays of rows.</summary>
internal static class CountMatrix
{
    private const double TermCost = 150;
    private const int EntryBytes = 56;

    /// <summary>A power of a pattern of ones, or null if the budget runs out.</summary>
    public static NodeCount[][]? Power(Neighbours links, long exponent, WorkBudget budget, RunOptions options)
    {
        var nodes = Enumerable.Range(0, links.NodeCount);
        if (exponent == 0)
            return [.. nodes.Select(node => (NodeCount[])[new(node, 1)])];
        NodeCount[][] ones =
            [.. nodes.Select(node => Array.ConvertAll(links.Of(node).ToArray(), next => new NodeCount(next, 1)))];
        return Squaring.Raise<NodeCount[][]?>(ones, exponent, (left, right) =>
            left is not null && right is not null && budget.TrySpend(Cost(left, right)) ? Multiply(left, right, options) : null);
    }

    /// <summary>The memory that a row takes, after checking the size of its counts.</summary>
    public static long CheckedBytes(NodeCount[] row)
    {
        var bytes = 0L;
        foreach (var entry in row)
            bytes += EntryBytes + WalkGrowth.RequireBits(entry.Count.GetBitLength()) / 8;
        return bytes;
    }

    private static double Cost(NodeCount[][] left, NodeCount[][] right)
    {
        static double Words(NodeCount[][] matrix) =>
            1 + matrix.SelectMany(row => row, (_, entry) => entry.Count.GetBitLength()).DefaultIfEmpty().Max() / 32.0;
        var terms = left.Sum(row => 1 + row.Sum(entry => (long)right[entry.Node].Length));
        var first = Words(left);
        var second = Words(right);

        // Karatsuba's multiplication.
        return terms * (TermCost + Math.Max(first, second) * Math.Pow(Math.Min(first, second), 0.6));
    }

    private static NodeCount[][] Multiply(NodeCount[][] left, NodeCount[][] right, RunOptions options)
    {
        options.Step("Squaring", 0);
        var product = new NodeCount[left.Length][];
        var threads = Math.Min(Workers.Count, left.Length);
        var bytes = 0L;
        Workers.For(threads, thread =>
        {
            var sums = new CountAccumulator(left.Length);
            var unreported = 0L;
            for (var row = thread; row < left.Length; row += threads)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                sums.AddProduct(left[row], right);
                if ((unreported += CheckedBytes(product[row] = sums.Take())) < 1 << 24)
                    continue;
                Limits.RequireMemory(3 * Interlocked.Add(ref bytes, unreported), "Counting the walks between all pairs");
                unreported = 0;
            }
        });
        return product;
    }
}
