namespace GraphBlasNet.Algebra.Operators;

/// <summary>What is known of an element type.</summary>
internal static class Element<T>
{
    /// <summary>The suffix of its GraphBLAS names, or null for a type of the user's own.</summary>
    public static readonly string? NativeSuffix = default(T) switch
    {
        bool => "BOOL",
        sbyte => "INT8",
        byte => "UINT8",
        short => "INT16",
        ushort => "UINT16",
        int => "INT32",
        uint => "UINT32",
        long => "INT64",
        ulong => "UINT64",
        float => "FP32",
        double => "FP64",
        _ => null,
    };

    public static bool IsBuiltIn => NativeSuffix is not null;
}
