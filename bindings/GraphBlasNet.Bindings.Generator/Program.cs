using GraphBlasNet.Bindings.Generator;

if (args.Length < 2)
{
    Console.Error.WriteLine("usage: GraphBlasNet.Bindings.Generator OUTPUT-FOLDER INCLUDE-FOLDER...");
    return 2;
}

BindingSpec[] specs =
[
    new("GraphBLAS.h", "GraphBlas", "graphblas", ["GrB_", "GxB_"], "libgraphblas.so.7"),
    new("cblas.h", "Cblas", "openblas", ["cblas_", "openblas_", "CBLAS_"], "libopenblas.so.0"),
    new("lapack.h", "Lapack", "openblas", [""], "libopenblas.so.0"),
];

try
{
    Directory.CreateDirectory(args[0]);
    foreach (var spec in specs)
    {
        var header = HeaderReader.Read(spec, args[1..]);
        BindingWriter.Write(spec, header, args[0]);
        Console.WriteLine(
            $"{spec.Header}: {header.Functions.Count} functions, {header.Enums.Count} enums, {header.Objects.Count} objects");
    }

    return 0;
}
catch (Exception error) when (error is IOException or InvalidDataException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
