namespace GraphBlasNet.Scale;

/// <summary>The position of the label at this place in the spool.</summary>
internal readonly record struct Placement(ulong Key, int Position) : IKeyed;

/// <summary>
/// Gives each label its position in label order, in bounded memory, and rewrites the spooled edges to use those.
/// </summary>
internal static unsafe class LabelNumbering
{
    /// <summary>Finishes the spool, and writes the distinct labels in order. Returns their number.</summary>
    public static int Run(EdgeSpool edges, Store labels, Workspace workspace, Region memory)
    {
        if (!SuitsBits(edges.Largest, edges.Count, memory))
            edges.SwitchToText();
        edges.Finish();
        var writer = new StoreWriter(labels, memory.TakeBuffer());
        if (!edges.HasNumbers)
            return edges.HasOnlyIntegers
                ? BySorting<NumericOrder>(edges, writer, workspace, memory)
                : BySorting<OrdinalOrder>(edges, writer, workspace, memory);

        var numbers = new NumberSet(edges.Largest, ref memory);
        edges.Mark(numbers, memory);
        var count = numbers.Seal();
        numbers.WriteLabels(writer, 0, count);
        edges.Renumber(numbers, memory);
        return count;
    }

    /// <summary>Whether a bit for each number fits, and takes no more room than the edges do.</summary>
    public static bool SuitsBits(int largest, long edgeCount, Region memory) =>
        largest < Array.MaxLength - 1
        && NumberSet.BytesFor(largest) <= Math.Min(memory.Length / 4 * 3, 8 * edgeCount + memory.BufferSize);

    /// <summary>Sorts the spool's labels, each with its place in the spool as the payload.</summary>
    public static SortedRuns<LabelFormat<TOrder>> Sort<TOrder>(EdgeSpool edges, Workspace workspace, Region memory)
        where TOrder : struct, ILabelOrder
    {
        var reader = new StoreReader(edges.Labels, memory.TakeBuffer());
        var sorter = new LabelSorter<TOrder>(workspace, memory);
        for (var place = 0L; reader.HasMore; place++)
        {
            var label = reader.ReadLabel();
            if (edges.MergesSpellings && !WholeNumbers.IsPlain(label))
            {
                label = System.Text.Encoding.ASCII.GetBytes(WholeNumbers.Plain(label)!);
                MemoryBudget.SweepGarbage();
            }

            sorter.Add(TOrder.KeyOf(label), place, label);
        }

        edges.Labels.Dispose();
        return sorter.Finish();
    }

    /// <summary>
    /// Writes each distinct label, and tells <paramref name="place"/> its position while the merger stands on each record.
    /// </summary>
    public static int WriteDistinct<TOrder>(
        RunMerger<LabelFormat<TOrder>> sorted, StoreWriter labels, Region buffer, Action<int> place)
        where TOrder : struct, ILabelOrder
    {
        var count = 0;
        var lastLength = 0;
        var last = buffer.As<byte>();
        while (sorted.MoveNext())
        {
            var label = LabelRecord.LabelAt(sorted.Current);
            if (count == 0 || !label.SequenceEqual(last[..lastLength]))
            {
                count = RequireNodeCount(count + 1L);
                lastLength = label.Length;
                label.CopyTo(last);
                labels.WriteLabel(label);
            }

            place(count - 1);
        }

        labels.Flush();
        return count;
    }

    /// <summary>Rewrites the spooled edges, given the position of each of the spool's labels.</summary>
    public static void Renumber(EdgeSpool edges, KeyedSorter<Placement> placements, Region memory)
    {
        using var byPlace = placements.Finish();
        var positions = byPlace.Read(memory.Take(memory.Length / 4));
        edges.Renumber(() =>
            positions.MoveNext() ? ((Placement*)positions.Current)->Position : throw new InvalidOperationException(), memory);
    }

    public static int RequireNodeCount(long count) =>
        count < Array.MaxLength
            ? (int)count
            : throw new LimitExceededException($"The graph has more nodes than the limit of {Array.MaxLength - 1}.");

    private static int BySorting<TOrder>(EdgeSpool edges, StoreWriter labels, Workspace workspace, Region memory)
        where TOrder : struct, ILabelOrder
    {
        using var byLabel = Sort<TOrder>(edges, workspace, memory);
        var rest = memory;
        var sorted = byLabel.Read(rest.Take(rest.Length / 2));
        var buffer = rest.TakeBuffer();
        var placements = new KeyedSorter<Placement>(workspace, rest);
        var count =
            WriteDistinct(
                sorted, labels, buffer, position => placements.Add(new((ulong)LabelRecord.At(sorted.Current).Payload, position)));

        Renumber(edges, placements, memory);
        return count;
    }
}
