using GraphBlasNet.Bindings;

namespace GraphBlasNet.Engines.Native;

/// <summary>The first arguments of a GraphBLAS call: where it writes, and how.</summary>
internal readonly record struct NativeOutput(
    NativeHandle Target, NativeHandle? Mask = null, bool IsValued = false, bool IsComplemented = false, nint Accumulate = 0,
    bool Replace = false)
{
    /// <summary>
    /// Before 10.0.5, GraphBLAS crashes when it accumulates a full source under a sparse mask (its bug 64). Such a write
    /// goes in two steps: through the mask into a temporary, and from there, unmasked, into the target.
    /// </summary>
    public bool NeedsTwoSteps => Mask is not null && !IsComplemented && Accumulate != 0 && !Replace;

    public nint Descriptor(bool transposeLeft = false, bool transposeRight = false) => NativeOperators.Descriptor(
        Replace && Mask is not null, Mask is not null && !IsValued, IsComplemented, transposeLeft, transposeRight);

    public void Check(GrB_Info info)
    {
        Target.NoteChange();
        GraphBlasStatus.Check(info, Target);
    }
}

/// <summary>
/// Indices as GraphBLAS takes them. Pin it for a pointer that is never null, which GraphBLAS refuses even with no indices.
/// </summary>
internal readonly unsafe ref struct NativeIndices(Indices indices, long dimension)
{
    private const ulong RangeMarker = long.MaxValue;

    private readonly long[]? _list = indices.IsWhole(dimension) ? null
        : indices.Count == 0 ? [0] : indices.List ?? [indices.Start, indices.Start + indices.Count - 1];

    public ulong Count => _list is not null && indices is { List: null, Count: > 0 } ? RangeMarker : (ulong)indices.Count;

    public ref ulong GetPinnableReference() =>
        ref _list is null
            ? ref *(ulong*)GraphBlas.GrB_ALL
            : ref System.Runtime.CompilerServices.Unsafe.As<long, ulong>(ref _list[0]);
}
