namespace GraphBlasNet.Distributed;

/// <summary>
/// Gives each label its position in label order when every rank has read other edges. Small whole numbers are united as bits.
/// Other labels go through a sample sort (Shi and Schaeffer), so that no rank sees them all.
/// </summary>
internal static unsafe class SharedNumbering
{
    private const int SamplesPerRank = 64;

    /// <summary>
    /// Finishes and renumbers the spool. Returns the node count, and a way to get this rank's labels once the rows are shared
    /// out.
    /// </summary>
    public static (int NodeCount, Func<Partition, Store> LabelsOf) Run(
        Communicator processes, EdgeSpool edges, Workspace workspace, Region memory)
    {
        var largest = (int)processes.Greatest(edges.Largest);
        var suitsBits = LabelNumbering.SuitsBits(largest, processes.Total(edges.Count) / processes.Size, memory);
        if (processes.Any(!edges.HasNumbers || !suitsBits))
            edges.SwitchToText();
        edges.Finish();
        if (!edges.HasNumbers)
            return processes.Any(!edges.HasOnlyIntegers)
                ? BySorting<OrdinalOrder>(processes, edges, workspace, memory)
                : BySorting<NumericOrder>(processes, edges, workspace, memory);

        var numbers = new NumberSet(largest, ref memory);
        edges.Mark(numbers, memory);
        processes.Unite(numbers.Words);
        var count = numbers.Seal();
        edges.Renumber(numbers, memory);
        return (count, LabelsOf);

        Store LabelsOf(Partition rows)
        {
            var labels = workspace.NewStore();
            var rest = memory;
            numbers.WriteLabels(
                new(labels, rest.TakeBuffer()), (int)rows.StartOf(processes.Rank), (int)rows.StartOf(processes.Rank + 1));
            return labels;
        }
    }

    private static (int, Func<Partition, Store>) BySorting<TOrder>(
        Communicator processes, EdgeSpool edges, Workspace workspace, Region memory)
        where TOrder : struct, ILabelOrder
    {
        using var runs = LabelNumbering.Sort<TOrder>(edges, workspace, memory);
        var own = (RegionStore)runs.Collapse(memory);
        var (bytes, records, places) = Divide<TOrder>(processes, own);

        // Each rank merges what it is sent, and answers every record with its label's position.
        using var received = processes.Exchange(own.Region.Start, bytes, out var receivedBytes);
        var asked = processes.Transpose(records);
        using NativeArray<int> answers = new(asked.Sum());
        using NativeArray<int> replies = new(places.Count);
        using NativeArray<int> positions = new(places.Count);
        var next = Communicator.Starts(asked);
        var bounds = Communicator.Starts(receivedBytes);
        var distinct = workspace.NewStore();
        var rest = memory;
        var merger = new RunMerger<LabelFormat<TOrder>>(
            [.. Enumerable.Range(0, processes.Size).Select(rank => Reader(received, bounds[rank], bounds[rank + 1]))]);
        var count = LabelNumbering.WriteDistinct(merger, new(distinct, rest.TakeBuffer()), rest.TakeBuffer(), position =>
            answers.Start[next[merger.CurrentRun]++] = position);
        var firsts = Communicator.Starts(processes.Gather((long)count));
        var nodeCount = LabelNumbering.RequireNodeCount(firsts[^1]);
        foreach (ref var answer in answers.Span)
            answer += (int)firsts[processes.Rank];
        processes.Exchange(answers.Start, asked, replies.Start, records);

        for (var i = 0; i < places.Count; i++)
            positions.Span[places[i]] = replies.Start[i];
        var used = 0;
        edges.Renumber(() => positions.Start[used++], memory);
        return (nodeCount, rows => Move(processes, (RegionStore)distinct, firsts[processes.Rank], rows, memory));

        StoreReader Reader(Store store, long start, long end) =>
            new(store, rest.Take(Math.Min(end - start, rest.BufferSize)), start, end);
    }

    /// <summary>The bytes and the records of a sorted store that go to each rank, and each record's place in the spool.</summary>
    private static (long[] Bytes, long[] Records, List<int> Places) Divide<TOrder>(Communicator processes, RegionStore sorted)
        where TOrder : struct, ILabelOrder
    {
        var splitters = Splitters<TOrder>(processes, sorted);
        var bytes = new long[processes.Size];
        var records = new long[processes.Size];
        var places = new List<int>();
        var rank = 0;
        for (var offset = 0L; offset < sorted.Length;)
        {
            var record = sorted.Region.Start + offset;
            while (rank < splitters.Length && TOrder.Compare(splitters[rank], LabelRecord.LabelAt(record)) <= 0)
                rank++;
            var size = LabelFormat<TOrder>.SizeOf(record);
            offset = offset + size;
            bytes[rank] = bytes[rank] + size;
            records[rank] = records[rank] + 1;
            places.Add(checked((int)LabelRecord.At(record).Payload));
        }

        return (bytes, records, places);
    }

    /// <summary>The first label of each rank after rank 0, from samples that are evenly spaced in every rank's labels.</summary>
    private static byte[][] Splitters<TOrder>(Communicator processes, RegionStore sorted)
        where TOrder : struct, ILabelOrder
    {
        var lengths = new List<int>();
        var text = new List<byte>();
        var spacing = processes.Total(sorted.Length) / processes.Size / SamplesPerRank + 1;
        for (long offset = 0, due = spacing * processes.Rank / processes.Size; offset < sorted.Length;
            offset += LabelFormat<TOrder>.SizeOf(sorted.Region.Start + offset))
        {
            if (offset < due)
                continue;
            due += spacing;
            lengths.Add(LabelRecord.At(sorted.Region.Start + offset).Length);
            text.AddRange(LabelRecord.LabelAt(sorted.Region.Start + offset));
        }

        var all = processes.Concatenate<byte>([.. text]);
        var end = 0;
        var samples = Array.ConvertAll(processes.Concatenate<int>([.. lengths]), length => all[end..(end += length)]);
        Array.Sort(samples, (left, right) => TOrder.Compare(left, right));
        return samples.Length == 0
            ? []
            : [.. Enumerable.Range(1, processes.Size - 1).Select(rank => samples[(long)samples.Length * rank / processes.Size])];
    }

    /// <summary>Sends labels, which are those from one position on, to the ranks that own their rows.</summary>
    private static NativeArray<byte> Move(
        Communicator processes, RegionStore labels, long position, Partition rows, Region memory)
    {
        var bytes = new long[processes.Size];
        for (var reader = new StoreReader(labels, memory.TakeBuffer()); reader.HasMore; position++)
            bytes[rows.OwnerOf(position)] += sizeof(int) + reader.ReadLabel().Length;
        using (labels)
            return processes.Exchange(labels.Region.Start, bytes, out _);
    }
}
