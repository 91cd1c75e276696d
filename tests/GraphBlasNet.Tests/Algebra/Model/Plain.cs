namespace GraphBlasNet.Tests;

/// <summary>
/// The model: a matrix as a table of cells, with each operation written straight from its definition. A vector is one column.
/// </summary>
internal sealed record Plain(long Height, long Width, Dictionary<(long Row, long Column), double> Cells)
{
    public Plain Transposed => From(Width, Height, Entries.Select(e => (e.Column, e.Row, e.Value)));

    public IEnumerable<(long Row, long Column, double Value)> Entries =>
        Cells.Select(cell => (cell.Key.Row, cell.Key.Column, cell.Value)).Order();

    public static Plain From(long height, long width, IEnumerable<(long Row, long Column, double Value)> entries) =>
        new(height, width, entries.ToDictionary(e => (e.Row, e.Column), e => e.Value));

    public Plain Map(Func<long, long, double, double> function) =>
        From(Height, Width, Entries.Select(e => (e.Row, e.Column, function(e.Row, e.Column, e.Value))));

    public Plain Where(Func<long, long, double, bool> test) =>
        From(Height, Width, Entries.Where(e => test(e.Row, e.Column, e.Value)));

    public Plain Intersect(Plain other, Func<double, double, double> combine) =>
        Where((i, j, _) => other.Cells.ContainsKey((i, j))).Map((i, j, x) => combine(x, other.Cells[(i, j)]));

    public Plain Union(Plain other, Func<double, double, double> combine) => From(Height, Width,
        from entry in Entries.Concat(other.Entries)
        group entry.Value by (entry.Row, entry.Column) into cell
        select (cell.Key.Row, cell.Key.Column, cell.Aggregate(combine)));

    public Plain Multiply(
        Plain other, Func<double, double, double> add, Func<double, double, double> multiply) => From(Height, other.Width,
        from left in Entries
        join right in other.Entries on left.Column equals right.Row
        group multiply(left.Value, right.Value) by (left.Row, right.Column) into cell
        select (cell.Key.Row, cell.Key.Column, cell.Aggregate(add)));

    public Plain Kronecker(Plain other, Func<double, double, double> combine) => From(Height * other.Height, Width * other.Width,
        from a in Entries
        from b in other.Entries
        select (a.Row * other.Height + b.Row, a.Column * other.Width + b.Column, combine(a.Value, b.Value)));

    public Plain Extract(Places rows, Places columns) => From(rows.Count, columns.Count,
        from entry in Entries
        from i in rows.PositionsOf(entry.Row)
        from j in columns.PositionsOf(entry.Column)
        select (i, j, entry.Value));

    /// <summary>GraphBLAS's rule for C&lt;M, replace&gt;(rows, columns) accumulate= value.</summary>
    public Plain Assign(Places rows, Places columns, Plain value, Func<long, long, bool> allows,
        Func<double, double, double> accumulate, bool replace)
    {
        var spread = From(Height, Width, value.Entries.Select(e => (rows[e.Row], columns[e.Column], e.Value)));
        var old = accumulate is not null ? this : Where((i, j, _) => !rows.PositionsOf(i).Any() || !columns.PositionsOf(j).Any());
        var written = old.Union(spread, accumulate ?? ((_, x) => x)).Where((i, j, _) => allows(i, j));
        return replace ? written : written.Union(Where((i, j, _) => !allows(i, j)), (x, _) => x);
    }
}

/// <summary>Indices for the model: a run, or a list.</summary>
internal sealed record Places(long Start, long Count, long[] List = null)
{
    public Indices Indices => List is null ? Indices.Slice(Start, Count) : Indices.Of(List);

    public long this[long position] => List is null ? Start + position : List[position];

    public IEnumerable<long> PositionsOf(long index) => List is not null
        ? List.Index().Where(pair => pair.Item == index).Select(pair => (long)pair.Index)
        : index >= Start && index - Start < Count ? [index - Start] : [];
}
