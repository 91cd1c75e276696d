namespace GraphBlasNet;

/// <summary>
/// A file in which a long job saves its state. The same job on the same graph resumes from it, and removes it when done.
/// </summary>
/// <param name="Path">The file. Under MPI, only rank 0 needs to reach it.</param>
public sealed record Checkpoint(string Path)
{
    /// <summary>The iterations between saves.</summary>
    public int Every { get; init; } = 10;

    /// <summary>
    /// Leaves the file when the result is found. Delete it once that is safely stored, so that a failure to store it loses
    /// nothing.
    /// </summary>
    public bool Keep { get; init; }
}
