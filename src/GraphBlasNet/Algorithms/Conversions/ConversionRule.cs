using System.Globalization;

namespace GraphBlasNet;

/// <summary>
/// Says how many of one unit make one of another. The inverse is implied. A number is taken as the decimal that it prints as,
/// so 0.3048 is exact.
/// </summary>
public sealed class ConversionRule
{
    /// <summary>One <paramref name="from"/> is <paramref name="rate"/> <paramref name="to"/>.</summary>
    /// <exception cref="ArgumentException">A unit has no name, or the rate is not positive and finite.</exception>
    public ConversionRule(string from, double rate, string to)
        : this(from, Positive(rate, from, to), to) => Validate();

    /// <summary>Two equal quantities, as in <c>(3, "tsp", 1, "tbsp")</c>, for a rate that no decimal states exactly.</summary>
    /// <exception cref="ArgumentException">A unit has no name, or an amount or the rate is not positive and finite.</exception>
    public ConversionRule(double fromAmount, string from, double toAmount, string to)
        : this(from, Positive(toAmount, from, to) * Positive(fromAmount, from, to).Reciprocal, to) => Validate();

    internal ConversionRule(string from, Ratio rate, string to)
    {
        From = from;
        To = to;
        Exact = rate;
        Wide = rate.ToWide();
    }

    /// <summary>The unit converted from.</summary>
    public string From { get; }

    /// <summary>The unit converted to.</summary>
    public string To { get; }

    /// <summary>How many <see cref="To"/> make one <see cref="From"/>, rounded to a double.</summary>
    public double Rate => Wide.TryRound(PreciseFactor.StepError, out var rate) ? rate : Exact.ToDouble();

    internal Ratio Exact { get; }

    internal PreciseFactor Wide { get; }

    internal ConversionRule Inverse => new(To, Exact.Reciprocal, From);

    /// <summary>The rule as <c>1 in = 2.54 cm</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"1 {From} = {Rate} {To}");

    private static Ratio Positive(double amount, string from, string to) => amount > 0 && double.IsFinite(amount)
        ? Ratio.Of(amount)
        : throw new ArgumentException(
            $"The rule from '{from}' to '{to}' holds {Labels.Text(amount)}. Rates must be positive and finite.");

    private void Validate()
    {
        if (string.IsNullOrWhiteSpace(From) || string.IsNullOrWhiteSpace(To))
            throw new ArgumentException("A unit needs a name.");
        if (!double.IsNormal(Wide.ToDouble()))
            throw new ArgumentException($"The rate from '{From}' to '{To}' lies beyond the range of a double.");
    }
}
