namespace GraphBlasNet.IO;

/// <summary>A graph as its writers see it. They add notes on what their form cannot keep.</summary>
internal sealed class SavedGraph(NodeIndex<string> nodes, EdgeSet edges, RunOptions options)
{
    public NodeIndex<string> Nodes => nodes;

    public EdgeSet Edges => edges;

    public RunOptions Options => options;

    public bool IsDirected => edges.IsDirected;

    public bool IsWeighted => edges.Weights is not null;

    public bool HasRepeats => edges.Repeats is not null;

    public List<string> Notes { get; } = [];

    /// <summary>The edges with any repeats, each undirected one both ways.</summary>
    public IEnumerable<(int From, int To, double Weight)> Arcs()
    {
        var rows = edges.Listed;
        for (var node = 0; node < nodes.Count; node++)
        {
            for (var entry = rows.Offsets[node]; entry < rows.Offsets[node + 1]; entry++)
                yield return (node, rows.Columns[entry], rows.ValueAt(entry));
        }
    }

    /// <summary>The edges with any repeats, each undirected one once.</summary>
    public IEnumerable<(int From, int To, double Weight)> Links() =>
        IsDirected ? Arcs() : Arcs().Where(arc => arc.From <= arc.To);

    /// <summary>The weights with one cell for each edge, for the forms that are matrices.</summary>
    public Csr<double> Cells()
    {
        if (edges.Weights is { } sums && !Array.TrueForAll(sums.Values, double.IsFinite))
            throw new InputException("The sum of an edge's repeated weights overflows, so it cannot be written as one cell.");
        if (HasRepeats)
            Notes.Add("this form has one cell for an edge, so repeated weights were summed");
        return edges.Weights ?? edges.Listed;
    }

    public void NoteLostZeros()
    {
        if (edges.Weights is { Count: > 0 } weights && weights.Values.Contains(0))
            Notes.Add("zero means no edge in dense rows, so edges of weight 0 were left out");
    }

    public void NoteBothWays()
    {
        if (!IsDirected)
            Notes.Add("each undirected edge was written both ways; --undirected reads the file back as undirected");
    }

    public void NoteNumbering(int first)
    {
        var isSame = nodes is IntegerLabels { Sorted: null, Count: > 0 } run
            ? run.NumberAt(0) == first
            : Enumerable.Range(0, nodes.Count).All(node => nodes[node] == Labels.Text(first + node));
        if (!isSame)
        {
            Notes.Add($"this form has no labels, so the nodes became {first} to {first + nodes.Count - 1} in label order; "
                + ".gbn keeps them");
        }
    }

    [System.Runtime.CompilerServices.MethodImpl(Compile.Optimized)]
    public void NoteIsolated()
    {
        ulong[] linked = [.. edges.Pattern.FilledRows];
        foreach (var target in IsDirected ? edges.Pattern.Columns : [])
            Bits.Set(linked, target);
        if (nodes.Count - Bits.Count(linked) is > 0 and var isolated)
            Notes.Add($"{isolated} of the nodes have no edge, so an edge list leaves them out; .gbn keeps them");
    }
}
