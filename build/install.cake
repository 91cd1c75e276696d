// Follows the tutorial outside the checkout, as a newcomer would.
using System.Text.RegularExpressions;

string Tutorial => System.IO.File.ReadAllText("docs/tutorial.md");

/// <summary>Installs the tool and the library from the packages of a checkout, with an empty package cache.</summary>
void FollowTutorialOnPackages(string checkout, string folder)
{
    RunIn(checkout, "bash", "build.sh", "pack");
    CreateDirectory($"{folder}/ferries/samples");
    CopyFile("samples/ferries.csv", $"{folder}/ferries/samples/ferries.csv");

    // Other people's packages come from the cache that the build filled, so that no server can supply another GraphBlasNet.
    var cache = OutputOf("dotnet", "nuget", "locals", "global-packages", "--list").Split(": ")[^1];
    System.IO.File.WriteAllText($"{folder}/nuget.config", $"""
        <configuration>
          <packageSources>
            <clear />
            <add key="packed" value="{FullPath($"{checkout}/{Packages}")}" />
            <add key="cache" value="{cache}" />
          </packageSources>
          <packageSourceMapping>
            <clear />
            <packageSource key="packed"><package pattern="GraphBlasNet*" /></packageSource>
            <packageSource key="cache"><package pattern="*" /></packageSource>
          </packageSourceMapping>
        </configuration>
        """);
    FollowTutorial(folder, """
        export NUGET_PACKAGES="$PWD/cache" PATH="$PWD/tools:$PATH"
        dotnet tool install GraphBlasNet.Cli --tool-path tools
        cd ferries
        dotnet new console
        dotnet add package GraphBlasNet
        """);
}

/// <summary>Runs some lines that set up, and then the tutorial's examples in the same shell.</summary>
void FollowTutorial(string folder, string setUp)
{
    var script = new StringBuilder($"set -euo pipefail\n{setUp}\nexport TERM=dumb LC_ALL=C.UTF-8 SHELL=/bin/bash\n");
    const string Program = @"^```csharp\n(?<program>(?s:.*?))^```\n```text\n(?<shown>(?s:.*?))^```";
    const string Command = @"^\$ (?<command>.*\n)(?<shown>(?s:.*?))(?=^\$ |^```)";
    var examples = Regex.Matches(Tutorial, $"{Program}|{Command}", RegexOptions.Multiline);
    if (examples.Count == 0)
        throw new CakeException("The tutorial has no examples.");
    foreach (Match example in examples)
    {
        if (example.Groups["program"].Success)
            script.Append($"printf %s {Quoted(example, "program")} > Program.cs\ndotnet run");
        else
            script.Append($"script --quiet --return --command {Quoted(example, "command")} /dev/null </dev/null");
        script.Append($" | diff --strip-trailing-cr <(printf %s {Quoted(example, "shown")}) -\n");
    }

    // Cake gives its own strings Windows line ends.
    if (!Succeeds(folder, "bash", "-c", script.ToString().ReplaceLineEndings("\n")))
        throw new CakeException($"The tutorial failed in {folder}, as shown above.");
    Information($"All {examples.Count} examples print what the tutorial shows, in {folder}.");

    static string Quoted(Match example, string part) => $"'{example.Groups[part].Value.Replace("'", @"'\''")}'";
}

Task("test-install")
    .Description("Runs the tutorial outside the checkout: in a fresh clone of the last commit, on its packages, and on those built here.")
    .Does(() =>
    {
        var outside = System.IO.Directory.CreateTempSubdirectory("gbnet-install").FullName;
        try
        {
            FollowTutorialOnPackages(".", $"{outside}/built-here");

            var clone = $"{outside}/clone";
            Run("git", "clone", "--quiet", new Uri(FullPath(".")).AbsoluteUri, clone);
            FollowTutorial(clone, Regex.Match(Tutorial, "```sh\n(.*?)```", RegexOptions.Singleline).Groups[1].Value);
            FollowTutorialOnPackages(clone, $"{outside}/built-in-clone");
        }
        finally
        {
            Remove(outside);
        }
    });
