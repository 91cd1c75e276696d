using System.Runtime.InteropServices;
using GraphBlasNet.Bindings;

namespace GraphBlasNet.Engines.Native;

/// <summary>The one place where a GraphBLAS result code becomes an exception.</summary>
internal static unsafe class GraphBlasStatus
{
    public static void Check(GrB_Info info, NativeHandle? output = null)
    {
        if (info != GrB_Info.GrB_SUCCESS)
            throw Failure(info, output);
    }

    private static Exception Failure(GrB_Info info, NativeHandle? output)
    {
        if (info == GrB_Info.GrB_OUT_OF_MEMORY)
            return new LimitExceededException("GraphBLAS ran out of memory.");

        // The text belongs to the output, and its next change clears it.
        byte* text = null;
        if (output is not null)
            _ = output.IsMatrix ? GraphBlas.GrB_Matrix_error(&text, output) : GraphBlas.GrB_Vector_error(&text, output);
        return new InvalidOperationException($"GraphBLAS failed with {info}. {Marshal.PtrToStringUTF8((nint)text)}".TrimEnd());
    }
}
