using Apache.Arrow;
using Apache.Arrow.Ipc;

namespace GraphBlasNet.Formats;

/// <summary>Writes each batch as a record batch of an Arrow file.</summary>
internal sealed class ArrowOutput(Stream stream) : TableOutput
{
    // The writer asks its stream for positions, which a pipe does not have, and so writes through memory.
    private readonly Relay _relay = new(stream);
    private ArrowFileWriter? _writer;

    public override void Write(CellColumn[] columns)
    {
        var arrays = System.Array.ConvertAll(columns, Encode);
        var schema = new Schema(columns.Zip(arrays, (column, array) => new Field(column.Name, array.Data.DataType, false)), null);
        using var batch = new RecordBatch(schema, arrays, columns[0].Cells.Count);
        _writer ??= new(_relay, schema, leaveOpen: true);
        _writer.WriteRecordBatch(batch);
        _relay.PassOn();
    }

    public override void Finish()
    {
        _writer!.WriteEnd();
        _relay.PassOn();
    }

    public override void Dispose()
    {
        _writer?.Dispose();
        _relay.Dispose();
        base.Dispose();
    }

    private static IArrowArray Encode(CellColumn column) => column.Kind switch
    {
        CellKind.Integer => new Int64Array.Builder().Append(column.Integers()).Build(),
        CellKind.Real => new DoubleArray.Builder().Append(column.Reals()).Build(),
        CellKind.Truth => new BooleanArray.Builder().AppendRange(column.Truths()).Build(),
        _ => new StringArray.Builder().AppendRange(column.Texts()).Build(),
    };

    private sealed class Relay(Stream target) : MemoryStream
    {
        private long _passed;

        public override long Position => _passed + base.Position;

        public void PassOn()
        {
            WriteTo(target);
            _passed += Length;
            SetLength(0);
        }
    }
}
