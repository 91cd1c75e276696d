// The checks of ./build.sh test.
using System.Xml.Linq;

const string Solution = "GraphBlasNet.sln";

int passedTests;
int failedTests;

void CheckFormat() => Run("dotnet", "format", Solution, "--verify-no-changes", "--exclude", $"{CommittedBindings}/");

void BuildWithAnalyzers() => Run("dotnet", "build", Solution, "-c", "Release", "-v", "quiet");

void RunTests(string[] arguments)
{
    const string Results = "artifacts/test-results";
    CleanDirectory(Results);
    var succeeded = Succeeds(".", "dotnet",
        ["test", Solution, "-c", "Release", "--no-build", "--logger", "trx", "--results-directory", Results, .. arguments]);

    var counters = GetFiles($"{Results}/*.trx")
        .SelectMany(file => XDocument.Load(file.FullPath).Descendants().Where(element => element.Name.LocalName == "Counters"))
        .ToList();
    Tally(counters.Sum(counter => (int)counter.Attribute("total")), counters.Sum(counter => (int)counter.Attribute("passed")), succeeded);
    RequireNoFailure();
}

/// <summary>A skipped test counts as failed, and so does a run that broke off or found no test.</summary>
void Tally(int total, int passed, bool succeeded)
{
    passedTests += passed;
    failedTests += Math.Max(total - passed, succeeded && total > 0 ? 0 : 1);
}

void RequireNoFailure()
{
    if (failedTests > 0)
        throw new CakeException("The tests failed.");
}
