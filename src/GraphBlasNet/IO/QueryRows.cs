using System.Data.Common;
using System.Globalization;

namespace GraphBlasNet.IO;

/// <summary>
/// Reads edges from a query's rows. It converts the values itself, since some providers' typed getters turn text into 0 or cut
/// off a fraction without a word.
/// </summary>
internal sealed class QueryRows<TNode>
    where TNode : notnull
{
    private const string Name = "the query";

    private readonly DbDataReader _reader;
    private readonly bool _hasWeights;
    private long _row;

    public QueryRows(DbDataReader reader, GraphOptions? options)
    {
        _reader = Require.NotNull(reader);
        if (reader.FieldCount is not (2 or 3))
            throw new InputException($"it has {reader.FieldCount} columns; select a source, a target and perhaps a weight", Name);
        _hasWeights = reader.FieldCount == 3 && options is not { Unweighted: true };
    }

    public void AddCurrentTo(GraphBuilder<TNode> builder)
    {
        _row++;
        var from = Node(0);
        var to = Node(1);
        if (_hasWeights)
            builder.AddEdge(from, to, Weight(2));
        else
            builder.AddEdge(from, to);
    }

    private static bool IsWhole(object value) =>
        Type.GetTypeCode(value.GetType()) is >= TypeCode.SByte and <= TypeCode.UInt64
        || (value is decimal number && decimal.IsInteger(number));

    private TNode Node(int column)
    {
        var value = _reader.GetValue(column);
        try
        {
            return value switch
            {
                DBNull => throw Unfit(column, value, "a node"),
                TNode node => node,
                _ when typeof(TNode) == typeof(string) && (IsWhole(value) || value is Guid) => (TNode)(object)Labels.Text(value),
                _ when typeof(TNode).IsPrimitive && IsWhole(value) =>
                    (TNode)Convert.ChangeType(value, typeof(TNode), CultureInfo.InvariantCulture),
                _ when typeof(TNode).IsPrimitive || typeof(TNode) == typeof(string) => throw UnfitNode(column, value),
                _ => _reader.GetFieldValue<TNode>(column),
            };
        }
        catch (Exception failure) when (failure is InvalidCastException or OverflowException or FormatException)
        {
            throw UnfitNode(column, value);
        }
    }

    private double Weight(int column)
    {
        var value = _reader.GetValue(column);
        var weight = value switch
        {
            double or float or decimal => Convert.ToDouble(value, CultureInfo.InvariantCulture),
            string text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var read)
                ? read
                : double.NaN,
            _ => IsWhole(value) ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : double.NaN,
        };
        return double.IsFinite(weight) ? weight : throw Unfit(column, value, "a finite weight");
    }

    private InputException UnfitNode(int column, object value) => Unfit(column, value, $"a node of type {typeof(TNode).Name}");

    private InputException Unfit(int column, object value, string wanted)
    {
        var shown = value is DBNull ? "NULL" : $"'{Labels.Text(value)}'";
        return new($"row {_row} has {shown} in the column '{_reader.GetName(column)}', which is not {wanted}", Name);
    }
}
