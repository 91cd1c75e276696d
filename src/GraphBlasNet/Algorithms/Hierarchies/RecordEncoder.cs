namespace GraphBlasNet;

/// <summary>Adds items to the fields of a record set, a block at a time, and returns how many there were.</summary>
internal sealed class RecordEncoder<TItem>(RecordField[] fields, Func<TItem, IEnumerable<string?>?>[] readers)
{
    private const int ItemsPerPart = 512;

    private readonly ValueBlock[]?[] _parts = new ValueBlock[2 * Workers.Count][];

    public long AddList(IReadOnlyList<TItem> items)
    {
        for (int done = 0, count; done < items.Count; done += count)
        {
            var first = done;
            var share = count = Math.Min(items.Count - done, ItemsPerPart * _parts.Length);
            var parts = (share - 1) / ItemsPerPart + 1;
            Workers.For(parts, part =>
            {
                for (var (item, end) = Workers.Share(share, part, parts); item < end; item++)
                    Read(items[first + item], part);
            });
            Flush(parts);
        }

        return items.Count;
    }

    /// <summary>Reads each item before asking for the next, since a source may reuse one object for all of them.</summary>
    public long AddStream(IEnumerable<TItem> items)
    {
        var count = 0L;
        foreach (var item in items)
        {
            Read(item, 0);
            if (++count % ItemsPerPart == 0)
                Flush(1);
        }

        Flush(1);
        return count;
    }

    private void Read(TItem item, int part)
    {
        var blocks = _parts[part] ??= Array.ConvertAll(fields, field => new ValueBlock(field));
        for (var field = 0; field < blocks.Length; field++)
            blocks[field].AddRecord(readers[field](item));
    }

    private void Flush(int parts) => Workers.For(fields.Length, field =>
    {
        for (var part = 0; part < parts; part++)
            _parts[part]?[field].Flush();
    });
}
