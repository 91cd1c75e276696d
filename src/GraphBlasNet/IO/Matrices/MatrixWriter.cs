using System.Globalization;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>Writes a matrix as Matrix Market or as dense rows.</summary>
internal static class MatrixWriter
{
    private const long MostCells = 1L << 36;

    public static void Write<T>(MatrixView<T> matrix, Stream stream, MatrixWriteOptions options)
        where T : unmanaged => Write(
        options.Form == MatrixFileForm.Array ? matrix.T : matrix, (matrix.RowCount, matrix.ColumnCount, matrix.EntryCount),
        isPattern: matrix is MatrixView<bool> flags && flags.Reduce(Monoid<bool>.And), stream, options);

    /// <summary>
    /// Writes entries that come by row and then column: the matrix's own, or for an array those of its transpose.
    /// </summary>
    public static void Write<T>(
        IEnumerable<(long Row, long Column, T Value)> entries, (long RowCount, long ColumnCount, long EntryCount) matrix,
        bool isPattern,
            Stream stream,
        MatrixWriteOptions options)
        where T : unmanaged
    {
        var isInteger =
            default(T) is bool or sbyte or byte or short or ushort or int or uint or long or ulong or Int128 or UInt128;
        if (!isInteger && default(T) is not (double or float or Half or decimal))
            throw new ArgumentException($"A matrix of {typeof(T).Name} cannot be written as numbers.");
        if (!Enum.IsDefined(options.Form) || double.IsNaN(options.Absent)
            || !" \t,;|".Contains(options.Delimiter, StringComparison.Ordinal))
            throw new ArgumentException(
                "The form must be a known one, the absent value a number, and the delimiter a blank, comma, semicolon or bar.");
        if (options.Form != MatrixFileForm.Coordinate && (Int128)Math.Max(matrix.RowCount, 1) * matrix.ColumnCount > MostCells)
            throw new LimitExceededException(
                $"A {matrix.RowCount} by {matrix.ColumnCount} matrix is past the limit of 2^36 cells for writing in full. "
                + $"Write coordinates instead.");

        var output = new TextOutput(stream, options);
        var field = isInteger && (options.Form == MatrixFileForm.Coordinate || double.IsInteger(options.Absent))
            ? MatrixField.Integer
            : MatrixField.Real;
        var header = new MatrixMarketHeader(
            options.Form == MatrixFileForm.Array, field, MatrixSymmetry.General, matrix.RowCount, matrix.ColumnCount,
            matrix.EntryCount);
        if (options.Form == MatrixFileForm.Coordinate)
        {
            WriteEntries(entries, output, isPattern ? header with { Field = MatrixField.Pattern } : header);
        }
        else if (options.Form == MatrixFileForm.Array)
        {
            header.Write(output);
            WriteCells(entries, matrix.ColumnCount, matrix.RowCount, output, '\n', options.Absent);
        }
        else
        {
            WriteCells(entries, matrix.RowCount, matrix.ColumnCount, output, options.Delimiter, options.Absent);
        }

        output.Flush();
    }

    private static void WriteEntries<T>(
        IEnumerable<(long Row, long Column, T Value)> matrix, TextOutput output, MatrixMarketHeader header)
        where T : unmanaged
    {
        header.Write(output);
        foreach (var (row, column, value) in matrix)
        {
            output.Write(row + 1).Write(' ').Write(column + 1);
            (header.Field == MatrixField.Pattern ? output : WriteValue(output.Write(' '), value)).Write('\n');
        }
    }

    private static void WriteCells<T>(
        IEnumerable<(long Row, long Column, T Value)> matrix, long rowCount, long columnCount, TextOutput output, char delimiter,
            double absent)
        where T : unmanaged
    {
        using var entries = matrix.GetEnumerator();
        var hasEntry = entries.MoveNext();
        for (var row = 0L; row < rowCount && columnCount > 0; row++)
        {
            for (var column = 0L; column < columnCount; column++)
            {
                var isEntry = hasEntry && entries.Current.Row == row && entries.Current.Column == column;
                (isEntry ? WriteValue(output, entries.Current.Value) : output.Write(absent)).Write(column + 1 < columnCount
                    ? delimiter
                    : '\n');
                hasEntry = isEntry ? entries.MoveNext() : hasEntry;
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static TextOutput WriteValue<T>(TextOutput output, T value)
        where T : unmanaged => value switch
        {
            bool flag => output.Write(flag ? '1' : '0'),
            double real => output.Write(real),
            float real => output.Write((double)real),
            Half real => output.Write((double)real),
            long whole => output.Write(whole),
            int whole => output.Write((long)whole),
            _ => output.Write(((IFormattable)value).ToString(null, CultureInfo.InvariantCulture)),
        };
}
