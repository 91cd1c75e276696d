using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet.Runtime;

/// <summary>Large arrays, not cleared. On Linux they ask for huge pages, which spares most page faults and TLB misses.</summary>
internal static unsafe partial class Buffers
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    public static T[] New<T>(int length)
        where T : unmanaged => WithHugePages(GC.AllocateUninitializedArray<T>(length));

    /// <summary>A pooled array of at least this length.</summary>
    public static T[] Rent<T>(int length)
        where T : unmanaged => WithHugePages(ArrayPool<T>.Shared.Rent(length));

    public static void Return<T>(ref T[] array)
    {
        if (array.Length > 0)
            ArrayPool<T>.Shared.Return(array);
        array = [];
    }

    /// <summary>Makes a pooled array at least this long, keeping its first elements.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Reserve<T>(ref T[] array, int length, int keep = 0)
        where T : unmanaged
    {
        if (array.Length < length)
            Grow(ref array, length, keep);
    }

    public static void AskForHugePages(void* start, long bytes)
    {
        if (bytes < HugePage || !OperatingSystem.IsLinux())
            return;
        var first = ((nint)start + HugePage - 1) & -HugePage;

        // It is only advice, so a refusal changes nothing.
        _ = Advise(first, (nuint)(((nint)start + bytes - first) & -HugePage), AdviseHugePages);
    }

    private static void Grow<T>(ref T[] array, int length, int keep)
        where T : unmanaged
    {
        var larger = Rent<T>((int)Math.Clamp(2L * keep, length, Math.Max(length, Array.MaxLength)));
        array.AsSpan(0, keep).CopyTo(larger);
        Return(ref array);
        array = larger;
    }

    private static T[] WithHugePages<T>(T[] array)
        where T : unmanaged
    {
        fixed (T* start = array)
            AskForHugePages(start, (long)array.Length * sizeof(T));
        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
