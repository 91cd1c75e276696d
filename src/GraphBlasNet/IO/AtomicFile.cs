namespace GraphBlasNet.IO;

/// <summary>A file that appears whole or not at all: it is written under another name, and renamed by <see cref="Commit"/>.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path;
    private readonly string _scratch;

    public AtomicFile(string path)
    {
        _path = Path.GetFullPath(path);
        _scratch = Path.Combine(Path.GetDirectoryName(_path) ?? _path, $".{Path.GetRandomFileName()}.tmp");
        Stream = new FileStream(_scratch, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
    }

    public Stream Stream { get; }

    public void Commit()
    {
        Stream.Dispose();
        File.Move(_scratch, _path, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(_scratch);
    }
}
