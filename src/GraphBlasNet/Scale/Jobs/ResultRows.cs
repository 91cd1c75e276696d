using System.Runtime.CompilerServices;
using System.Text;

namespace GraphBlasNet.Scale;

internal delegate KeyValuePair<string, T> RowDecoder<T>(LabelRecord head, ReadOnlySpan<byte> text);

/// <summary>
/// Joins a job's vectors with the labels, into a store of records on each process whose keys give the order of the result. This
/// takes over the job's arena.
/// </summary>
internal sealed unsafe class ResultRows(StripedVectors vectors, Region arena)
{
    private readonly Workspace _workspace = vectors.Workspace;
    private readonly StripeLabels _labels = vectors.Labels;

    /// <summary>The nodes whose values are finite and within a limit, in label order.</summary>
    [MethodImpl(Compile.Optimized)]
    public StreamedValues<T> Within<T>(Outcome outcome, double limit, Func<double, T> convert)
    {
        var memory = vectors.Buffer;
        var values = new StoreReader(outcome.Vector, memory.TakeBuffer());
        var labels = new StoreReader(_labels.Store, memory.TakeBuffer());
        var rows = _workspace.NewStore();
        var writer = new StoreWriter(rows, memory.TakeBuffer());
        var count = 0;
        for (var node = _labels.First; labels.HasMore; node++)
        {
            var value = values.Read<double>();
            var label = labels.ReadLabel();
            if (!double.IsFinite(value) || value > limit)
                continue;
            Write(writer, node, BitConverter.DoubleToInt64Bits(value), label);
            count++;
        }

        writer.Flush();
        return Deliver<T>(rows, _labels.Processes.Gather(count).Sum(), outcome, (head, label) =>
            new(Encoding.UTF8.GetString(label), convert(BitConverter.Int64BitsToDouble(head.Payload))));
    }

    /// <summary>Every node by falling value, with a second value if there is one. No value may be negative.</summary>
    [MethodImpl(Compile.Optimized)]
    public StreamedValues<T> Falling<T>(Outcome outcome, Store? second, Func<double, double, T> convert)
    {
        var firstStore = vectors.MoveOut(outcome.Vector);
        var secondStore = second is null ? null : vectors.MoveOut(second);
        var memory = arena;
        var firsts = new StoreReader(firstStore, memory.TakeBuffer());
        var seconds = secondStore is null ? null : new StoreReader(secondStore, memory.TakeBuffer());
        var labels = new StoreReader(_labels.Store, memory.TakeBuffer());
        var sorter = new LabelSorter<ArrivalOrder>(_workspace, memory);

        // The bits of a double that is not negative rise with it.
        while (labels.HasMore)
            sorter.Add(
                ~BitConverter.DoubleToUInt64Bits(firsts.Read<double>() + 0.0), seconds?.Read<long>() ?? 0, labels.ReadLabel());
        return Deliver<T>(sorter.Finish().Collapse(arena), _labels.NodeCount, outcome, (head, label) => new(
            Encoding.UTF8.GetString(label),
            convert(BitConverter.UInt64BitsToDouble(~head.Key), BitConverter.Int64BitsToDouble(head.Payload))));
    }

    /// <summary>
    /// Every node in label order, with the label of the leader whose position it holds. A leader holds its own. The nodes are
    /// sorted by leader to meet the leaders' labels, and then sorted back.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public StreamedValues<string> Led(Outcome outcome)
    {
        var leaders = vectors.MoveOut(outcome.Vector);
        using var names = NamesOfLeaders(leaders);
        using var named = NameFollowers(SortByLeader(leaders), names);

        var memory = arena;
        var labels = new StoreReader(_labels.Store, memory.TakeBuffer());
        var rows = _workspace.NewStore();
        var writer = new StoreWriter(rows, memory.TakeBuffer());
        for (var nodes = named.Read(memory); nodes.MoveNext();)
        {
            var label = labels.ReadLabel();
            Write(writer, (int)LabelRecord.At(nodes.Current).Key, label.Length, label, LabelRecord.LabelAt(nodes.Current));
        }

        writer.Flush();
        return Deliver<string>(rows, _labels.NodeCount, outcome, (head, text) =>
            new(Encoding.UTF8.GetString(text[..(int)head.Payload]), Encoding.UTF8.GetString(text[(int)head.Payload..])));
    }

    [MethodImpl(Compile.Optimized)]
    private static void Write(
        StoreWriter rows, int node, long payload, ReadOnlySpan<byte> label, ReadOnlySpan<byte> more = default)
    {
        rows.Write(new LabelRecord((ulong)node, payload, label.Length + more.Length));
        label.CopyTo(new(rows.Reserve(label.Length), label.Length));
        more.CopyTo(new(rows.Reserve(more.Length), more.Length));
    }

    private StreamedValues<T> Deliver<T>(Store rows, int count, Outcome outcome, RowDecoder<T> decode) =>
        new(_labels.Processes, _workspace.Keep(rows), count, outcome, decode);

    /// <summary>The position and label of every process's leaders, in order.</summary>
    [MethodImpl(Compile.Optimized)]
    private Store NamesOfLeaders(Store leaders)
    {
        var memory = arena;
        var positions = new StoreReader(leaders, memory.TakeBuffer());
        var labels = new StoreReader(_labels.Store, memory.TakeBuffer());
        using var own = _workspace.NewStore();
        var writer = new StoreWriter(own, memory.TakeBuffer());
        for (var node = _labels.First; labels.HasMore; node++)
        {
            var label = labels.ReadLabel();
            if (positions.Read<int>() != node)
                continue;
            writer.Write(node);
            writer.WriteLabel(label);
        }

        writer.Flush();
        var processes = _labels.Processes;
        var all = _workspace.NewStore();
        processes.Ship(own, new long[processes.Size], [.. Enumerable.Repeat(own.Length, processes.Size)], all, arena);
        return all;
    }

    [MethodImpl(Compile.Optimized)]
    private SortedRuns<KeyedFormat<Link>> SortByLeader(Store leaders)
    {
        var memory = arena;
        var positions = new StoreReader(leaders, memory.TakeBuffer());
        var sorter = new KeyedSorter<Link>(_workspace, memory);
        for (var node = _labels.First; positions.HasMore; node++)
            sorter.Add(new(positions.Read<int>(), node, isMirrored: false));
        return sorter.Finish();
    }

    [MethodImpl(Compile.Optimized)]
    private SortedRuns<LabelFormat<ArrivalOrder>> NameFollowers(SortedRuns<KeyedFormat<Link>> byLeader, Store names)
    {
        using var owned = byLeader;
        var memory = arena;
        var followers = byLeader.Read(memory.Take(memory.Length / 4));
        var leaders = new StoreReader(names, memory.TakeBuffer());
        var sorter = new LabelSorter<ArrivalOrder>(_workspace, memory);
        var leader = -1;
        ReadOnlySpan<byte> name = [];
        while (followers.MoveNext())
        {
            var follower = *(Link*)followers.Current;
            while (leader < follower.Row)
            {
                leader = leaders.Read<int>();
                name = leaders.ReadLabel();
            }

            sorter.Add((ulong)follower.Column, 0, name);
        }

        return sorter.Finish();
    }
}
