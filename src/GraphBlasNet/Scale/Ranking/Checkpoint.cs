namespace GraphBlasNet;

/// <summary>
/// A file in which a long PageRank saves its state. A later run on the same graph resumes from it, and removes it when done.
/// </summary>
/// <param name="Path">The file. Under MPI, only rank 0 needs to reach it.</param>
public sealed record Checkpoint(string Path)
{
    /// <summary>The iterations between saves.</summary>
    public int Every { get; init; } = 10;

    /// <summary>
    /// Leaves the file when the ranks are found. Delete it once they are safely stored, so that a failure to store them loses
    /// nothing.
    /// </summary>
    public bool Keep { get; init; }
}
