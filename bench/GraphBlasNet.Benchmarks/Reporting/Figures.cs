using System.Globalization;

namespace GraphBlasNet.Benchmarks;

/// <summary>Numbers as the table shows them.</summary>
internal static class Figures
{
    public static string Cost(Measurement measurement, string unit) =>
        (measurement.TimedOut ? "over " : "") + (unit == "s" ? Time(measurement.Value) : Bytes(measurement.Value));

    public static string Bytes(double bytes) =>
        bytes >= 1e9 ? Rounded(bytes / 1e9) + " GB"
        : bytes >= 1e6 ? Rounded(bytes / 1e6) + " MB"
        : bytes >= 1e3 ? Rounded(bytes / 1e3) + " KB"
        : Rounded(bytes) + " B";

    public static string Ratio(double ratio) =>
        ratio.ToString(ratio >= 10 ? "#,0" : ratio >= 2 ? "0.#" : "0.##", CultureInfo.InvariantCulture) + "x";

    /// <summary>A ratio to a peer, in bold if it is a loss.</summary>
    public static string Verdict(double ratio) => ratio >= 1 ? Ratio(ratio) : $"**{Ratio(ratio)}**";

    private static string Time(double seconds) =>
        seconds >= 1 ? Rounded(seconds) + " s"
        : seconds >= 1e-3 ? Rounded(seconds * 1e3) + " ms"
        : seconds >= 1e-6 ? Rounded(seconds * 1e6) + " µs"
        : Rounded(seconds * 1e9) + " ns";

    private static string Rounded(double value) =>
        value.ToString(value >= 100 ? "0" : value >= 10 ? "0.#" : "0.##", CultureInfo.InvariantCulture);
}
