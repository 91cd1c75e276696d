namespace GraphBlasNet.IO;

/// <summary>
/// Finds the place of each row of a matrix that has names, so that rows may come in another order than columns.
/// </summary>
internal sealed class RowNames
{
    private readonly MatrixNames _layout;
    private readonly bool _isGraph;
    private readonly List<string> _names;
    private readonly Dictionary<string, int> _places = [];
    private readonly Dictionary<string, int> _placesByKey = [];
    private readonly HashSet<int> _seen = [];

    public RowNames(MatrixNames layout, string fileName, bool isGraph)
    {
        _layout = layout;
        _isGraph = isGraph;
        _names = [.. layout.Columns];
        foreach (var (place, name) in _names.Index())
        {
            if (isGraph && (name.Length == 0 || _places.ContainsKey(name)))
            {
                var fault = name.Length == 0 ? "has no name" : $"is named {Utf8Text.Quote(name)}, as an earlier one is";
                throw new InputException($"column {place + 1} of the matrix {fault}", fileName, layout.Header!.Line);
            }

            _places[name] = place;
            var key = ColumnNames.Key(name);
            _placesByKey[key] = _placesByKey.ContainsKey(key) ? -1 : place;
        }
    }

    public IReadOnlyList<string> Names => _names;

    /// <summary>Whether a row goes where its name says. Such a matrix must have a row for each column.</summary>
    public bool Reorders => _layout.MatchesRows && (_isGraph || _layout.IsSquare);

    /// <summary>
    /// Checks the row that has just been read, which is the one with this number from 0, and returns its place.
    /// </summary>
    public long Place(DelimitedReader row, long number)
    {
        var first = _layout.HasRowNames ? 1 : 0;
        if (row.Count - first > _layout.Width || row.Row.Width - first < _layout.Width)
        {
            var cells = Math.Max(row.Count, Math.Min(row.Row.Width, _layout.Width)) - first;
            throw row.Error($"the row {row.Quote()} has {cells} cells, but the matrix has {_layout.Width} columns");
        }

        if (_layout.Header is null && _isGraph)
        {
            _places.TryAdd(row.Label(0), _names.Count);
            _names.Add(row.Label(0));
        }
        else if (!Reorders)
        {
            return _isGraph && _layout.HasRowNames && !Numbers.IsNumber(row[0]) ? throw Unknown(row) : number;
        }

        var place = Find(row);
        return _seen.Add(place) ? place : throw row.Error($"more than one row is named {Utf8Text.Quote(row[0])}");
    }

    private static InputException Unknown(DelimitedReader row) => row.Error(
        $"the row {Utf8Text.Quote(row[0])} has the name of no column, so this is not a matrix of edges among the same nodes");

    /// <summary>R rewrites the names of columns, as in <c>New.York</c>, and leaves those of rows as they were.</summary>
    private int Find(DelimitedReader row)
    {
        var name = row.Label(0);
        if (_places.TryGetValue(name, out var place))
            return place;
        place = _placesByKey.GetValueOrDefault(ColumnNames.Key(name), -1);
        if (place < 0)
            throw Unknown(row);
        return place;
    }
}
