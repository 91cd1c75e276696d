namespace GraphBlasNet.Algebra;

/// <summary>What an expression computes.</summary>
internal enum Operation
{
    Scalar,
    Copy,
    VectorTimesMatrix,
    MatrixTimesVector,
    MatrixTimesMatrix,
    Power,
    Kronecker,
    Union,
    Intersect,
    Apply,
    BindLeft,
    BindRight,
    RowPositions,
    ColumnPositions,
    Convert,
    Select,
    Extract,
    Row,
    Column,
    Diagonal,
    ReduceRows,
    Recipe,
}

/// <summary>The left side of an assignment to a vector.</summary>
internal readonly record struct VectorUpdate<T>(VectorState<T> Target, VectorMask Mask, Op<T>? Accumulate, bool Replace)
    where T : unmanaged
{
    /// <summary>True if no old entry can survive.</summary>
    public bool Overwrites => Accumulate is null && (Replace || Mask.Source is null);
}

/// <summary>The left side of an assignment to a matrix.</summary>
internal readonly record struct MatrixUpdate<T>(MatrixState<T> Target, MatrixMask Mask, Op<T>? Accumulate, bool Replace)
    where T : unmanaged
{
    /// <summary>True if no old entry can survive.</summary>
    public bool Overwrites => Accumulate is null && (Replace || !Mask.IsPresent);
}
