using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace GraphBlasNet.Cli;

/// <summary>json: an array with an object for each row, keyed by column.</summary>
internal sealed class JsonFormat : RowFormat
{
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    private readonly byte[][] _keys;
    private bool _hasRows;

    public JsonFormat(OutputBuffer buffer, string[] columns)
        : base(buffer)
    {
        _keys =
            [.. columns.Select((name, i) => Encoding.UTF8.GetBytes($"{(i == 0 ? "\n{" : ", ")}\"{Encoder.Encode(name)}\": "))];
        Buffer.Append((byte)'[');
    }

    public override void Text(int column, string text)
    {
        Key(column);
        Buffer.Append((byte)'"');
        Buffer.Append(Encoder.Encode(text));
        Buffer.Append((byte)'"');
    }

    public override void Literal(int column, ReadOnlySpan<byte> literal)
    {
        Key(column);
        Buffer.Append(literal);
    }

    // JSON has no number for these.
    public override void NonFinite(int column, ReadOnlySpan<byte> word) => Text(column, Encoding.ASCII.GetString(word));

    public override void EndRow()
    {
        _hasRows = true;
        Buffer.Append((byte)'}');
        Buffer.EndRow();
    }

    public override void Finish()
    {
        Buffer.Append("\n]\n"u8);
        base.Finish();
    }

    private void Key(int column)
    {
        if (column == 0 && _hasRows)
            Buffer.Append((byte)',');
        Buffer.Append(_keys[column]);
    }
}
