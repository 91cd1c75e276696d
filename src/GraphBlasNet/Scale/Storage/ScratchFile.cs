using Microsoft.Win32.SafeHandles;

namespace GraphBlasNet.Scale;

/// <summary>A file that the system removes when it is closed, even if the process is killed.</summary>
internal sealed class ScratchFile : Store
{
    private readonly string _folder;
    private readonly SafeFileHandle _file;

    public ScratchFile(string folder)
    {
        _folder = folder;
        var path = Path.Combine(folder, $"gbnet-{Path.GetRandomFileName()}");
        try
        {
            if (OperatingSystem.IsWindows())
            {
                _file = File.OpenHandle(
                    path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
                return;
            }

            _file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
            File.Delete(path);
        }
        catch (IOException failure) when (IsDiskFull(failure))
        {
            throw Full();
        }
    }

    /// <summary>True for no space, a quota or a limit on file size. Unix errors come as their own numbers.</summary>
    public static bool IsDiskFull(Exception failure) =>
        failure is ArgumentOutOfRangeException || (failure is IOException && (OperatingSystem.IsWindows()
        ? (failure.HResult & 0xFFFF) is 39 or 112
        : failure.HResult is 27 or 28 || failure.HResult == (OperatingSystem.IsLinux() ? 122 : 69)));

    public override void ReadBytes(long offset, Span<byte> bytes)
    {
        for (int count; !bytes.IsEmpty; offset += count)
        {
            count = RandomAccess.Read(_file, bytes, offset);
            bytes = count > 0 ? bytes[count..] : throw new IOException($"A scratch file in {_folder} was cut short.");
        }
    }

    public override void WriteBytes(long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(_file, bytes, offset);
        }
        catch (Exception failure) when (IsDiskFull(failure))
        {
            throw Full();
        }
    }

    public override void Dispose()
    {
        _file.Dispose();
        base.Dispose();
    }

    private LimitExceededException Full() =>
        new($"The disk is full: there is no room for scratch files in {_folder}. Free some space, "
            + $"or choose another folder (--scratch).");
}
