namespace GraphBlasNet.Runtime;

/// <summary>A pass over the places of full vectors, on threads.</summary>
internal static class Passes
{
    private const int Stretch = 1 << 14;
    private const int MostParts = 256;

    /// <summary>
    /// Adds up two figures from each stretch. The stretches do not depend on the threads, so neither does the rounding.
    /// </summary>
    public static (double First, double Second) Sum(int length, Func<Range, (double, double)> pass)
    {
        Span<(double First, double Second)> sums = stackalloc (double, double)[PartsFor(length)];
        var job = new SumJob(length, pass, sums);
        Workers.For(sums.Length, ref job);
        var first = 0.0;
        var second = 0.0;
        foreach (var sum in sums)
        {
            first += sum.First;
            second += sum.Second;
        }

        return (first, second);
    }

    public static void Run(int length, Action<Range> pass)
    {
        var parts = PartsFor(length);
        Workers.For(parts, part => pass(Share(length, part, parts)));
    }

    private static int PartsFor(int length) => Math.Min(length / Stretch + 1, MostParts);

    private static Range Share(int length, int part, int parts)
    {
        var (start, end) = Workers.Share(length, part, parts);
        return start..end;
    }

    private readonly ref struct SumJob(int length, Func<Range, (double, double)> pass, Span<(double, double)> sums) : IJob
    {
        private readonly Span<(double, double)> _sums = sums;

        public void Run(int part) => _sums[part] = pass(Share(length, part, _sums.Length));
    }
}
