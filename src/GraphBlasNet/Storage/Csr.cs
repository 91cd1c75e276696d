using System.Runtime.CompilerServices;

namespace GraphBlasNet.Storage;

/// <summary>Compressed rows with a value for each entry, or a single value for all of them ("iso"). It never changes.</summary>
internal sealed class Csr<T>(CsrPattern pattern, T[] values)
    where T : unmanaged
{
    private volatile Csr<T>? _transpose;

    public Csr(int columnCount, int[] offsets, int[] columns, T[] values)
        : this(new CsrPattern(columnCount, offsets, columns), values)
    {
    }

    public CsrPattern Pattern { get; } = pattern;

    public T[] Values { get; } = values.Length == 0 ? new T[1] : values;

    public int RowCount => Pattern.RowCount;

    public int ColumnCount => Pattern.ColumnCount;

    public int Count => Pattern.Count;

    public int[] Offsets => Pattern.Offsets;

    public int[] Columns => Pattern.Columns;

    public bool IsIso => Values.Length == 1;

    /// <summary>An entry's value is <c>Values[entry &amp; ValueMask]</c>.</summary>
    public int ValueMask => IsIso ? 0 : -1;

    public bool HasTranspose => _transpose is not null || (IsIso && Pattern.HasTranspose);

    public bool IsKnownSymmetric => _transpose == this || (IsIso && Pattern.IsKnownSymmetric);

    public Csr<T> Transpose => _transpose ??= MakeTranspose();

    public static Csr<T> Empty(int rowCount, int columnCount) => new(columnCount, new int[rowCount + 1], [], []);

    [MethodImpl(Compile.Inline)]
    public T ValueAt(int entry) => Values[entry & ValueMask];

    /// <summary>Records the caller's knowledge that the matrix is its own transpose.</summary>
    public Csr<T> MarkSymmetric()
    {
        Pattern.Adopt(Pattern);
        return _transpose = this;
    }

    /// <summary>A new array with a value for each entry.</summary>
    public T[] ExpandValues()
    {
        var expanded = Buffers.New<T>(Count);
        if (IsIso)
            expanded.AsSpan().Fill(Values[0]);
        else
            Values.CopyTo(expanded, 0);
        return expanded;
    }

    private Csr<T> MakeTranspose()
    {
        if (IsIso)
            return Pattern.IsKnownSymmetric ? this : new(Pattern.Transpose, Values) { _transpose = this };
        var transpose = CsrScatter.Transpose(Pattern, Values);
        return new(Pattern.Adopt(transpose.Pattern), transpose.Values) { _transpose = this };
    }
}
