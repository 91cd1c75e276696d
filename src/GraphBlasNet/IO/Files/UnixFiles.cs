using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace GraphBlasNet.IO;

/// <summary>What replacing a file needs of Linux and macOS, and .NET does not offer.</summary>
internal static class UnixFiles
{
    private const int CurrentFolder = -100;
    private const string Descriptors = "/proc/self/fd";

    private static int CloseOnExec => OperatingSystem.IsLinux() ? 0x80000 : 0x1000000;

    /// <summary>
    /// A file that vanishes with the process until <see cref="Name"/> is called, or null if there are none such.
    /// </summary>
    public static SafeFileHandle? CreateNameless(string folder)
    {
        const int ReadWrite = 2;
        const int AnyoneMayReadAndWrite = 0b110_110_110;
        var temporary = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => 0x410000,
            Architecture.Arm64 => 0x404000,
            _ => 0,
        };
        return OperatingSystem.IsLinux() && temporary != 0 && Directory.Exists(Descriptors)
            ? TryOpen(folder, temporary | ReadWrite, AnyoneMayReadAndWrite)
            : null;
    }

    public static void Name(SafeFileHandle nameless, string path)
    {
        const int FollowLinks = 0x400;
        var source = Text($"{Descriptors}/{nameless.DangerousGetHandle()}");
        if (Link(CurrentFolder, source, CurrentFolder, Text(path), FollowLinks) != 0)
            throw new IOException(Marshal.GetLastPInvokeErrorMessage(), Marshal.GetLastPInvokeError());
    }

    /// <summary>Gives a file the owner and group of another. It is false if this process may not.</summary>
    public static bool TryCopyOwner(string path, SafeFileHandle file) =>
        OwnerOf(path) is not var (user, group) || ChangeOwner((int)file.DangerousGetHandle(), user, group) == 0;

    /// <summary>Forces a folder's names to disk. Nothing can be done for one that may not be read.</summary>
    public static void FlushFolder(string folder)
    {
        using var handle = TryOpen(folder, flags: 0, mode: 0);
        if (handle is not null)
            RandomAccess.FlushToDisk(handle);
    }

    // On Linux, only statx has the same layout on every processor.
    private static (uint User, uint Group)? OwnerOf(string path)
    {
        const uint UserAndGroup = 0x18;
        var words = new uint[64];
        try
        {
            if (OperatingSystem.IsLinux())
                return LinuxStatus(CurrentFolder, Text(path), flags: 0, UserAndGroup, words) == 0 ? (words[5], words[6]) : null;
            var isArmMac = OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture == Architecture.Arm64;
            return isArmMac && MacStatus(Text(path), words) == 0 ? (words[4], words[5]) : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    private static SafeFileHandle? TryOpen(string path, int flags, int mode)
    {
        var descriptor = Open(Text(path), flags | CloseOnExec, mode);
        return descriptor < 0 ? null : new(descriptor, ownsHandle: true);
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags, int mode);

    [DllImport("libc", EntryPoint = "linkat", SetLastError = true)]
    private static extern int Link(int sourceFolder, byte[] source, int targetFolder, byte[] target, int flags);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, uint user, uint group);

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int LinuxStatus(int folder, byte[] path, int flags, uint mask, [Out] uint[] status);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int MacStatus(byte[] path, [Out] uint[] status);
}
