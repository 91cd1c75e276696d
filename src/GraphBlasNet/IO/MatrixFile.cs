using System.Runtime.InteropServices;
using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>
/// A matrix of any shape read from Matrix Market or from dense rows, before a type is chosen for its values. In dense rows and
/// arrays every cell is a value, zero and <c>inf</c> included.
/// </summary>
public sealed class MatrixFile
{
    private readonly List<long> _rows = [];
    private readonly List<long> _columns = [];
    private readonly List<double> _values = [];

    // The integers past 2^53, by entry.
    private readonly Dictionary<int, long> _large = [];
    private readonly string _name;

    private MatrixFile(TextInput input, RunOptions options)
    {
        var cells = new CellReader(input, MatrixMarketHeader.Starts(input) ? MatrixMarketHeader.Read(input) : null);
        var symmetry = cells.Header?.Symmetry ?? MatrixSymmetry.General;
        var rounded = (string?)null;
        _name = input.Name;
        Notes = input.Notes;
        IsInteger = true;
        IsPattern = cells.Header?.Field == MatrixField.Pattern;
        while (cells.Read(options))
        {
            var integer = cells.Integer is { } whole && (whole != long.MinValue || symmetry != MatrixSymmetry.Skew)
                ? whole
                : (long?)null;
            IsInteger &= integer is not null || double.IsInfinity(cells.Value);
            if (rounded is null && cells.IsRounded)
                rounded = Utf8Text.Quote(cells.Text);
            Add(cells.Row, cells.Column, cells.Value, integer);
            if (symmetry != MatrixSymmetry.General && cells.Row != cells.Column)
                Add(cells.Column, cells.Row, symmetry == MatrixSymmetry.Skew
                    ? -cells.Value
                    : cells.Value, symmetry == MatrixSymmetry.Skew ? -integer : integer);
        }

        RowCount = cells.RowCount;
        ColumnCount = cells.ColumnCount;
        Delimiter = cells.Delimiter;
        Form = cells.Header is null ? MatrixFileForm.DenseRows
            : cells.Header.IsArray ? MatrixFileForm.Array
            : MatrixFileForm.Coordinate;
        for (var i = 0; Form == MatrixFileForm.Array && symmetry == MatrixSymmetry.Skew && i < RowCount; i++)
            Add(i, i, 0, 0);
        if (rounded is not null && !IsInteger)
            input.Notes.Add($"{rounded} in {_name} was rounded to the nearest double, since not every value is a 64-bit integer");
        if (Form == MatrixFileForm.Coordinate && Build([true], Op<bool>.Or).Csr.Count is var distinct && distinct < _values.Count
            && !IsPattern)
        {
            if (symmetry != MatrixSymmetry.General)
                throw new InputException(
                    "an entry is listed twice, or on both sides of the diagonal of a symmetric matrix", _name);
            input.Notes.Add($"entries of {_name} that are listed more than once were summed");
        }
    }

    /// <summary>The number of rows.</summary>
    public long RowCount { get; }

    /// <summary>The number of columns.</summary>
    public long ColumnCount { get; }

    /// <summary>How the file was written.</summary>
    public MatrixFileForm Form { get; }

    /// <summary>What stood between the cells: a space for any run of blanks.</summary>
    public char Delimiter { get; }

    /// <summary>True if every finite value is a whole number that fits a <see cref="long"/>.</summary>
    public bool IsInteger { get; }

    /// <summary>True if the file gives places and no values. Each value is then 1.</summary>
    public bool IsPattern { get; }

    /// <summary>What reading the file guessed or ignored.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a file, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static MatrixFile Load(string path, TextReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Text);
        return new(input.WithJsonAsRows(), options ?? RunOptions.None);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    public static MatrixFile Load(Stream stream, TextReadOptions? options = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, options?.Text);
        return new(input.WithJsonAsRows(), options ?? RunOptions.None);
    }

    /// <summary>
    /// Writes a file, whole or not at all, and gzipped if its name ends in <c>.gz</c>. Booleans make a pattern, or 0 and 1.
    /// </summary>
    public static void Save<T>(MatrixView<T> matrix, string path, MatrixWriteOptions? options = null)
        where T : unmanaged => OutputFile.Write(path, stream => Save(matrix, stream, options));

    /// <summary>Writes to a stream, which is left open.</summary>
    public static void Save<T>(MatrixView<T> matrix, Stream stream, MatrixWriteOptions? options = null)
        where T : unmanaged => MatrixWriter.Write(Require.NotNull(matrix), Require.NotNull(stream), options ?? new());

    /// <summary>The values as the nearest doubles.</summary>
    /// <param name="absent">A value that means no entry, such as 0 or infinity. By default every value is an entry.</param>
    public SparseMatrix<double> ToDoubles(double? absent = null) =>
        Without(absent, entry => _values[entry], IsPattern ? Op<double>.First : Op<double>.Plus);

    /// <summary>The values exactly.</summary>
    /// <param name="absent">A value that means no entry, such as 0 or infinity. By default every value is an entry.</param>
    /// <exception cref="InputException">A value is not a 64-bit integer.</exception>
    public SparseMatrix<long> ToIntegers(double? absent = null) =>
        Without(absent, IntegerAt, IsPattern ? Op<long>.First : Op<long>.Plus);

    /// <summary>True wherever the value is not zero.</summary>
    public SparseMatrix<bool> ToBooleans()
    {
        using var values = ToDoubles();
        using var nonZero = values.Select(Selector<double>.NotEqual(0)).ToMatrix();
        return nonZero.Convert(static _ => true).ToMatrix();
    }

    /// <summary>Whether any cell holds this value, such as an infinity that <see cref="ToIntegers"/> would refuse.</summary>
    public bool Contains(double value) => _values.Contains(value);

    private void Add(long row, long column, double value, long? integer)
    {
        if ((_values.Count & 0xFFFFF) == 0)
            Limits.RequireArray<(long, long, double)>(2L * _values.Count, $"The matrix in {_name}");
        if (integer is { } exact && Math.Abs(value) >= Numbers.ExactIntegers)
            _large[_values.Count] = exact;
        _rows.Add(row);
        _columns.Add(column);
        _values.Add(value);
    }

    private long IntegerAt(int entry) =>
        _values[entry] is var value && Math.Abs(value) < Numbers.ExactIntegers && double.IsInteger(value) ? (long)value
        : _large.TryGetValue(entry, out var exact) ? exact
        : throw new InputException(
        $"the value {Labels.Text(value)} in row {_rows[entry] + 1}, column {_columns[entry] + 1} is not a 64-bit integer", _name);

    private MatrixStore<T> Build<T>(T[] values, Op<T> duplicates)
        where T : unmanaged => MatrixBuilder.FromTuples(RowCount, ColumnCount, [.. _rows], [.. _columns], values, duplicates);

    private SparseMatrix<T> Without<T>(double? absent, Func<int, T> valueAt, Op<T> duplicates)
        where T : unmanaged
    {
        var count = _values.Count - (absent is { } dropped ? CollectionsMarshal.AsSpan(_values).Count(dropped) : 0);
        var rows = Buffers.New<long>(count);
        var columns = Buffers.New<long>(count);
        var values = Buffers.New<T>(count);
        for (int entry = 0, next = 0; next < count; entry++)
        {
            if (_values[entry] != absent)
            {
                rows[next] = _rows[entry];
                columns[next] = _columns[entry];
                values[next++] = valueAt(entry);
            }
        }

        return new(MatrixBuilder.FromTuples(RowCount, ColumnCount, rows, columns, values, duplicates));
    }
}
