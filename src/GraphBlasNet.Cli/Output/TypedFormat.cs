using System.Globalization;
using System.Text;
using GraphBlasNet.Formats;

namespace GraphBlasNet.Cli;

/// <summary>parquet, arrow and xlsx: columns that have types.</summary>
internal sealed class TypedFormat(OutputBuffer buffer, TableWriter table, CancellationToken cancellation) : RowFormat(buffer)
{
    /// <summary>A method of its own, so that the package is loaded only when it is wanted.</summary>
    public static RowFormat Create(
        string name, OutputBuffer buffer, Stream output, string[] columns, CancellationToken cancellation)
    {
        var format = Enum.Parse<GraphFormat>(name, ignoreCase: true);
        return new TypedFormat(buffer, new(output, format, columns), cancellation);
    }

    public override void Text(int column, string text) => table.Write(text);

    /// <summary>An integer past 64 bits stays exact, as text.</summary>
    public override void Literal(int column, ReadOnlySpan<byte> literal)
    {
        if (long.TryParse(literal, CultureInfo.InvariantCulture, out var integer))
            table.Write(integer);
        else if (literal is [(byte)'t' or (byte)'f', ..])
            table.Write(literal[0] == 't');
        else
            table.Write(Encoding.ASCII.GetString(literal));
    }

    public override void Real(int column, double value, ReadOnlySpan<byte> literal) => table.Write(value);

    public override void EndRow() => cancellation.ThrowIfCancellationRequested();

    public override void Finish()
    {
        table.Finish();
        table.Dispose();
    }
}
