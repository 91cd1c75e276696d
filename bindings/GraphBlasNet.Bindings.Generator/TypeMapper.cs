using ClangSharp.Interop;
using static ClangSharp.Interop.CXTypeKind;

namespace GraphBlasNet.Bindings.Generator;

/// <summary>Gives each C type a blittable C# spelling that is right on every 64-bit platform.</summary>
internal sealed class TypeMapper(HashSet<string> enums)
{
    /// <summary>Null when the type cannot be passed by value.</summary>
    public string? Map(CXType type) => type.kind switch
    {
        CXType_Elaborated => Map(type.NamedType),
        CXType_Typedef => MapTypedef(type),
        CXType_Pointer => MapPointer(type.PointeeType),
        CXType_IncompleteArray or CXType_ConstantArray => MapPointer(type.ArrayElementType),
        CXType_Enum => enums.TryGetValue(type.Declaration.Spelling.ToString(), out var name) ? name : "int",
        CXType_Void => "void",
        CXType_Bool or CXType_Char_S or CXType_Char_U or CXType_UChar => "byte",
        CXType_SChar => "sbyte",
        CXType_Short => "short",
        CXType_UShort => "ushort",
        CXType_Int => "int",
        CXType_UInt => "uint",
        CXType_Long => "CLong",
        CXType_ULong => "CULong",
        CXType_LongLong => "long",
        CXType_ULongLong => "ulong",
        CXType_Float => "float",
        CXType_Double => "double",
        _ => null,
    };

    // Fixed-width names are taken before they decay to C's long, whose width differs on Windows.
    private string? MapTypedef(CXType type) => type.TypedefName.ToString() switch
    {
        "int64_t" => "long",
        "uint64_t" => "ulong",
        "size_t" => "nuint",
        var name when enums.Contains(name) => name,
        _ => Map(type.Declaration.TypedefDeclUnderlyingType),
    };

    private string MapPointer(CXType pointee) =>
        pointee.CanonicalType.kind == CXType_Record ? "nint" : (Map(pointee) ?? "void") + "*";
}
