using System.Globalization;
using System.Runtime.CompilerServices;

namespace GraphBlasNet.Runtime;

/// <summary>Refuses a job that cannot fit before any of it is allocated.</summary>
internal static class Limits
{
    public const long MaxDimension = 1L << 60;

    private const long AlwaysAvailable = 1 << 24;

    /// <summary>The memory that this process may use: the machine's, or its container's.</summary>
    public static long AvailableMemory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void RequireArray<T>(Int128 count, string what)
    {
        if (count > Array.MaxLength)
            throw new LimitExceededException($"{what} needs {count} elements, and the limit is {Array.MaxLength}.");
        RequireMemory(count * Unsafe.SizeOf<T>(), what);
    }

    public static void RequireMemory(Int128 bytes, string what)
    {
        if (bytes > AlwaysAvailable && bytes > AvailableMemory)
            throw new LimitExceededException(
                $"{what} needs {Size((double)bytes)} of memory, and there is {Size(AvailableMemory)}.");
    }

    public static string Size(double bytes)
    {
        string[] units = ["B", "KB", "MB", "GB", "TB", "PB"];
        var unit = 0;
        for (; bytes >= 1000 && unit < units.Length - 1; unit++)
            bytes /= 1000;
        return string.Create(CultureInfo.InvariantCulture, $"{bytes:0.#} {units[unit]}");
    }
}
