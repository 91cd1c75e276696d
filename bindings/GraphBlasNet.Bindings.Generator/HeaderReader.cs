using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClangSharp.Interop;

namespace GraphBlasNet.Bindings.Generator;

/// <summary>Collects the functions, enums and exported objects of one C header.</summary>
internal static unsafe class HeaderReader
{
    public static Header Read(BindingSpec spec, string[] includeFolders)
    {
        var path = includeFolders.Select(folder => Path.Combine(folder, spec.Header)).FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException($"{spec.Header} is in none of: {string.Join(", ", includeFolders)}");
        string[] arguments = ["-x", "c", "-std=c11", .. includeFolders.Select(folder => "-I" + folder)];

        using var index = CXIndex.Create();
        using var unit = CXTranslationUnit.Parse(
            index, path, arguments, [], CXTranslationUnit_Flags.CXTranslationUnit_SkipFunctionBodies);
        ThrowOnErrors(unit);

        var header = new Header();
        var declarations = ChildrenOf(unit.Cursor).Where(cursor => IsDeclaredBy(spec, cursor)).ToList();
        foreach (var cursor in declarations.Where(cursor => cursor.Kind == CXCursorKind.CXCursor_TypedefDecl))
            AddEnum(header, cursor);

        var types = new TypeMapper(header.Enums.Keys.ToHashSet());
        foreach (var cursor in declarations)
        {
            var name = cursor.Spelling.ToString();
            if (cursor.Kind == CXCursorKind.CXCursor_FunctionDecl && ReadFunction(cursor, types) is { } function)
                header.Functions[name] = function;
            else if (cursor.Kind == CXCursorKind.CXCursor_VarDecl && cursor.Type.CanonicalType.kind == CXTypeKind.CXType_Pointer)
                header.Objects[name] = cursor.Type.Spelling.ToString();
        }

        return header;
    }

    private static void ThrowOnErrors(CXTranslationUnit unit)
    {
        for (uint i = 0; i < unit.NumDiagnostics; i++)
        {
            using var diagnostic = unit.GetDiagnostic(i);
            if (diagnostic.Severity >= CXDiagnosticSeverity.CXDiagnostic_Error)
                throw new InvalidDataException(diagnostic.Format(CXDiagnostic.DefaultDisplayOptions).ToString());
        }
    }

    // LAPACK's names come out of macros, so only the place of expansion tells which file declares them.
    private static bool IsDeclaredBy(BindingSpec spec, CXCursor cursor)
    {
        cursor.Location.GetExpansionLocation(out var file, out _, out _, out _);
        var name = cursor.Spelling.ToString();
        return Path.GetFileName(file.Name.ToString()) == spec.Header
            && spec.Prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
    }

    private static void AddEnum(Header header, CXCursor typedef)
    {
        var type = typedef.TypedefDeclUnderlyingType.CanonicalType;
        if (type.kind != CXTypeKind.CXType_Enum)
            return;
        var name = typedef.Spelling.ToString();
        var members = ChildrenOf(type.Declaration).Select(member => (member.Spelling.ToString(), member.EnumConstantDeclValue));
        header.Enums[name] = new Enumeration(name, [.. members]);
    }

    /// <summary>Null for a function with no portable blittable form: variadic, or passing a complex number by value.</summary>
    private static Function? ReadFunction(CXCursor cursor, TypeMapper types)
    {
        if (cursor.IsVariadic || types.Map(cursor.ResultType) is not { } returnType)
            return null;
        var parameters = new List<Parameter>();
        for (uint i = 0; i < cursor.NumArguments; i++)
        {
            var argument = cursor.GetArgument(i);
            if (types.Map(argument.Type) is not { } type)
                return null;
            var name = argument.Spelling.ToString();
            parameters.Add(new Parameter(type, name.Length > 0 ? name : $"arg{i}"));
        }

        return new Function(cursor.Spelling.ToString(), returnType, parameters);
    }

    private static List<CXCursor> ChildrenOf(CXCursor parent)
    {
        var children = new List<CXCursor>();
        using var handle = new GCHandle<List<CXCursor>>(children);
        _ = clang.visitChildren(parent, &Collect, (void*)GCHandle<List<CXCursor>>.ToIntPtr(handle));
        return children;
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static CXChildVisitResult Collect(CXCursor cursor, CXCursor parent, void* children)
    {
        GCHandle<List<CXCursor>>.FromIntPtr((nint)children).Target.Add(cursor);
        return CXChildVisitResult.CXChildVisit_Continue;
    }
}
