using System.Runtime.InteropServices;
using System.Text;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.IO;

/// <summary>The saved form of a sparse matrix. docs/binary-formats.md specifies it.</summary>
internal static class MatrixContainer
{
    private static readonly ContainerKind Kind = new("MTRX", 1, "a sparse matrix");

    public static void Write<T>(MatrixStore<T> matrix, Stream stream, RunOptions? options)
        where T : unmanaged
    {
        var type = TypeName<T>();
        var writer = new ContainerWriter(stream, Kind, options);
        writer.Write<byte>(type);
        WriteAxis(writer, matrix.Rows);
        WriteAxis(writer, matrix.Columns);
        writer.Write<int>(matrix.Csr.Offsets);
        writer.Write<int>(matrix.Csr.Columns);
        writer.Write<T>(matrix.Csr.Values);
    }

    public static MatrixStore<T> Read<T>(InputFile file, RunOptions? options)
        where T : unmanaged
    {
        var reader = new ContainerReader(file, Kind, options);
        var type = reader.Read<byte>();
        if (!type.AsSpan().SequenceEqual(TypeName<T>()))
            throw new InputException(
                $"its values are of type {Utf8Text.Quote(type)}, not {Element<T>.NativeSuffix}", reader.Name);
        var rows = ReadAxis(reader);
        var columns = ReadAxis(reader);
        var pattern = new CsrPattern(columns.StoredCount, reader.Read<int>(rows.StoredCount + 1L), reader.Read<int>());
        var values = reader.Read<T>();
        reader.Finish();
        if (!IsSound(pattern))
            throw reader.Invalid("the entries of a row are out of order or out of range");
        if (values.Length != 1 && values.Length != pattern.Count)
            throw reader.Invalid("its values do not match its entries");
        if (typeof(T) == typeof(bool) && MemoryMarshal.AsBytes<T>(values).ContainsAnyExceptInRange((byte)0, (byte)1))
            throw reader.Invalid("a value is neither true nor false");
        return new(rows, columns, new(pattern, values));
    }

    private static byte[] TypeName<T>() => Encoding.ASCII.GetBytes(Element<T>.NativeSuffix
        ?? throw new NotSupportedException($"Only matrices of bool and the number types can be saved, not of {typeof(T).Name}."));

    private static void WriteAxis(ContainerWriter writer, Axis axis)
    {
        writer.Write<long>([axis.Length, axis.Ids is null ? 0 : 1]);
        writer.Write<long>(axis.Ids);
    }

    private static Axis ReadAxis(ContainerReader reader)
    {
        if (reader.Read<long>(2) is not [>= 0 and <= Limits.MaxDimension and var length, (0 or 1) and var isListed])
            throw reader.Invalid("a dimension is impossible");
        var ids = reader.Read<long>(isListed == 1 ? null : 0);
        if (isListed == 0)
            return length < Array.MaxLength ? new(length) : throw reader.Invalid("a dimension is impossible");
        var previous = -1L;
        foreach (var id in ids)
            previous = id > previous && id < length ? id : throw reader.Invalid("its indices are out of order or out of range");
        return new(length, ids);
    }

    private static bool IsSound(CsrPattern pattern)
    {
        var offsets = pattern.Offsets;
        if (offsets[0] != 0 || offsets[^1] != pattern.Count)
            return false;
        for (var row = 0; row < pattern.RowCount; row++)
        {
            if (offsets[row + 1] < offsets[row] || offsets[row + 1] > pattern.Count)
                return false;
            var previous = -1;
            foreach (var column in pattern.Row(row))
            {
                if (column <= previous || column >= pattern.ColumnCount)
                    return false;
                previous = column;
            }
        }

        return true;
    }
}
