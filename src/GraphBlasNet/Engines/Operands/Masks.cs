namespace GraphBlasNet.Algebra;

/// <summary>The places of a vector that an assignment may write. The default allows all.</summary>
public readonly struct VectorMask
{
    internal VectorMask(VectorState? source, bool isValued, bool isComplemented = false)
    {
        Source = source;
        IsValued = isValued;
        IsComplemented = isComplemented;
    }

    internal VectorState? Source { get; }

    internal bool IsValued { get; }

    internal bool IsComplemented { get; }

    /// <summary>Allows exactly the places that the mask does not.</summary>
    public static VectorMask operator ~(VectorMask mask) =>
        new(mask.Source ?? throw Require.NoMaskToComplement(), mask.IsValued, !mask.IsComplemented);
}

/// <summary>The places of a matrix that an assignment may write. The default allows all.</summary>
public readonly struct MatrixMask
{
    internal MatrixMask(MatrixOperand source, bool isValued, bool isComplemented = false)
    {
        Source = source;
        IsValued = isValued;
        IsComplemented = isComplemented;
    }

    internal MatrixOperand Source { get; }

    internal bool IsPresent => Source.State is not null;

    internal bool IsValued { get; }

    internal bool IsComplemented { get; }

    /// <summary>Allows exactly the places that the mask does not.</summary>
    public static MatrixMask operator ~(MatrixMask mask) =>
        new(mask.IsPresent ? mask.Source : throw Require.NoMaskToComplement(), mask.IsValued, !mask.IsComplemented);
}
