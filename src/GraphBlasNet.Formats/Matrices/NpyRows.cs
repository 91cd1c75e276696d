namespace GraphBlasNet.Formats;

/// <summary>
/// A NumPy array as rows with no header. As a graph it is a matrix, unless it has two or three columns and is not square.
/// </summary>
internal sealed class NpyRows : RowStream
{
    private readonly NpyArray _array;
    private readonly long _rows;
    private readonly int _columns;
    private readonly TableColumn? _whole;
    private byte[] _room = [];
    private long _row;

    private NpyRows(InputFile file)
    {
        _array = new(file.Bytes, file);
        _rows = _array.Count == 0 ? 0 : _array.Shape.FirstOrDefault(1);
        var columns = _array.Shape is [_, var second] ? second : 1;
        _columns = columns <= InputLimits.LineBytes / 2
            ? (int)columns
            : throw InputLimits.Exceeded($"a row of {columns} values is past the limit of a line", file.Name);
        _whole = _array.IsByColumns ? _array.Read(_array.Count) : null;
    }

    public override bool? HasHeader => false;

    public override bool IsMatrix => _rows == _columns || _columns > 3;

    public static void Open(InputFile file) => file.Enter(new NpyRows(file));

    protected override bool WriteRows()
    {
        if (_row == _rows)
        {
            _array.Finish();
            return false;
        }

        var values = _whole ?? _array.Read(_columns);
        for (var column = 0; column < _columns; column++)
            Cell(values.Text(_whole is null ? column : (int)(column * _rows + _row), ref _room));
        EndRow();
        _row++;
        return true;
    }
}
