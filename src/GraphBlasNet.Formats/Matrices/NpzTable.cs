using System.IO.Compression;

namespace GraphBlasNet.Formats;

/// <summary>
/// A sparse matrix from SciPy's <c>save_npz</c>, compressed by rows or by columns or as coordinates, as a table of entries.
/// </summary>
internal sealed class NpzTable : ColumnTable
{
    private const int BatchEntries = 1 << 18;

    private readonly InputFile _file;
    private readonly ZipArchive _zip;
    private readonly string _layout;
    private readonly long _rows;
    private readonly long _columns;
    private readonly long _entries;

    public NpzTable(InputFile file, ZipArchive zip)
    {
        _file = file;
        _zip = zip;
        file.RequireProportion(zip.Entries.Aggregate(Int128.Zero, (sum, entry) => sum + entry.Length));
        var room = Array.Empty<byte>();
        _layout = Utf8Text.String(Open("format").Read(1).Text(0, ref room));
        if (_layout is not ("csr" or "csc" or "coo"))
            throw Error($"SciPy's layout {Utf8Text.Quote(_layout)} is not read; save the matrix's tocsr() instead");
        var shape = Open("shape");
        var sizes = shape.Count == 2 ? Indices(shape, 2, Limits.MaxDimension) : throw Error("the array is not a matrix");
        _rows = sizes[0];
        _columns = sizes[1];
        _entries = Open("data").Count;
    }

    public override IReadOnlyList<string> Names { get; } = ["row", "column", "value"];

    public override (long Rows, long Columns, long Entries)? Shape => (_rows, _columns, _entries);

    public override IEnumerable<TableColumn?[]> Batches(Predicate<int> isWanted) => Damage.Guard(_file, Packaged.NumPy, Read());

    private IEnumerable<TableColumn?[]> Read()
    {
        var isByColumns = _layout == "csc";
        var values = Open("data");
        var minor = Open(_layout == "coo" ? "col" : "indices");
        using var majors = (_layout == "coo" ? Listed(Open("row")) : Expanded(isByColumns ? _columns : _rows)).GetEnumerator();
        if (minor.Count != _entries)
            throw Error("the sparse matrix has more or fewer indices than values");
        for (var done = 0L; done < _entries; done += BatchEntries)
        {
            var count = (int)Math.Min(BatchEntries, _entries - done);
            var first = new long[count];
            for (var i = 0; i < count; i++)
                first[i] = majors.MoveNext() ? majors.Current : throw Error("the sparse matrix has more values than places");
            var second = Indices(minor, count, isByColumns ? _rows : _columns);
            yield return [new NumberColumn<long>(isByColumns ? second : first),
                new NumberColumn<long>(isByColumns ? first : second),
                values.Read(count)];
        }

        if (majors.MoveNext())
            throw Error("the sparse matrix has more places than values");
        values.Finish();
        minor.Finish();
    }

    private IEnumerable<long> Listed(NpyArray indices, long? bound = null)
    {
        for (var done = 0L; done < indices.Count; done += BatchEntries)
        {
            foreach (var index in Indices(indices, (int)Math.Min(BatchEntries, indices.Count - done), bound ?? _rows))
                yield return index;
        }

        indices.Finish();
    }

    /// <summary>The row or column of each entry, from where each one's entries start.</summary>
    private IEnumerable<long> Expanded(long size)
    {
        var starts = Open("indptr");
        var major = -1L;
        var entry = 0L;
        foreach (var start in Listed(starts, _entries + 1))
        {
            if (starts.Count != size + 1 || start < entry || (major < 0 && start != 0))
                throw Error("the sparse matrix's indptr is not in order, or has the wrong length");
            for (; entry < start; entry++)
                yield return major;
            major++;
        }
    }

    private long[] Indices(NpyArray array, int count, long bound)
    {
        var column = array.Read(count);
        var indices = new long[count];
        for (var i = 0; i < count; i++)
        {
            if (!column.TryInteger(i, out indices[i]) || indices[i] < 0 || indices[i] >= bound)
                throw Error("an index of the sparse matrix lies outside it");
        }

        return indices;
    }

    private NpyArray Open(string name) => new(
        _file.Own(Archives.Unpack(_zip.GetEntry($"{name}.npy") ?? throw Error($"the sparse matrix lacks its '{name}'"), _file)),
        _file);

    private InputException Error(string cause) => new(cause, _file.Name);
}
