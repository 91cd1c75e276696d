using System.Text;

namespace GraphBlasNet.Scale;

/// <summary>The labels of this process's nodes, in order. Every search reads through them, and all processes take part.</summary>
internal sealed record StripeLabels(ProcessGroup Processes, Store Store, int NodeCount, int First, int Count)
{
    /// <summary>An index that knows these labels only.</summary>
    public NodeIndex<string> Find(IEnumerable<string> labels)
    {
        string[] wanted = [.. labels.SelectMany(Spellings).Distinct().Order(StringComparer.Ordinal)];
        var positions = wanted.ToDictionary(label => label, _ => -1, StringComparer.Ordinal);
        if (wanted.Length == 0)
            return new FoundNodes(NodeCount, positions);

        var lookup = positions.GetAlternateLookup<ReadOnlySpan<char>>();
        var text = new char[wanted.Max(label => label.Length)];
        var areIntegers = true;
        Scan((position, label) =>
        {
            areIntegers = areIntegers && WholeNumbers.IsPlain(label);
            if (Encoding.UTF8.TryGetChars(label, text, out var length) && lookup.ContainsKey(text.AsSpan(0, length)))
                lookup[text.AsSpan(0, length)] = position;
        });

        foreach (var (rank, _) in Processes.Gather(positions.Values.Count(position => position >= 0)).Index()
            .Where(found => found.Item > 0))
        {
            (int Label, int Position)[] found =
                [.. wanted.Select((label, i) => (i, positions[label])).Where(pair => pair.Item2 >= 0)];
            foreach (var (label, position) in Processes.BroadcastArray(found, rank))
                positions[wanted[label]] = position;
        }

        // Among whole numbers, any spelling finds a node.
        foreach (var label in Processes.Gather(areIntegers).Contains(false) ? [] : wanted)
            positions[label] = positions[WholeNumbers.Plain(label) ?? label];
        return new FoundNodes(NodeCount, positions);

        static string[] Spellings(string label) => [label, WholeNumbers.Plain(label) ?? label];
    }

    /// <summary>The fault that merging found, in the words that a graph in memory would use.</summary>
    public InputException Refusal(EdgeSummary edges, string? fileName = null, string user = "a random walk cannot follow") =>
        new($"The edge {LabelAt(edges.Source)} -> {LabelAt(edges.Target)} " + edges.Fault switch
        {
            EdgeFault.Repeated => "is listed more than once.",
            EdgeFault.Negative => $"has the negative weight {Labels.Text(edges.Weight)}, which {user}.",
            _ => "has repeated weights whose sum overflows.",
        }, fileName);

    private string LabelAt(int wanted)
    {
        byte[]? found = null;
        Scan((position, label) => found = position == wanted ? label.ToArray() : found);
        return Encoding.UTF8.GetString(
            Processes.BroadcastArray(found ?? [], Array.IndexOf(Processes.Gather(found is not null), true)));
    }

    private void Scan(Action<int, ReadOnlySpan<byte>> visit)
    {
        using var arena = new Arena(Arena.LargestBuffer);
        var reader = new StoreReader(Store, arena.All);
        for (var position = First; reader.HasMore; position++)
            visit(position, reader.ReadLabel());
    }

    private sealed class FoundNodes(int count, Dictionary<string, int> positions) : NodeIndex<string>(count)
    {
        public override bool TryGetIndex(string node, out int index) => (index = positions.GetValueOrDefault(node, -1)) >= 0;

        // The other labels are in no list from which to suggest one.
        internal override bool ListsNames => false;

        private protected override string LabelAt(int index) => positions.First(pair => pair.Value == index).Key;
    }
}
