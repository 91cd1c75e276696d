using System.Globalization;

namespace GraphBlasNet.Formats;

internal enum CellKind
{
    Text,
    Integer,
    Real,
    Truth,
}

/// <summary>A value of any kind. The bits are those of the integer, the double or the truth value.</summary>
internal readonly record struct Cell(CellKind Kind, long Bits = 0, string? Text = null)
{
    public double Real => Kind == CellKind.Real ? BitConverter.Int64BitsToDouble(Bits) : Bits;

    public bool FitsDouble =>
        Kind == CellKind.Real || (Kind == CellKind.Integer && Math.Abs((double)Bits) < Numbers.ExactIntegers);

    public override string ToString() => Kind switch
    {
        CellKind.Text => Text!,
        CellKind.Integer => Bits.ToString(CultureInfo.InvariantCulture),
        CellKind.Truth => Bits != 0 ? "true" : "false",
        _ when double.IsFinite(Real) => Real.ToString(CultureInfo.InvariantCulture),
        _ => Real > 0 ? "inf" : Real < 0 ? "-inf" : "nan",
    };
}

/// <summary>The cells of one column that await writing.</summary>
internal sealed class CellColumn(string name)
{
    private CellKind? _kind;

    public string Name => name;

    public List<Cell> Cells { get; } = [];

    /// <summary>The type that the first cells call for, which later ones must fit.</summary>
    public CellKind Kind => _kind ??= Cells.Count == 0 ? CellKind.Text
        : Cells.TrueForAll(cell => cell.Kind == Cells[0].Kind) ? Cells[0].Kind
        : Cells.TrueForAll(cell => cell.FitsDouble) ? CellKind.Real
        : CellKind.Text;

    public long[] Integers() => Convert(cell => cell.Kind == CellKind.Integer, cell => cell.Bits);

    public double[] Reals() => Convert(cell => cell.FitsDouble, cell => cell.Real);

    public bool[] Truths() => Convert(cell => cell.Kind == CellKind.Truth, cell => cell.Bits != 0);

    public string[] Texts() => Convert(_ => true, cell => cell.ToString());

    private T[] Convert<T>(Predicate<Cell> fits, Func<Cell, T> valueOf) =>
    [
        .. Cells.Select(cell => fits(cell) ? valueOf(cell) : throw new LimitExceededException(
            $"{Utf8Text.Quote(cell.ToString())} does not fit the type that earlier rows gave the column '{name}'. "
            + $"Write CSV instead.")),
    ];
}

/// <summary>Encodes a table, some rows at a time. It is given at least one batch, which may be empty.</summary>
internal abstract class TableOutput : IDisposable
{
    public abstract void Write(CellColumn[] columns);

    public abstract void Finish();

    public virtual void Dispose()
    {
    }
}
