using GraphBlasNet.Bindings;

namespace GraphBlasNet.Tests;

/// <summary>The raw bindings, on whichever versions of the libraries are loaded.</summary>
public sealed unsafe class BindingsTests
{
    public BindingsTests() => Assert.All(Engine.LoadLibraries(), library => Assert.True(library.IsLoaded));

    [Fact]
    public void Translated_options_are_understood()
    {
        var version = stackalloc int[3];
        Succeed(GraphBlas.GxB_Global_Option_get_INT32(GraphBlas.Translate(GxB_Option_Field.GxB_LIBRARY_VERSION), version));
        Assert.Equal(Engine.LoadLibraries()[0].Version, $"{version[0]}.{version[1]}.{version[2]}");
        Succeed(GraphBlas.GxB_Global_Option_get_INT32(GraphBlas.Translate(GxB_Option_Field.GxB_API_VERSION), version));
        Assert.Equal(2, version[0]);
        Succeed(GraphBlas.GxB_Global_Option_get_INT32(GraphBlas.Translate(GxB_Option_Field.GxB_LIBRARY_OPENMP), version));
        Assert.Equal(1, version[0]);
    }

    [Fact]
    public void A_translated_descriptor_field_keeps_its_translated_value()
    {
        var method = GraphBlas.Translate(GrB_Desc_Field.GxB_AxB_METHOD);
        var dot = (int)GraphBlas.Translate(GrB_Desc_Value.GxB_AxB_DOT);
        nint descriptor;
        int kept;
        Succeed(GraphBlas.GrB_Descriptor_new(&descriptor));
        Succeed(GraphBlas.GxB_Desc_set_INT32(descriptor, method, dot));
        Succeed(GraphBlas.GxB_Desc_get_INT32(descriptor, method, &kept));
        Succeed(GraphBlas.GrB_Descriptor_free(&descriptor));
        Assert.Equal(dot, kept);
    }

    [Fact]
    public void A_missing_function_can_be_told_before_it_is_called()
    {
        Assert.True(NativeLibraries.HasFunction(nameof(Lapack.dgesv_)));
        Assert.True(NativeLibraries.HasFunction(nameof(GraphBlas.GrB_mxm)));
        Assert.False(NativeLibraries.HasFunction(nameof(Lapack.dgesvxx_)));
    }

    private static void Succeed(GrB_Info info) => Assert.Equal(GrB_Info.GrB_SUCCESS, info);
}
