namespace GraphBlasNet;

/// <summary>Answers in constant time whether one node is at or below another.</summary>
internal abstract class AncestorIndex
{
    public static AncestorIndex OfForest(Neighbours parents, int[] heights) => new Intervals(parents, heights);

    public static AncestorIndex OfPairs(MatrixView<bool> ancestry) => new Pairs(ancestry);

    public abstract bool IsUnder(int node, int ancestor);

    /// <summary>Numbers a forest so that each subtree is a run, which takes linear room at any depth.</summary>
    private sealed class Intervals : AncestorIndex
    {
        private readonly int[] _starts;
        private readonly int[] _sizes;

        public Intervals(Neighbours parents, int[] heights)
        {
            // The roots hang from one more node.
            var top = parents.NodeCount;
            int ParentOf(int node) => parents.Of(node) is [var parent] ? parent : top;
            int[] childrenFirst = [.. Enumerable.Range(0, top).OrderBy(node => heights[node])];
            _starts = new int[top + 1];
            _sizes = new int[top + 1];
            foreach (var node in childrenFirst)
            {
                _starts[node] = _sizes[ParentOf(node)] + 1;
                _sizes[ParentOf(node)] += ++_sizes[node];
            }

            foreach (var node in Enumerable.Reverse(childrenFirst))
                _starts[node] += _starts[ParentOf(node)];
        }

        public override bool IsUnder(int node, int ancestor) =>
            (uint)(_starts[node] - _starts[ancestor]) < (uint)_sizes[ancestor];
    }

    private sealed class Pairs(MatrixView<bool> ancestry) : AncestorIndex
    {
        private readonly long _count = ancestry.RowCount;
        private readonly HashSet<long> _pairs = [.. ancestry.Select(entry => (entry.Row * ancestry.RowCount) + entry.Column)];

        public override bool IsUnder(int node, int ancestor) => _pairs.Contains((node * _count) + ancestor);
    }
}
