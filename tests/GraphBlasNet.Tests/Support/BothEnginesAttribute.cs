using System.Reflection;
using Xunit.Sdk;
using Xunit.v3;

namespace GraphBlasNet.Tests;

/// <summary>
/// Passes each engine as a theory's first argument, before any given here. A missing native library fails the test.
/// Only <c>./build.sh test-windows</c>, which has no GraphBLAS, passes auto in place of native, and so still uses OpenBLAS.
/// </summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class BothEnginesAttribute(params object[] arguments) : DataAttribute
{
    private static readonly EngineKind WithLibraries =
        Environment.GetEnvironmentVariable("TESTS_LACK_GRAPHBLAS") is null ? EngineKind.Native : EngineKind.Auto;

    public IReadOnlyList<object> Arguments { get; } = arguments;

    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(
        MethodInfo testMethod, DisposalTracker disposalTracker) =>
        new([new TheoryDataRow([WithLibraries, .. Arguments]), new TheoryDataRow([EngineKind.Managed, .. Arguments])]);

    public override bool SupportsDiscoveryEnumeration() => true;
}
