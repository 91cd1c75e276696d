namespace GraphBlasNet.Samples;

/// <summary>
/// Converts between currencies that no quote joins directly, and finds a quote that is out of line. The rates are made up.
/// </summary>
internal static class ConvertCurrencies
{
    public static void Run()
    {
        var rates = UnitConverter.Parse("""
            1 EUR = 1.25 USD
            1 GBP = 1.2 EUR
            1 USD = 150 JPY
            """);

        Console.WriteLine($"20 GBP = {rates.Convert(20, "GBP", "JPY")} JPY, by way of:");
        foreach (var step in rates.Route("GBP", "JPY"))
            Console.WriteLine($"  {step}");

        if (rates.With(new ConversionRule("GBP", 1.53, "USD")).FindInconsistency() is { } cycle)
            Console.WriteLine(
                $"At 1.53 USD to the pound, a round trip gains {Math.Max(cycle.Product, 1 / cycle.Product) - 1:P0}");
    }
}
