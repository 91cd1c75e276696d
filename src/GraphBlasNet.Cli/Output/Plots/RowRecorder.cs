using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>Passes rows on to a format, and keeps them by column: one or two of labels, then any of numbers.</summary>
internal sealed class RowRecorder : RowFormat
{
    private const int MostRows = 50_000_000;

    private readonly RowFormat _format;
    private readonly Dictionary<string, int> _numbers = [];

    public RowRecorder(RowFormat format, string[] columns)
        : base(format.Buffer)
    {
        _format = format;
        Columns = columns;
        HasPairs = columns is ["from", "to", ..] or ["first", "second", ..];
        Values = [.. columns.Skip(HasPairs ? 2 : 1).Select(_ => new List<double>())];
    }

    public string[] Columns { get; }

    /// <summary>True if a row is a cell of a matrix.</summary>
    public bool HasPairs { get; }

    public int Count => First.Count;

    /// <summary>Each text once, in order of appearance.</summary>
    public List<string> Labels { get; } = [];

    /// <summary>The first column, as places in <see cref="Labels"/>.</summary>
    public List<int> First { get; } = [];

    /// <summary>The second column likewise, if it holds labels.</summary>
    public List<int> Second { get; } = [];

    public List<double>[] Values { get; }

    public override void Text(int column, string text)
    {
        _format.Text(column, text);
        KeepLabel(column, text);
    }

    public override void Literal(int column, ReadOnlySpan<byte> literal)
    {
        _format.Literal(column, literal);
        Keep(column, literal);
    }

    public override void Real(int column, double value, ReadOnlySpan<byte> literal)
    {
        _format.Real(column, value, literal);
        Keep(column, literal);
    }

    public override void EndRow()
    {
        if (Count > MostRows)
            throw new LimitExceededException($"--plot draws at most {MostRows} rows. --top keeps the first ones.");
        _format.EndRow();
    }

    public override void Finish() => _format.Finish();

    private void Keep(int column, ReadOnlySpan<byte> literal)
    {
        var slot = column - (Columns.Length - Values.Length);
        if (slot < 0)
            KeepLabel(column, Encoding.ASCII.GetString(literal));
        else
            Values[slot].Add(double.TryParse(literal, CultureInfo.InvariantCulture, out var value) ? value : double.NaN);
    }

    private void KeepLabel(int column, string text)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, text, out var isKnown);
        if (!isKnown)
        {
            number = Labels.Count;
            Labels.Add(text);
        }

        (column == 0 ? First : Second).Add(number);
    }
}
