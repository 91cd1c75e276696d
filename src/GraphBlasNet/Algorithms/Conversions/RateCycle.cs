using System.Globalization;

namespace GraphBlasNet;

/// <summary>A round trip whose rates do not multiply to 1, in the direction that gains.</summary>
public sealed class RateCycle
{
    internal RateCycle(IReadOnlyList<ConversionRule> steps, double product)
    {
        Steps = steps;
        Product = product;
    }

    /// <summary>The rules in walking order, each turned to face that way. The last ends where the first starts.</summary>
    public IReadOnlyList<ConversionRule> Steps { get; }

    /// <summary>What one unit has become after the trip.</summary>
    public double Product { get; }

    /// <summary>The cycle as <c>a -> b -> a multiplies to 1.5</c>.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture,
            $"{CycleException.Describe([.. Steps.Select(step => step.From)])} multiplies to {Product}");
}
