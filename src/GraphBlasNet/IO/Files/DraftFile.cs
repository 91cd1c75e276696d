namespace GraphBlasNet.IO;

/// <summary>
/// The new content of an ordinary file, until it is whole. Where Linux allows, it has no name, so that a kill leaves nothing.
/// Elsewhere it is a locked <c>.gbnet-*.tmp</c>, and those that a kill left are removed by a later write to the folder.
/// </summary>
internal sealed class DraftFile : IDisposable
{
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromMinutes(1);
    private static string? _lastSweptFolder;

    // Keeps an exit from cutting the replacement short.
    private readonly Lock _replacing = new();
    private readonly string _target;
    private readonly bool _isBesideTarget = true;
    private bool _isNameless;

    /// <param name="target">A full path that is no symbolic link.</param>
    public DraftFile(string target)
    {
        _target = target;
        try
        {
            Stream = Create(TargetFolder);
        }
        catch (Exception failure) when (IsRefusal(failure) && File.Exists(target))
        {
            // A file that may be written can lie in a folder that may not, as in a container.
            _isBesideTarget = false;
            Stream = Create(Path.GetTempPath());
        }

        AppDomain.CurrentDomain.ProcessExit += Remove;
    }

    public FileStream Stream { get; }

    /// <summary>The name that it has, or will have for a moment.</summary>
    public string Name { get; private set; } = "";

    private string TargetFolder => Path.GetDirectoryName(_target) ?? _target;

    /// <summary>Forces the draft to disk and renames it. A file that no other can stand in for is overwritten instead.</summary>
    public void Replace()
    {
        Stream.Flush(flushToDisk: true);
        lock (_replacing)
        {
            if (!File.Exists(_target))
                Rename();
            else if (!_isBesideTarget || !TryTakeOwnerAndMode() || !TryRename())
                Overwrite();
        }

        if (!OperatingSystem.IsWindows())
            UnixFiles.FlushFolder(TargetFolder);
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Remove;
        Stream.Dispose();
        Remove(this, EventArgs.Empty);
    }

    private static string NewName(string folder) => Path.Combine(folder, $".gbnet-{Path.GetRandomFileName()}.tmp");

    // EROFS has one number on Linux and macOS.
    private static bool IsRefusal(Exception failure) => failure is UnauthorizedAccessException or IOException { HResult: 30 };

    /// <summary>A draft in use is locked. Its age is asked too, since some file systems have no locks.</summary>
    private static void SweepAbandoned(string folder)
    {
        if (Interlocked.Exchange(ref _lastSweptFolder, folder) == folder)
            return;
        var search = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (var path in Directory.EnumerateFiles(folder, ".gbnet-????????.???.tmp", search))
        {
            try
            {
                if (DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > AbandonedAfter)
                    File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose)
                        .Dispose();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // It is in use, or another user's.
            }
        }
    }

    private FileStream Create(string folder)
    {
        SweepAbandoned(folder);
        Name = NewName(folder);
        if (UnixFiles.CreateNameless(folder) is { } handle)
        {
            _isNameless = true;
            return new(handle, FileAccess.ReadWrite, bufferSize: 0);
        }

        var share = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = share,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        return new(Name, options);
    }

    // Windows passes both on when it replaces a file.
    private bool TryTakeOwnerAndMode()
    {
        if (OperatingSystem.IsWindows())
            return true;
        try
        {
            if (!UnixFiles.TryCopyOwner(_target, Stream.SafeFileHandle))
                return false;
            File.SetUnixFileMode(Stream.SafeFileHandle, File.GetUnixFileMode(_target));
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>It is false for a bind-mounted file, or one that another Windows program has open.</summary>
    private bool TryRename()
    {
        try
        {
            Rename();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private void Rename()
    {
        if (_isNameless)
            UnixFiles.Name(Stream.SafeFileHandle, Name);
        if (OperatingSystem.IsWindows())
            Stream.Dispose();
        if (OperatingSystem.IsWindows() && File.Exists(_target))
            ReplaceOnWindows();
        else
            File.Move(Name, _target, overwrite: true);
    }

    // Without a backup, Windows can fail after it has deleted the old file.
    private void ReplaceOnWindows()
    {
        var backup = NewName(TargetFolder);
        File.Replace(Name, _target, backup, ignoreMetadataErrors: true);
        File.Delete(backup);
    }

    /// <summary>What lies past the old end is written first, so that a full disk shows before any old byte is lost.</summary>
    private void Overwrite()
    {
        using var draft = Stream.CanRead ? Stream : File.OpenRead(Name);
        using var target = new FileStream(_target, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var oldLength = target.Length;
        try
        {
            Copy(draft, target, oldLength, draft.Length);
            target.Flush(flushToDisk: true);
        }
        catch
        {
            target.SetLength(oldLength);
            throw;
        }

        Copy(draft, target, 0, Math.Min(oldLength, draft.Length));
        target.SetLength(draft.Length);
        target.Flush(flushToDisk: true);
    }

    private static void Copy(FileStream source, FileStream target, long start, long end)
    {
        var buffer = new byte[1 << 16];
        source.Position = start;
        target.Position = start;
        for (var position = start; position < end; position += buffer.Length)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, end - position));
            source.ReadExactly(block);
            target.Write(block);
        }
    }

    // A process that is told to exit does not unwind.
    private void Remove(object? sender, EventArgs reason)
    {
        lock (_replacing)
        {
            if (File.Exists(Name))
                File.Delete(Name);
        }
    }
}
