using GraphBlasNet.IO;

namespace GraphBlasNet.Distributed;

/// <summary>
/// A <see cref="MatrixFile"/> of which each rank holds a block of rows, before a type is chosen for its values.
/// </summary>
public sealed class DistributedMatrixFile
{
    private readonly Communicator _processes;
    private readonly string _name;
    private readonly Partition _rows;
    private readonly Entry<Cell>[] _cells;
    private readonly bool _isPattern;

    private DistributedMatrixFile(Communicator processes, string path, MatrixShare share)
    {
        _processes = processes;
        _name = path;
        ColumnCount = share.ColumnCount;
        Delimiter = share.Delimiter;
        _isPattern = share.Header?.Field == MatrixField.Pattern;
        Form = share.Header is null ? MatrixFileForm.DenseRows
            : share.Header.IsArray ? MatrixFileForm.Array
            : MatrixFileForm.Coordinate;
        _rows = Partition.ByEntries(processes, share.RowCount, share.Cells.Length, entry => share.Cells.Span[(int)entry].Row);
        using (var received = Entries.SendByRow(processes, _rows, share.Cells))
            _cells = received.Span.ToArray();

        IsInteger =
            !processes.Any(Array.Exists(_cells, cell => cell.Value.Integer is null && !double.IsInfinity(cell.Value.Value)));
        if (processes.Any(share.HasRounded) && !IsInteger)
            share.Notes.Add(
                $"whole numbers past 2^53 in {path} were rounded to the nearest double, "
                + $"since not every value is a 64-bit integer");
        if (Form == MatrixFileForm.Coordinate && !_isPattern && HasRepeats())
        {
            if (share.Header!.Symmetry != MatrixSymmetry.General)
                throw new InputException(
                    "an entry is listed twice, or on both sides of the diagonal of a symmetric matrix", path);
            share.Notes.Add($"entries of {path} that are listed more than once were summed");
        }

        Notes = share.Notes;
    }

    /// <inheritdoc cref="MatrixFile.RowCount"/>
    public long RowCount => _rows.Length;

    /// <inheritdoc cref="MatrixFile.ColumnCount"/>
    public long ColumnCount { get; }

    /// <inheritdoc cref="MatrixFile.Form"/>
    public MatrixFileForm Form { get; }

    /// <inheritdoc cref="MatrixFile.Delimiter"/>
    public char Delimiter { get; }

    /// <inheritdoc cref="MatrixFile.IsInteger"/>
    public bool IsInteger { get; }

    /// <inheritdoc cref="MatrixFile.Notes"/>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a file, gzipped or not, that every rank can see.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static DistributedMatrixFile Load(MpiWorld world, string path, TextReadOptions? options = null) =>
        Require.NotNull(world)
            .Processes.Run(() =>
                new DistributedMatrixFile(
                    world.Processes, path, new(path, options?.Text, world.Processes, options ?? RunOptions.None)));

    /// <summary>
    /// Streams a matrix through rank 0 into that rank's stream, which is left open. The other ranks' streams are not used.
    /// </summary>
    public static void Save<T>(DistributedMatrix<T> matrix, Stream stream, MatrixWriteOptions? options = null)
        where T : unmanaged => Require.NotNull(matrix).Processes.Run(() =>
    {
        var processes = matrix.Processes;
        var shape = (matrix.RowCount, matrix.ColumnCount, matrix.EntryCount);
        var isPattern = !processes.Any(matrix.Local is not MatrixView<bool> flags || !flags.Reduce(Monoid<bool>.And));
        using var transpose = (options ??= new()).Form == MatrixFileForm.Array ? matrix.Transpose() : null;
        if (processes.IsRoot)
            MatrixWriter.Write((transpose ?? matrix).StreamEntries(), shape, isPattern, Require.NotNull(stream), options);
        return processes.IsRoot ? 0 : (transpose ?? matrix).StreamEntries().Count();
    });

    /// <inheritdoc cref="MatrixFile.ToDoubles"/>
    public DistributedMatrix<double> ToDoubles(double? absent = null) =>
        _processes.Run(() => Share(Block(absent, cell => cell.Value.Value, _isPattern ? Op<double>.First : Op<double>.Plus)));

    /// <inheritdoc cref="MatrixFile.ToIntegers"/>
    public DistributedMatrix<long> ToIntegers(double? absent = null) =>
        _processes.Run(() => Share(Block(absent, IntegerOf, _isPattern ? Op<long>.First : Op<long>.Plus)));

    /// <inheritdoc cref="MatrixFile.ToBooleans"/>
    public DistributedMatrix<bool> ToBooleans() => _processes.Run(() =>
    {
        using var values = Block(null, cell => cell.Value.Value, Op<double>.Plus);
        using var nonZero = values.Select(Selector<double>.NotEqual(0)).ToMatrix();
        return Share(nonZero.Convert(static _ => true).ToMatrix());
    });

    /// <inheritdoc cref="MatrixFile.Contains"/>
    public bool Contains(double value) => _processes.Any(Array.Exists(_cells, cell => cell.Value.Value == value));

    private long IntegerOf(Entry<Cell> cell) => cell.Value.Integer
        ?? throw new InputException(
            $"the value {Labels.Text(cell.Value.Value)} in row {cell.Row + 1}, column {cell.Column + 1} is not a 64-bit integer",
            _name);

    private bool HasRepeats()
    {
        using var places = Block(null, _ => true, Op<bool>.Or);
        return _processes.Any(places.EntryCount < _cells.Length);
    }

    private SparseMatrix<T> Block<T>(double? absent, Func<Entry<Cell>, T> valueOf, Op<T> duplicates)
        where T : unmanaged => Entries.ToBlock<T>(
        [.. _cells.Where(cell => cell.Value.Value != absent).Select(cell => new Entry<T>(cell.Row, cell.Column, valueOf(cell)))],
        (_rows.StartOf(_processes.Rank), 0), _rows.Counts[_processes.Rank], ColumnCount, duplicates);

    private DistributedMatrix<T> Share<T>(SparseMatrix<T> block)
        where T : unmanaged => new(_processes, _rows, block);
}
