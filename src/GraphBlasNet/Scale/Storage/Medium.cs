namespace GraphBlasNet.Scale;

/// <summary>Where a process keeps its stores, and the size of the arena that each of its jobs works in.</summary>
internal sealed record Medium(Func<Store> NewStore, long ArenaBytes, bool IsOnDisk = true)
{
    /// <summary>Scratch files in a folder, by default the system's temporary one.</summary>
    public static Medium OnDisk(string? folder, long arenaBytes)
    {
        folder ??= Path.GetTempPath();
        if (!Directory.Exists(folder))
            throw new InputException("there is no such folder for scratch files", folder);
        folder = Path.GetFullPath(folder);
        return new(() => new ScratchFile(folder), arenaBytes);
    }
}
