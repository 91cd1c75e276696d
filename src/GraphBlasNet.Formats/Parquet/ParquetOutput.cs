using Parquet;
using Parquet.Schema;

namespace GraphBlasNet.Formats;

/// <summary>
/// Writes each batch as a row group. The library is asynchronous, and runs on the pool so that no caller's context blocks it.
/// </summary>
internal sealed class ParquetOutput(Stream stream) : TableOutput
{
    private DataField[] _fields = [];
    private ParquetWriter? _writer;

    public override void Write(CellColumn[] columns) => Task.Run(() => WriteAsync(columns)).GetAwaiter().GetResult();

    public override void Finish() => Task.Run(() => _writer!.DisposeAsync().AsTask()).GetAwaiter().GetResult();

    private static Type TypeOf(CellKind kind) => kind switch
    {
        CellKind.Integer => typeof(long),
        CellKind.Real => typeof(double),
        CellKind.Truth => typeof(bool),
        _ => typeof(string),
    };

    private async Task WriteAsync(CellColumn[] columns)
    {
        if (_writer is null)
        {
            _fields = Array.ConvertAll(columns, column => new DataField(column.Name, TypeOf(column.Kind)));
            _writer = await ParquetWriter.CreateAsync(new(_fields), stream);
        }

        if (columns[0].Cells.Count == 0)
            return;
        using var group = _writer.CreateRowGroup();
        foreach (var (field, column) in _fields.Zip(columns))
        {
            await (column.Kind switch
            {
                CellKind.Integer => group.WriteAsync<long>(field, column.Integers()),
                CellKind.Real => group.WriteAsync<double>(field, column.Reals()),
                CellKind.Truth => group.WriteAsync<bool>(field, column.Truths()),
                _ => group.WriteAsync(field, column.Texts()),
            });
        }
    }
}
