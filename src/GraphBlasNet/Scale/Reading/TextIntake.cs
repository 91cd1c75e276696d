using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using GraphBlasNet.IO;

namespace GraphBlasNet.Scale;

/// <summary>Spools the edges of a graph in any text form.</summary>
internal static class TextIntake
{
    public static Intake Read(InputFile file, string? path, GraphReadOptions options, EdgeSpool edges, ProcessGroup processes)
    {
        using var stream = EdgeStream.OpenBounded(file, options, path, processes.Rank, processes.Size);
        var isOurs = ChooseBatches(stream, path, options, processes);
        var count = 0L;
        var weighted = 0L;
        var spellings = new SpellingCheck();
        while (stream.Read() is { Count: > 0 } batches)
        {
            foreach (var batch in batches.Where(batch => isOurs(batch.Number)))
            {
                Spool(batch, edges);
                for (var text = 0; text < batch.Texts.Count && spellings.AreAllWhole; text++)
                    spellings.Add(LabelOf(~text, batch.Texts, []));
                count = count + batch.Count;
                weighted = weighted + batch.WeightsGiven;
            }

            MemoryBudget.SweepGarbage();
        }

        SpoolLoneNodes(stream.Labels.Run, options, edges, processes, spellings);
        if ((options.Text?.Labels ?? LabelRule.Auto) == LabelRule.Auto && ExampleToMerge(spellings, processes) is { } example)
        {
            edges.MergeSpellings();
            file.Notes.Add(WholeNumbers.Note(example));
        }

        var shares = processes.Gather((Listed: stream.ListedCount, Count: count, Weighted: weighted));
        count = shares.Sum(share => share.Count);
        weighted = shares.Sum(share => share.Weighted);
        if (!stream.IsRange)
            return new(file.Name, weighted > 0, stream.IsUndirected, [.. stream.Notes]);

        // Each share has made notes on its own counts, which only the totals can judge.
        var own = shares[processes.Rank];
        var listed = shares.Sum(share => share.Listed);
        stream.CheckTotal(listed);
        var notes = Gather(stream.Notes.Except(stream.NotesOnTotals(own.Listed, own.Count, own.Weighted)), processes);
        return new(file.Name, weighted > 0, stream.IsUndirected, [.. notes, .. stream.NotesOnTotals(listed, count, weighted)]);
    }

    /// <summary>A whole number that is not written plainly, if every process has seen only whole numbers.</summary>
    private static string? ExampleToMerge(SpellingCheck own, ProcessGroup processes) =>
        processes.Gather(own.AreAllWhole).Contains(false)
            ? null
            : Gather(own.Example is null ? [] : [own.Example], processes).FirstOrDefault();

    /// <summary>
    /// Every process parses the whole of a file that cannot be cut, such as gzip, and keeps some of its batches.
    /// </summary>
    private static Func<long, bool> ChooseBatches(
        EdgeStream stream, string? path, GraphReadOptions options, ProcessGroup processes)
    {
        if (processes.Size == 1 || stream.IsRange)
            return _ => true;
        if (options.Duplicates is not (DuplicateRule.First or DuplicateRule.Last))
            return number => number % processes.Size == processes.Rank;

        // These rules need the shares in the file's order, and so the number of batches beforehand.
        using var trial = EdgeStream.OpenBounded(InputFile.Open(path!), options, null, 0, 1);
        var count = 1L;
        while (trial.Read() is [.., var last])
            count = last.Number + 1;
        return number => Math.Min(number * processes.Size / count, processes.Size - 1) == processes.Rank;
    }

    [MethodImpl(Compile.Optimized)]
    private static void Spool(EdgeBatch batch, EdgeSpool edges)
    {
        Span<byte> sourceRoom = stackalloc byte[16];
        Span<byte> targetRoom = stackalloc byte[16];
        Span<int> sources = batch.Sources;
        Span<int> targets = batch.Targets;
        var weights = batch.Weights;
        for (var i = 0; i < sources.Length; i++)
        {
            var weight = weights.IsEmpty ? 1 : weights[i];
            if ((sources[i] | targets[i]) >= 0)
                edges.Add(sources[i], targets[i], weight);
            else
                edges.Add(LabelOf(sources[i], batch.Texts, sourceRoom), LabelOf(targets[i], batch.Texts, targetRoom), weight);
        }

        foreach (var node in batch.Lone)
            edges.AddNode(LabelOf(node, batch.Texts, sourceRoom));
    }

    private static ReadOnlySpan<byte> LabelOf(int key, LabelBatch texts, Span<byte> room)
    {
        if (key >= 0)
            return EdgeSpool.Text(key, room);
        var words = LabelBatch.IsLong(texts.Signatures[~key])
            ? texts.Words.AsSpan(texts.Starts[~key])
            : texts.Signatures.AsSpan(~key, 1);
        var padded = MemoryMarshal.AsBytes(words);
        return padded.IndexOf((byte)0) is var end and >= 0 ? padded[..end] : padded;
    }

    /// <summary>The nodes that a matrix has by its size, and those of the options.</summary>
    private static void SpoolLoneNodes(
        (int First, int Count) run, GraphReadOptions options, EdgeSpool edges, ProcessGroup processes, SpellingCheck spellings)
    {
        Span<byte> room = stackalloc byte[16];
        for (var (node, end) = Workers.Share(run.Count, processes.Rank, processes.Size); node < end; node++)
            edges.AddNode(EdgeSpool.Text(run.First + node, room));

        var bytes = new byte[InputLimits.LabelBytes];
        foreach (var (index, label) in (options.Nodes ?? []).Index())
        {
            if (string.IsNullOrEmpty(label) || label.Contains('\0', StringComparison.Ordinal))
                throw new ArgumentException("A node's label is null or empty, or holds a NUL.");
            spellings.Add(label);
            if (index % processes.Size == processes.Rank)
                edges.AddNode(bytes.AsSpan(0, LabelEncoding.Encode(label, bytes)));
            MemoryBudget.SweepGarbage();
        }
    }

    private static string[] Gather(IEnumerable<string> notes, ProcessGroup processes)
    {
        var own = Encoding.UTF8.GetBytes(string.Join('\0', notes));
        var senders = processes.Gather(own.Length).Index().Where(share => share.Item > 0);
        return [.. senders.SelectMany(share => Encoding.UTF8.GetString(processes.BroadcastArray(own, share.Index)).Split('\0'))
            .Distinct()];
    }
}
