namespace GraphBlasNet.Bindings;

// The enums hold the numbers of GraphBLAS 7.4. These are the ones that version 8 changed.
public static partial class GraphBlas
{
    private static bool IsRenumbered => NativeLibraries.Exports(NativeLibraries.GraphBlasHandle, "GxB_Context_new");

    /// <summary>The number by which the loaded library knows an option. Pass every option through it.</summary>
    /// <exception cref="NotSupportedException">The loaded version has no such option.</exception>
    public static GxB_Option_Field Translate(GxB_Option_Field field) => !IsRenumbered ? field : (GxB_Option_Field)(field switch
    {
        GxB_Option_Field.GxB_HYPER_SWITCH => 7000,
        GxB_Option_Field.GxB_BITMAP_SWITCH => 7001,
        GxB_Option_Field.GxB_FORMAT => 7002,
        GxB_Option_Field.GxB_MODE => 7003,
        >= GxB_Option_Field.GxB_LIBRARY_NAME and <= GxB_Option_Field.GxB_API_URL =>
            7004 + (field - GxB_Option_Field.GxB_LIBRARY_NAME),
        >= GxB_Option_Field.GxB_COMPILER_VERSION and <= GxB_Option_Field.GxB_LIBRARY_OPENMP =>
            7016 + (field - GxB_Option_Field.GxB_COMPILER_VERSION),
        GxB_Option_Field.GxB_BURBLE => 7019,
        >= GxB_Option_Field.GxB_PRINTF and <= GxB_Option_Field.GxB_PRINT_1BASED => 7020 + (field - GxB_Option_Field.GxB_PRINTF),
        GxB_Option_Field.GxB_SPARSITY_STATUS => 7034,
        GxB_Option_Field.GxB_IS_HYPER => 7035,
        GxB_Option_Field.GxB_SPARSITY_CONTROL => 7036,
        GxB_Option_Field.GxB_GLOBAL_NTHREADS => 7086,
        GxB_Option_Field.GxB_GLOBAL_CHUNK => 7087,
        GxB_Option_Field.GxB_GLOBAL_GPU_CONTROL or GxB_Option_Field.GxB_GLOBAL_GPU_CHUNK => throw Removed(field),
        _ => (int)field,
    });

    /// <summary>The number by which the loaded library knows a descriptor's field.</summary>
    /// <exception cref="NotSupportedException">The loaded version has no such field.</exception>
    public static GrB_Desc_Field Translate(GrB_Desc_Field field) => !IsRenumbered ? field : (GrB_Desc_Field)(field switch
    {
        GrB_Desc_Field.GxB_AxB_METHOD => 7090,
        GrB_Desc_Field.GxB_SORT => 7091,
        GrB_Desc_Field.GxB_COMPRESSION => 7092,
        GrB_Desc_Field.GxB_IMPORT => 7093,
        >= GrB_Desc_Field.GxB_DESCRIPTOR_NTHREADS and <= GrB_Desc_Field.GxB_DESCRIPTOR_GPU_CHUNK => throw Removed(field),
        _ => (int)field,
    });

    /// <summary>The number by which the loaded library knows a descriptor's value.</summary>
    /// <exception cref="NotSupportedException">The loaded version has no such value.</exception>
    public static GrB_Desc_Value Translate(GrB_Desc_Value value) => !IsRenumbered ? value : (GrB_Desc_Value)(value switch
    {
        GrB_Desc_Value.GxB_SECURE_IMPORT => 7080,
        GrB_Desc_Value.GxB_AxB_GUSTAVSON => 7081,
        GrB_Desc_Value.GxB_AxB_DOT => 7083,
        GrB_Desc_Value.GxB_AxB_HASH => 7084,
        GrB_Desc_Value.GxB_AxB_SAXPY => 7085,
        GrB_Desc_Value.GxB_GPU_ALWAYS or GrB_Desc_Value.GxB_GPU_NEVER => throw Removed(value),
        _ => (int)value,
    });

    /// <summary>The number by which the loaded library reports a result. Only <c>GxB_EXHAUSTED</c> differs.</summary>
    public static GrB_Info Translate(GrB_Info info) => IsRenumbered && info == GrB_Info.GxB_EXHAUSTED ? (GrB_Info)7089 : info;

    private static NotSupportedException Removed(Enum name) =>
        new($"The loaded GraphBLAS, of version 8 or later, has no {name}.");
}
