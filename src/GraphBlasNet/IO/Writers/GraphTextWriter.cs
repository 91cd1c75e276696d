using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>
/// Writes a graph in a text form, and notes what the form cannot keep. Repeated weights that await merging are all written.
/// </summary>
internal sealed class GraphTextWriter(NodeIndex<string> nodes, EdgeSet edges, GraphWriteOptions options)
{
    private readonly Csr<double> _rows = edges.Listed;
    private readonly bool _isWeighted = edges.Weights is not null;
    private readonly List<string> _notes = [];

    public List<string> Write(Stream stream)
    {
        var output = new TextOutput(stream, options);
        switch (options.Format)
        {
            case GraphFormat.Edges or GraphFormat.Csv:
                WriteEdgeList(output);
                break;
            case GraphFormat.Adjacency:
                WriteAdjacency(output);
                break;
            case GraphFormat.Dense:
                WriteDense(stream);
                break;
            case GraphFormat.MatrixMarket:
                WriteMatrixMarket(output);
                break;
            case GraphFormat.Dot:
                WriteDot(output);
                break;
            default:
                throw new ArgumentException($"Unknown format {options.Format}.");
        }

        output.Flush();
        if (!edges.IsDirected && options.Format is not (GraphFormat.MatrixMarket or GraphFormat.Dot))
            _notes.Add("each undirected edge was written both ways; --undirected reads the file back as undirected");
        return _notes;
    }

    private void WriteEdgeList(TextOutput output)
    {
        var labels = new LabelSpelling(nodes, options.Format);
        var delimiter = options.Format == GraphFormat.Csv ? ',' : '\t';
        if (options.Format == GraphFormat.Csv || NeedsHeader(labels))
            output.Write($"source{delimiter}target{(_isWeighted ? $"{delimiter}weight" : "")}\n");
        WriteEdges(output, labels, delimiter, _rows.Count);
        if (CountIsolated() is > 0 and var isolated)
            _notes.Add($"{isolated} of the nodes have no edge, so an edge list leaves them out; .gbn keeps them");
    }

    /// <summary>Tabs have no header, unless the first rows would then be taken for something else.</summary>
    private bool NeedsHeader(LabelSpelling labels)
    {
        using var start = new MemoryStream();
        var output = new TextOutput(start, RunOptions.None);
        WriteEdges(output, labels, '\t', Math.Min(_rows.Count, DialectDetector.MostRows));
        output.Flush();
        start.Position = 0;
        try
        {
            using var input = TextInput.Open(start, "");
            return FormatDetector.Detect(input, new()) is not (GraphFormat.Edges, { } dialect)
                || LayoutDetector.Detect(input, dialect, new()) is not { Header: null, Kind: -1 } || input.Line > 0
                || (dialect.Delimiter != '\t' && _rows.Count > 0);
        }
        catch (InputException)
        {
            return true;
        }
    }

    [MethodImpl(Compile.Optimized)]
    private void WriteEdges(TextOutput output, LabelSpelling labels, char delimiter, int count, bool isLowerHalf = false)
    {
        var offsets = _rows.Offsets;
        var columns = _rows.Columns;
        for (int entry = 0, row = 0; entry < count; entry++)
        {
            while (entry == offsets[row + 1])
                row++;
            if (isLowerHalf && columns[entry] > row)
                continue;
            labels.Write(labels.Write(output, row).Write(delimiter), columns[entry]);
            (_isWeighted ? output.Write(delimiter).Write(_rows.ValueAt(entry)) : output).Write('\n');
        }
    }

    private void WriteMatrixMarket(TextOutput output)
    {
        var count = 0L;
        var isInteger = Array.TrueForAll(_rows.Values, weight => double.IsInteger(weight) && Math.Abs(weight) < 1e15);
        for (var row = 0; row < nodes.Count; row++)
            count += edges.IsDirected ? _rows.Pattern.RowLength(row) : _rows.Pattern.Row(row).LastIndexOfAnyInRange(0, row) + 1;
        var field = !_isWeighted ? MatrixField.Pattern : isInteger ? MatrixField.Integer : MatrixField.Real;
        new MatrixMarketHeader(IsArray: false, field, edges.IsDirected
            ? MatrixSymmetry.General
            : MatrixSymmetry.Symmetric, nodes.Count, nodes.Count, count).Write(output);
        WriteEdges(
            output, new(new IntegerLabels(nodes.Count, 1), options.Format), ' ', _rows.Count, isLowerHalf: !edges.IsDirected);
        NoteNumbering(1);
    }

    private void WriteAdjacency(TextOutput output)
    {
        var labels = new LabelSpelling(nodes, options.Format);
        for (var node = 0; node < nodes.Count; node++)
        {
            labels.Write(output, node);
            foreach (var neighbour in edges.Pattern.Row(node))
                labels.Write(output.Write(' '), neighbour);
            output.Write('\n');
        }

        if (_isWeighted)
            _notes.Add("adjacency lines have no weights, so those were left out");
    }

    private void WriteDense(Stream stream)
    {
        using var matrix = new SparseMatrix<double>(edges.Weights ?? _rows);
        if (edges.Weights is { } sums && !GbnHeader.AreFinite(sums.Values))
            throw new InputException("The sum of an edge's repeated weights overflows, so it cannot be written as one cell.");
        MatrixWriter.Write(matrix, stream,
            new()
            {
                Form = MatrixFileForm.DenseRows,
                CancellationToken = options.CancellationToken,
                Progress = options.Progress,
            });
        if (edges.Weights is { Count: > 0 } weights && weights.Values.Contains(0))
            _notes.Add("zero means no edge in dense rows, so edges of weight 0 were left out");
        if (edges.Repeats is not null)
            _notes.Add("dense rows have one cell for an edge, so repeated weights were summed");
        NoteNumbering(0);
    }

    /// <summary>
    /// A weight is a label, since Graphviz takes <c>weight</c> as a hint for the layout and refuses some values.
    /// </summary>
    private void WriteDot(TextOutput output)
    {
        var labels = new LabelSpelling(nodes, options.Format);
        output.Write(edges.IsDirected ? "digraph {\n"u8 : "graph {\n"u8);
        for (var node = 0; node < nodes.Count; node++)
            labels.Write(output.Write("  "u8), node).Write(";\n"u8);
        for (var node = 0; node < nodes.Count; node++)
        {
            for (var entry = _rows.Offsets[node]; entry < _rows.Offsets[node + 1]; entry++)
            {
                if (!edges.IsDirected && _rows.Columns[entry] < node)
                    continue;
                labels.Write(
                    labels.Write(output.Write("  "u8), node).Write(edges.IsDirected ? " -> "u8 : " -- "u8), _rows.Columns[entry]);
                (_isWeighted ? output.Write(" [label=\""u8).Write(_rows.ValueAt(entry)).Write("\"]"u8) : output).Write(";\n"u8);
            }
        }

        output.Write("}\n"u8);
    }

    private void NoteNumbering(int first)
    {
        var isSame = nodes is IntegerLabels { Sorted: null, Count: > 0 } run
            ? run.NumberAt(0) == first
            : Enumerable.Range(0, nodes.Count).All(node => nodes[node] == Labels.Text(first + node));
        if (!isSame)
            _notes.Add(
                $"this form has no labels, so the nodes became {first} to {first + nodes.Count - 1} in label order; "
                + $".gbn keeps them");
    }

    [MethodImpl(Compile.Optimized)]
    private int CountIsolated()
    {
        ulong[] linked = [.. edges.Pattern.FilledRows];
        foreach (var target in edges.IsDirected ? edges.Pattern.Columns : [])
            Bits.Set(linked, target);
        return nodes.Count - Bits.Count(linked);
    }
}
