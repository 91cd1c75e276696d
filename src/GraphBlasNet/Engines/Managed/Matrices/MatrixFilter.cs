namespace GraphBlasNet.Engines.Managed;

/// <summary>A matrix mask in the C# engine's form. The default allows every place.</summary>
internal readonly record struct MatrixFilter(MatrixPattern? Pattern, bool IsComplemented)
{
    public static MatrixFilter From(MatrixMask mask)
    {
        if (!mask.IsPresent)
            return default;
        var pattern = mask.IsValued
            ? MatrixSelection.Select(mask.Source.State.Truths(), Selector<bool>.Equal(true)).Pattern
            : mask.Source.State.Pattern;
        return new(mask.Source.IsTransposed ? pattern.Transpose : pattern, mask.IsComplemented);
    }

    /// <summary>The entries that the mask allows.</summary>
    public MatrixStore<T> Apply<T>(MatrixStore<T> matrix)
        where T : unmanaged => Pattern is not { } pattern ? matrix
            : IsComplemented ? MatrixElementWise.Subtract(matrix, pattern)
            : MatrixElementWise.Intersect(matrix, pattern.Filled(Rows<T>.Unread), Op<T>.First);
}
