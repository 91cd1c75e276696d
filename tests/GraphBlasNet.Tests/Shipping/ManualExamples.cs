using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace GraphBlasNet.Tests;

/// <summary>
/// Runs the examples of one page in order, in a folder with a copy of the samples' data. A csharp block is a whole program, and
/// the text block after it is its output. A console block is commands after "$ ", each above what a terminal shows.
/// </summary>
internal sealed partial class ManualExamples : IDisposable
{
    // What "dotnet new console" imports, and nothing of this library.
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string[] Libraries = Directory.GetFiles(AppContext.BaseDirectory, "*.dll");

    private static readonly string[] Packages = ["GraphBlasNet", "GraphBlasNet.Distributed", "GraphBlasNet.Formats"];

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System*.dll")
            .Concat(Libraries.Where(file => Packages.Contains(Path.GetFileNameWithoutExtension(file))))
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    private readonly Sandbox _sandbox = new();

    public ManualExamples()
    {
        Directory.CreateDirectory(_sandbox.PathOf("samples"));
        foreach (var file in Directory.GetFiles(Path.Combine(ChildProcess.RepositoryRoot, "samples")))
            File.Copy(file, _sandbox.PathOf($"samples/{Path.GetFileName(file)}"));

        Directory.CreateDirectory(_sandbox.PathOf("bin"));
        foreach (var library in Libraries)
            File.CreateSymbolicLink(_sandbox.PathOf($"bin/{Path.GetFileName(library)}"), library);
        File.Copy(
            Path.ChangeExtension(ChildProcess.Gbnet, "runtimeconfig.json"), _sandbox.PathOf("bin/Example.runtimeconfig.json"));

        _sandbox.With("gbnet", $"#!/bin/sh\nexec dotnet '{ChildProcess.Gbnet}' \"$@\"\n");
        Run("chmod", "+x", "gbnet");
    }

    public string Folder => _sandbox.Folder;

    /// <summary>The page, with what its examples print in place of what it shows.</summary>
    public string Rerun(string page) => Example().Replace(page, example =>
        example.Groups["program"] is { Success: true } program
            ? RerunProgram(program.Value)
            : RerunSession(example.Groups["session"].Value));

    public void Dispose() => _sandbox.Dispose();

    private string RerunProgram(string code)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);
        SyntaxTree[] sources = [CSharpSyntaxTree.ParseText(code), CSharpSyntaxTree.ParseText(ImplicitUsings)];
        var result = CSharpCompilation.Create("Example", sources, References, options).Emit(_sandbox.PathOf("bin/Example.dll"));
        Assert.True(result.Success, $"{code}\n{string.Join('\n', result.Diagnostics)}");

        var output = Run("dotnet", "bin/Example.dll");
        return $"```csharp\n{code}```" + (output == "" ? "" : $"\n```text\n{output}```");
    }

    private string RerunSession(string session)
    {
        // script gives the command a terminal.
        var steps = from command in Command().Matches(session)
                    let screen = Run("script", "--quiet", "--command", command.Groups[1].Value, "/dev/null")
                    select command.Value + screen.ReplaceLineEndings("\n");
        return $"```console\n{string.Concat(steps)}```";
    }

    private string Run(params string[] command)
    {
        var path = $"{Folder}:{Environment.GetEnvironmentVariable("PATH")}";
        var outcome = ChildProcess.Run(
            Folder, command, ("PATH", path), ("SHELL", "/bin/bash"), ("TERM", "dumb"), ("LC_ALL", "C.UTF-8"));
        Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
        return outcome.Output;
    }

    [GeneratedRegex(
        @"```csharp\n(?<program>.*?)```(\n+```text\n.*?```)?|```console\n(?<session>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();

    // A line that ends in a backslash goes on to the next.
    [GeneratedRegex(@"^\$ ((?:.*\\\n)*.*)\n", RegexOptions.Multiline)]
    private static partial Regex Command();
}
