namespace GraphBlasNet.Storage;

/// <summary>Compressed rows as a kernel reads them, without an object to hold the two parts together.</summary>
internal readonly record struct Rows<T>(CsrPattern Pattern, T[] Values)
    where T : unmanaged
{
    public static T[] Unread { get; } = new T[1];

    public static T[] Ones => field ??= [Algebra.Operators.Numeric.One<T>()];

    public int ValueMask => Values.Length == 1 ? 0 : -1;
}
