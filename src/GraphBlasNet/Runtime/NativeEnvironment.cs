using System.Runtime.InteropServices;

namespace GraphBlasNet.Runtime;

/// <summary>The variables that native libraries see, which <see cref="Environment"/> does not change.</summary>
internal static partial class NativeEnvironment
{
    /// <summary>Sets a variable unless the user has.</summary>
    public static void SetDefault(string name, string value)
    {
        if (!OperatingSystem.IsWindows())
            _ = SetOnUnix(name, value, overwrite: 0);
        else if (Environment.GetEnvironmentVariable(name) is null)
            _ = SetOnWindows(name, value);
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetOnUnix(string name, string value, int overwrite);

    [LibraryImport("ucrtbase.dll", EntryPoint = "_wputenv_s", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int SetOnWindows(string name, string value);
}
