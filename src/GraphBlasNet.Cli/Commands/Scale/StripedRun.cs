namespace GraphBlasNet.Cli;

/// <summary>One process's part in a command on a graph in stripes. Under MPI, rank 0 alone speaks.</summary>
internal sealed record StripedRun(Invocation Run, StripedGraph Graph, Checkpoint? Checkpoint, bool Speaks)
{
    /// <summary>Writes a result and frees it.</summary>
    public void Write<T>(StreamedValues<T> values, Action<Invocation, IEnumerable<KeyValuePair<string, T>>> write)
    {
        using (values)
            Write(values, values.ResumedAfter, write);
    }

    public void Write<TRow>(IEnumerable<TRow> rows, int resumedAfter, Action<Invocation, IEnumerable<TRow>> write)
    {
        if (Speaks && resumedAfter > 0)
            Run.Note($"resumed from the checkpoint after {resumedAfter} iterations");

        // The other ranks get no rows, but must ask for them to hand theirs over.
        var wanted = rows.Take(Run.Top);
        if (Speaks)
            write(Run, wanted);
        else
            _ = wanted.Count();
    }
}
