using System.Globalization;

namespace GraphBlasNet.Cli;

/// <summary>Sizes such as <c>200MB</c>, <c>1.5G</c> and <c>2GiB</c>. Units without an <c>i</c> are powers of 1000.</summary>
internal static class MemorySize
{
    public static long Parse(string text)
    {
        var number = text.TrimEnd([.. "KMGTIBkmgtib "]);
        var unit = text[number.Length..].Trim().ToUpperInvariant();
        var scale = unit switch
        {
            "" or "B" => 1,
            [var prefix, .. var rest] when "KMGT".IndexOf(prefix, StringComparison.Ordinal) is var power and >= 0
                && rest is "" or "B" or "IB" =>
                Math.Pow(rest == "IB" ? 1024 : 1000, power + 1),
            _ => double.NaN,
        };
        return double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count)
            && count * scale is >= 1 and < 1e18
            ? (long)(count * scale)
            : throw new ArgumentException($"--memory needs a size such as 200MB or 1.5GiB, not '{text}'.");
    }
}
