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
        var own = runs.Collapse(memory);
        var (bytes, records) = Divide<TOrder>(processes, own, memory);

        // Each rank merges what it is sent, and answers every record with its label's place among the distinct ones.
        using var received = workspace.NewStore();
        using var answers = workspace.NewStore();
        using var replies = workspace.NewStore();
        var distinct = workspace.NewStore();
        var receivedBytes = processes.Ship(own, bytes, received, memory);
        var answerBytes = Array.ConvertAll(processes.Transpose(records), count => count * sizeof(int));
        var rest = memory;
        var writers = StoreWriter.Split(answers, answerBytes, rest.Take(rest.Length / 8));
        var count = Merge<TOrder>(received, ProcessGroup.Starts(receivedBytes), distinct, writers, rest);
        received.Dispose();
        processes.Ship(answers, answerBytes, replies, memory);

        var firsts = ProcessGroup.Starts(processes.Gather((long)count));
        var nodeCount = LabelNumbering.RequireNodeCount(firsts[^1]);
        LabelNumbering.Renumber(edges, Place<TOrder>(own, replies, records, firsts, workspace, memory), memory);
        return (nodeCount, rows => Move(processes, distinct, firsts[processes.Rank], rows, workspace, memory));
    }

    /// <summary>Merges each rank's run into the distinct labels, writes that rank's answers, and counts the labels.</summary>
    private static int Merge<TOrder>(Store runs, long[] bounds, Store distinct, StoreWriter[] answers, Region memory)
        where TOrder : struct, ILabelOrder
    {
        var readers = new StoreReader[answers.Length];
        for (var rank = 0; rank < readers.Length; rank++)
        {
            var buffer = memory.Take(Math.Min(bounds[rank + 1] - bounds[rank], memory.BufferSize));
            readers[rank] = new(runs, buffer, bounds[rank], bounds[rank + 1]);
        }

        var merger = new RunMerger<LabelFormat<TOrder>>(readers);
        var count = LabelNumbering.WriteDistinct(
            merger, new(distinct, memory.TakeBuffer()), memory.TakeBuffer(), place => answers[merger.CurrentRun].Write(place));
        Array.ForEach(answers, writer => writer.Flush());
        return count;
    }

    /// <summary>Pairs each of this rank's records with the reply to it.</summary>
    private static KeyedSorter<Placement> Place<TOrder>(
        Store sorted, Store replies, long[] records, long[] firsts, Workspace workspace, Region memory)
        where TOrder : struct, ILabelOrder
    {
        var labels = Read<TOrder>(sorted, memory.TakeBuffer());
        var places = new StoreReader(replies, memory.TakeBuffer());
        var placements = new KeyedSorter<Placement>(workspace, memory);
        for (var rank = 0; rank < records.Length; rank++)
        {
            for (var left = records[rank]; left > 0 && labels.MoveNext(); left--)
                placements.Add(new((ulong)LabelRecord.At(labels.Current).Payload, (int)firsts[rank] + places.Read<int>()));
        }

        return placements;
    }

    /// <summary>The bytes and the records of a sorted store that go to each rank.</summary>
    private static (long[] Bytes, long[] Records) Divide<TOrder>(Communicator processes, Store sorted, Region memory)
        where TOrder : struct, ILabelOrder
    {
        var splitters = Splitters<TOrder>(processes, sorted, memory);
        var bytes = new long[processes.Size];
        var records = new long[processes.Size];
        var rank = 0;
        for (var labels = Read<TOrder>(sorted, memory.TakeBuffer()); labels.MoveNext();)
        {
            while (rank < splitters.Length && TOrder.Compare(splitters[rank], LabelRecord.LabelAt(labels.Current)) <= 0)
                rank++;
            bytes[rank] += LabelFormat<TOrder>.SizeOf(labels.Current);
            records[rank]++;
        }

        return (bytes, records);
    }

    /// <summary>The first label of each rank after rank 0, from samples that are evenly spaced in every rank's labels.</summary>
    private static byte[][] Splitters<TOrder>(Communicator processes, Store sorted, Region memory)
        where TOrder : struct, ILabelOrder
    {
        var lengths = new List<int>();
        var text = new List<byte>();
        var spacing = processes.Total(sorted.Length) / processes.Size / SamplesPerRank + 1;
        var due = spacing * processes.Rank / processes.Size;
        var offset = 0L;
        for (var labels = Read<TOrder>(sorted, memory.TakeBuffer()); labels.MoveNext();)
        {
            if (offset >= due)
            {
                due += spacing;
                lengths.Add(LabelRecord.At(labels.Current).Length);
                text.AddRange(LabelRecord.LabelAt(labels.Current));
            }

            offset += LabelFormat<TOrder>.SizeOf(labels.Current);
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
    private static Store Move(
        Communicator processes, Store labels, long position, Partition rows, Workspace workspace, Region memory)
    {
        var bytes = new long[processes.Size];
        for (var reader = new StoreReader(labels, memory.TakeBuffer()); reader.HasMore; position++)
            bytes[rows.OwnerOf(position)] += sizeof(int) + reader.ReadLabel().Length;
        var own = workspace.NewStore();
        processes.Ship(labels, bytes, own, memory);
        labels.Dispose();
        return own;
    }

    private static RunMerger<LabelFormat<TOrder>> Read<TOrder>(Store sorted, Region buffer)
        where TOrder : struct, ILabelOrder => new([new(sorted, buffer)]);
}
