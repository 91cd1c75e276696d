using System.Runtime.CompilerServices;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>Something in a row that was passed over, of which the user hears once.</summary>
internal enum Remark
{
    CommentLikeEdge,
    RepeatedHeader,
    OtherAttributes,
    RoundedWeight,
    InfiniteWeight,
    FormulaGuard,
}

/// <summary>
/// Turns any one row into edges, or says what is wrong with it. This is the definition of the text forms: <see cref="PlainRows"/>
/// only takes the rows that it is sure this would read the same way.
/// </summary>
internal sealed class RowParser(EdgeLayout layout, LabelTable labels, EdgeBatch batch)
{
    private readonly FieldSplitter _row = new(layout.Dialect);
    private readonly FieldSplitter _comment = new(layout.Dialect with { HasComments = false });

    // A header of numbers could equal a real edge.
    private readonly byte[][]? _header =
        layout.Header is { } header && !Array.Exists(header.Fields, Numbers.IsNumber)
            ? Array.ConvertAll(header.Fields, Encoding.UTF8.GetBytes)
            : null;

    /// <summary>The first example of each kind.</summary>
    public string?[] Remarks { get; } = new string?[(int)Remark.FormulaGuard + 1];

    /// <summary>Why the last row was refused, or is not complete.</summary>
    public string? Fault { get; private set; }

    public bool IsPastLimit { get; private set; }

    /// <summary>The edges added as mirror images of listed ones. The caller resets it.</summary>
    public int Mirrored { get; set; }

    /// <summary>Reads the first row of some whole lines. Returns its length, or -1 if they end inside quotes.</summary>
    [MethodImpl(Compile.Optimized)]
    public int Parse(ReadOnlySpan<byte> text)
    {
        var length = _row.Split(text);
        Fault = _row.Fault;
        IsPastLimit = false;
        if (Fault is null && _row.IsComment)
            CheckComment(text[..length]);
        else if (Fault is null && _row.Count > 0)
            Fault = layout.IsAdjacency ? AddNeighbours() : layout.Matrix is { } matrix ? AddEntry(matrix) : AddEdge();
        return length;
    }

    private string? AddEdge()
    {
        if (IsHeader())
            return Remember(Remark.RepeatedHeader);
        if (_row[layout.Source].IsEmpty || _row[layout.Target].IsEmpty)
        {
            return $"the {(_row[layout.Source].IsEmpty ? "source" : "target")} is missing in {_row.Quote()}, "
                + $"with fields separated by {layout.Dialect.Name}"
                + (_row.Width == 1
                ? "; an edge is 'from to [weight]', and --nodes, --delimiter or --input adjacency may be what is wanted"
                : "");
        }

        if (_row.Count > layout.MostWidth || _row.Width < layout.LeastWidth)
        {
            return $"{_row.Quote()} has {_row.Count} fields separated by {layout.Dialect.Name}, "
                + $"where {(layout.MostWidth == 3 && layout.Header is null ? "2 or 3" : layout.MostWidth)} "
                + "are expected; put quotes around a value that holds the delimiter, or see --columns, "
                + "--delimiter, --input adjacency and --input metis";
        }

        var isUndirected = layout.Kind < 0 ? layout.IsUndirected : EdgeLayout.ReadKind(_row[layout.Kind]);
        if (isUndirected is null || (layout.IsUndirected && isUndirected == false))
            return $"{Utf8Text.Quote(_row[layout.Kind])} in {_row.Quote()} does not mark an edge as the first rows do; "
                + $"use --columns without a header, or one kind of edge";
        double? weight = null;
        if (layout.Weight >= 0 && _row[layout.Weight] is { IsEmpty: false } field && ReadWeight(field, out weight) is { } fault)
            return fault + (layout.Header is null && !MarkedNumber.IsAmount(Utf8Text.String(field))
                ? $" in {_row.Quote()}; --columns 1,2 ignores the third field"
                : "");
        if (!TryKey(_row[layout.Source], out var source) || !TryKey(_row[layout.Target], out var target))
            return LabelTooLong();
        batch.Add(source, target, weight);
        if (isUndirected == true && !layout.IsUndirected && !_row[layout.Source].SequenceEqual(_row[layout.Target]))
            AddMirror(target, source, weight);
        return null;
    }

    private string? AddEntry(MatrixMarketHeader matrix)
    {
        if (matrix.ReadPlace(_row, out var row, out var column) is { } misplaced)
            return misplaced;
        double? weight = null;
        if (layout.Weight >= 0
            && (ReadNumber(_row[2], layout.Numbers, out weight)
                ?? matrix.CheckValue(weight!.Value, _row[2], row == column)) is { } fault)
            return fault;
        batch.Add((int)row + 1, (int)column + 1, weight);
        if (matrix.Symmetry == MatrixSymmetry.Skew && row != column)
            AddMirror((int)column + 1, (int)row + 1, -weight);
        return null;
    }

    private string? AddNeighbours()
    {
        var node = _row[0] is [_, .., (byte)':'] && (_row.Quoted & 1) == 0 ? _row[0][..^1] : _row[0];
        if (node.IsEmpty)
            return $"the node is missing in {_row.Quote()}";
        if (!TryKey(node, out var source))
            return LabelTooLong();
        batch.Lone.Add(source);
        var hasMark = (_row.Quoted & 2) == 0 && (_row[1].SequenceEqual(":"u8) || _row[1].SequenceEqual("->"u8));
        for (var field = hasMark ? 2 : 1; field < _row.Count; field++)
        {
            // In 'a: b, c' the commas only part the neighbours.
            var neighbour = node.Length < _row[0].Length ? _row[field].TrimEnd((byte)',') : _row[field];
            if (neighbour.IsEmpty)
                continue;
            if (!TryKey(neighbour, out var target))
                return LabelTooLong();
            batch.Add(source, target);
        }

        return null;
    }

    private string? ReadWeight(ReadOnlySpan<byte> field, out double? weight)
    {
        weight = null;
        if (field is not [(byte)'{', .., (byte)'}'])
            return ReadNumber(field, layout.Numbers, out weight);
        var found = Attributes.FindWeight(field, out var value, out var hasOthers);
        if (hasOthers)
            Remember(Remark.OtherAttributes);
        return found ? ReadNumber(value, NumberStyle.Plain, out weight) : null;
    }

    private string? ReadNumber(ReadOnlySpan<byte> text, NumberStyle style, out double? number)
    {
        number = style.TryParse(text, out var value) && (double.IsFinite(value) || layout.AllowsInfinity) ? value : null;
        if (number is null)
            return text.IsEmpty ? style.Explain(text) : $"the weight {style.Explain(text)}";
        if (double.IsInfinity(value))
            return Remember(Remark.InfiniteWeight);
        return Remarks[(int)Remark.RoundedWeight] is null && style.IsRounded(text, value) ? Remember(Remark.RoundedWeight) : null;
    }

    private bool TryKey(ReadOnlySpan<byte> label, out int key)
    {
        if (label[0] == '\'' && layout.HasFormulaGuards && EdgeLayout.NeedsFormulaGuard(label))
        {
            label = label[1..];
            Remember(Remark.FormulaGuard);
        }

        key = label.Length > InputLimits.LabelBytes ? 0 : labels.KeyOf(label, batch.Texts);
        return label.Length <= InputLimits.LabelBytes;
    }

    private void AddMirror(int source, int target, double? weight)
    {
        batch.Add(source, target, weight);
        Mirrored++;
    }

    private bool IsHeader()
    {
        if (_header?.Length != _row.Count || _row.Quoted != layout.Header!.Quoted)
            return false;
        var same = 0;
        while (same < _header.Length && _row[same].SequenceEqual(_header[same]))
            same++;
        return same == _header.Length;
    }

    /// <summary>
    /// A hashtag or a percent-encoded name at the start of a line makes it a comment, which the user should hear of.
    /// </summary>
    private void CheckComment(ReadOnlySpan<byte> line)
    {
        if (layout.Matrix is not null || Remarks[(int)Remark.CommentLikeEdge] is not null || _comment.Split(line) < 0
            || _comment[0] is not [_, > (byte)'/', ..] || _comment.Count < 2
            || ColumnNames.FindEnds(_comment.ToStrings()) is not null)
        {
            return;
        }

        if (!layout.IsAdjacency && _comment.Count <= layout.MostWidth
            && (layout.Weight < 0 || layout.Weight >= _comment.Count || Numbers.IsNumber(_comment[layout.Weight])))
            Remarks[(int)Remark.CommentLikeEdge] = _comment.Quote();
    }

    private string? Remember(Remark remark)
    {
        Remarks[(int)remark] ??= _row.Quote();
        return null;
    }

    private string LabelTooLong()
    {
        IsPastLimit = true;
        return $"a label in {_row.Quote()} is longer than the limit of {InputLimits.LabelBytes} bytes";
    }
}
