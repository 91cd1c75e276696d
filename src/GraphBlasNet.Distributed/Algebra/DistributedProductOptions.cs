namespace GraphBlasNet.Distributed;

/// <summary>How the entries of a distributed matrix product travel.</summary>
public enum ProductMethod
{
    /// <summary>Whichever is estimated to send fewer entries.</summary>
    Auto,

    /// <summary>Each entry of the right matrix goes to every block of the result that needs it. No partial sums travel.</summary>
    OnePass,

    /// <summary>The matrices are joined on the inner index, and the partial products are then summed by cell.</summary>
    TwoPass,
}

/// <summary>Choices for a distributed matrix product. Its progress reports name the method that runs.</summary>
public sealed record DistributedProductOptions : RunOptions
{
    /// <summary>How the entries travel.</summary>
    public ProductMethod Method { get; init; }
}
