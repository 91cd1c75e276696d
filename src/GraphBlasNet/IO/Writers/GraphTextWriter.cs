using System.Runtime.CompilerServices;

namespace GraphBlasNet.IO;

/// <summary>Writes a graph as rows or as a matrix. Repeated weights that await merging are all written.</summary>
internal sealed class GraphTextWriter(SavedGraph graph, GraphFormat format)
{
    private readonly NodeIndex<string> _nodes = graph.Nodes;
    private readonly Csr<double> _rows = graph.Edges.Listed;
    private readonly bool _isWeighted = graph.IsWeighted;

    public void Write(Stream stream)
    {
        var output = new TextOutput(stream, graph.Options);
        switch (format)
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
            default:
                throw new ArgumentException($"Unknown format {format}.");
        }

        output.Flush();
        if (format != GraphFormat.MatrixMarket)
            graph.NoteBothWays();
    }

    private void WriteEdgeList(TextOutput output)
    {
        var labels = new LabelSpelling(_nodes, format);
        var delimiter = format == GraphFormat.Csv ? ',' : '\t';
        if (format == GraphFormat.Csv || NeedsHeader(labels))
            output.Write($"source{delimiter}target{(_isWeighted ? $"{delimiter}weight" : "")}\n");
        WriteEdges(output, labels, delimiter, _rows.Count);
        graph.NoteIsolated();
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
            return input.WithJsonAsRows().File.Rows is not null
                || FormatDetector.Detect(input, new()) is not (GraphFormat.Edges, { } dialect)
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
        for (var row = 0; row < _nodes.Count; row++)
            count += graph.IsDirected ? _rows.Pattern.RowLength(row) : _rows.Pattern.Row(row).LastIndexOfAnyInRange(0, row) + 1;
        var field = !_isWeighted ? MatrixField.Pattern : isInteger ? MatrixField.Integer : MatrixField.Real;
        new MatrixMarketHeader(IsArray: false, field, graph.IsDirected
            ? MatrixSymmetry.General
            : MatrixSymmetry.Symmetric, _nodes.Count, _nodes.Count, count).Write(output);
        WriteEdges(
            output, new(new IntegerLabels(_nodes.Count, 1), format), ' ', _rows.Count, isLowerHalf: !graph.IsDirected);
        graph.NoteNumbering(1);
    }

    private void WriteAdjacency(TextOutput output)
    {
        var labels = new LabelSpelling(_nodes, format);
        for (var node = 0; node < _nodes.Count; node++)
        {
            labels.Write(output, node);
            foreach (var neighbour in graph.Edges.Pattern.Row(node))
                labels.Write(output.Write(' '), neighbour);
            output.Write('\n');
        }

        if (_isWeighted)
            graph.Notes.Add("adjacency lines have no weights, so those were left out");
    }

    private void WriteDense(Stream stream)
    {
        using var matrix = new SparseMatrix<double>(graph.Cells());
        MatrixWriter.Write(matrix, stream, new()
        {
            Form = MatrixFileForm.DenseRows,
            CancellationToken = graph.Options.CancellationToken,
            Progress = graph.Options.Progress,
        });
        graph.NoteLostZeros();
        graph.NoteNumbering(0);
    }
}
