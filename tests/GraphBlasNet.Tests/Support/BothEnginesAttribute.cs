using System.Reflection;
using Xunit.Sdk;
using Xunit.v3;

namespace GraphBlasNet.Tests;

/// <summary>
/// Passes each engine as a theory's first argument, before any given here. A missing native library fails the test.
/// </summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class BothEnginesAttribute(params object[] arguments) : DataAttribute
{
    public IReadOnlyList<object> Arguments { get; } = arguments;

    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(
        MethodInfo testMethod, DisposalTracker disposalTracker) =>
        new([new TheoryDataRow([EngineKind.Native, .. Arguments]), new TheoryDataRow([EngineKind.Managed, .. Arguments])]);

    public override bool SupportsDiscoveryEnumeration() => true;
}
