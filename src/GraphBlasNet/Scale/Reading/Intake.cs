using GraphBlasNet.IO;

namespace GraphBlasNet.Scale;

/// <summary>What was learnt from reading a graph's file into a spool. All processes agree on it.</summary>
/// <param name="FileName">For messages.</param>
/// <param name="IsWeighted">Whether any edge had a weight.</param>
/// <param name="IsUndirected">Whether the edges are still to be mirrored.</param>
/// <param name="Notes">What was guessed or ignored.</param>
/// <param name="Binary">The file, if it has numbered the nodes already, in which case the spool is finished.</param>
internal sealed record Intake(string FileName, bool IsWeighted, bool IsUndirected,
    IReadOnlyList<string> Notes, GbnIntake? Binary = null) : IDisposable
{
    /// <summary>False if the edges are to be mirrored, or were saved so.</summary>
    public bool IsDirected => !IsUndirected && Binary is not { IsMirrored: true };

    /// <summary>
    /// Spools this process's share of the edges; shares follow one another in the file. It takes over the file, which lies at the
    /// path if any.
    /// </summary>
    public static Intake Read(InputFile file, string? path, GraphReadOptions options, EdgeSpool edges, ProcessGroup processes)
    {
        using (file)
        {
            if (!Enum.IsDefined(options.Duplicates))
                throw new ArgumentException($"Unknown duplicate rule {options.Duplicates}.");
            return GbnFile.IsWanted(file, options)
                ? GbnIntake.Read(file, path, options, edges, processes)
                : TextIntake.Read(file, path, options, edges, processes);
        }
    }

    public void Dispose() => Binary?.Dispose();
}
