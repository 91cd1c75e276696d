using GraphBlasNet.Algebra.Operators;
using GraphBlasNet.Bindings;

namespace GraphBlasNet.Engines.Native;

/// <summary>Finds GraphBLAS's counterparts of operators. Zero means that there is none with the same results.</summary>
internal static unsafe class NativeOperators
{
    private static readonly nint[] Descriptors = new nint[32];

    public static nint TypeOf<T>() => Cached<T>.Type;

    public static nint Identity<T>() => Cached<T>.Identity;

    public static nint Find<T>(Op<T> op)
        where T : unmanaged =>
        op.NativeObject != 0 || op.NativeName is null ? op.NativeObject : op.NativeObject = Named<T>(op.NativeName);

    public static nint Find<T>(Monoid<T> monoid)
        where T : unmanaged =>
        monoid.NativeObject != 0 || monoid.Op.NativeName is not { } name
            ? monoid.NativeObject
            : monoid.NativeObject = MonoidNamed<T>(name);

    public static nint Find<T>(Semiring<T> semiring)
        where T : unmanaged
    {
        if (semiring.NativeObject != 0)
            return semiring.NativeObject;

        // GraphBLAS's integers wrap around, but a count of entries fits 32 bits.
        var counts = Numeric.IsInteger<T>() && sizeof(T) >= 4 && semiring == Semiring<T>.PlusPair;
        var add = Find(counts ? Monoid<T>.WrappingPlus : semiring.Add);
        var multiply = Find(semiring.Multiply);
        if (add == 0 || multiply == 0)
            return 0;
        nint made;
        GraphBlasStatus.Check(GraphBlas.GrB_Semiring_new(&made, add, multiply));
        return semiring.NativeObject = made;
    }

    public static nint Find<T>(Selector<T> selector)
        where T : unmanaged => Cached<T>.Selectors[(int)selector.Kind];

    /// <summary>One of the predefined descriptors, which cover every combination.</summary>
    public static nint Descriptor(bool replace, bool structural, bool complemented, bool transposeLeft, bool transposeRight)
    {
        var key = (replace ? 1 : 0) | (structural ? 2 : 0) | (complemented ? 4 : 0) | (transposeLeft ? 8 : 0) | (transposeRight
            ? 16
            : 0);
        if (key == 0 || Descriptors[key] != 0)
            return Descriptors[key];
        return Descriptors[key] = GraphBlas.FindObject(string.Concat(
            "GrB_DESC_", replace ? "R" : "", structural ? "S" : "", complemented ? "C" : "", transposeLeft ? "T0" : "",
            transposeRight ? "T1" : ""));
    }

    private static nint Named<T>(string name) =>
        GraphBlas.FindObject($"GrB_{name}_{Element<T>.NativeSuffix}") is var standard and not 0
            ? standard
            : GraphBlas.FindObject($"GxB_{name}_{Element<T>.NativeSuffix}");

    private static nint MonoidNamed<T>(string name) => GraphBlas.FindObject((name, Element<T>.NativeSuffix) switch
    {
        ("ANY", var suffix) => $"GxB_ANY_{suffix}_MONOID",
        ("PLUS" or "MAX", "BOOL") => "GrB_LOR_MONOID_BOOL",
        ("TIMES" or "MIN", "BOOL") => "GrB_LAND_MONOID_BOOL",
        (_, var suffix) => $"GrB_{name}_MONOID_{suffix}",
    });

    private static class Cached<T>
    {
        public static nint Type => field != 0 ? field : field = GraphBlas.FindObject($"GrB_{Element<T>.NativeSuffix}");

        public static nint Identity => field != 0 ? field : field = Named<T>("IDENTITY");

        // In the order of SelectorKind.
        public static nint[] Selectors => field ??=
        [
            GraphBlas.GrB_DIAG, GraphBlas.GrB_OFFDIAG, GraphBlas.GrB_TRIL, GraphBlas.GrB_TRIU, Named<T>("VALUEEQ"),
            Named<T>("VALUENE"),
            Named<T>("VALUELT"), Named<T>("VALUELE"), Named<T>("VALUEGT"), Named<T>("VALUEGE"), 0,
        ];
    }
}
